// Balanced binary trees, whose nodes the program allocates. They are AVL trees.
#include "rtl/string_argument.h"
#include "services/entry.h"

namespace starlet {
namespace {

// How each of the program's nodes starts. Its own fields may follow at once.
struct [[gnu::packed]] TreeNode {
  TreeNode* child[2];
  std::int16_t lean;  // The right subtree's height less the left's.
};

using TreeCompare = int (*)(std::uintptr_t key, TreeNode* node, std::uintptr_t data);
using TreeAllocate = std::uint32_t (*)(std::uintptr_t key, TreeNode** node, std::uintptr_t data);
using TreeVisit = std::uint32_t (*)(TreeNode* node, std::uintptr_t data);

Result<TreeNode*> RootOf(Caller<void*> head) { return static_cast<TreeNode*>(TRY(head.Read())); }

// Lifts the child on `side`, and returns it.
TreeNode* Rotate(TreeNode* node, int side) {
  TreeNode* const lifted = node->child[side];
  node->child[side] = lifted->child[1 - side];
  lifted->child[1 - side] = node;
  return lifted;
}

// `node` is two levels deeper on `side`. Returns what takes its place.
TreeNode* Rebalance(TreeNode* node, int side) {
  const std::int16_t sign = side == 0 ? -1 : 1;
  TreeNode* const heavy = node->child[side];
  node->lean = 0;
  if (heavy->lean == sign) {
    heavy->lean = 0;
    return Rotate(node, side);
  }
  TreeNode* const middle = heavy->child[1 - side];
  heavy->lean = middle->lean == -sign ? sign : std::int16_t{0};
  if (middle->lean == sign) node->lean = static_cast<std::int16_t>(-sign);
  middle->lean = 0;
  node->child[side] = Rotate(heavy, 1 - side);
  return Rotate(node, side);
}

struct TreeInsertion {
  // Returns the subtree's new root.
  TreeNode* Into(TreeNode* root) {
    if (root == nullptr) {
      status = Status{allocate(key, &node, data)};
      if (!status.ok()) return nullptr;
      status = ProbeWrite(AddressOf(node), sizeof *node);
      if (!status.ok()) return nullptr;
      *node = {};
      status = Status{LIB$_NORMAL};
      grew = true;
      return node;
    }
    const int order = compare(key, root, data);
    if (order == 0 && !duplicates) {
      node = root;
      status = Status{LIB$_KEYALRINS};
      return root;
    }
    const int side = order < 0 ? 0 : 1;
    root->child[side] = Into(root->child[side]);
    if (!grew) return root;
    root->lean = static_cast<std::int16_t>(root->lean + 2 * side - 1);
    grew = root->lean == 1 || root->lean == -1;
    return grew || root->lean == 0 ? root : Rebalance(root, side);
  }

  std::uintptr_t key;
  std::uintptr_t data;
  TreeCompare compare;
  TreeAllocate allocate;
  bool duplicates;
  TreeNode* node = nullptr;
  Status status = kNormal;
  bool grew = false;
};

Status InsertInTree(Caller<void*> head, std::uintptr_t key, Caller<std::uint32_t> flags,
                    TreeCompare compare, TreeAllocate allocate, Caller<void*> new_node,
                    std::uintptr_t data) {
  if (compare == nullptr || allocate == nullptr) return kInvalidArgument;
  TRY(head.ProbeIfGiven());
  TRY(new_node.ProbeIfGiven());
  TreeInsertion insertion{key, data, compare, allocate, (TRY(flags.ReadOr(0)) & 1) != 0};
  TRY(head.Write(insertion.Into(TRY(RootOf(head)))));
  TRY(insertion.status);
  TRY(new_node.WriteIfGiven(insertion.node));
  return insertion.status;
}

Status LookUpInTree(Caller<void*> head, std::uintptr_t key, TreeCompare compare,
                    Caller<void*> found) {
  if (compare == nullptr) return kInvalidArgument;
  for (TreeNode* node = TRY(RootOf(head)); node != nullptr;) {
    const int order = compare(key, node, 0);
    if (order == 0) {
      TRY(found.Write(node));
      return Status{LIB$_NORMAL};
    }
    node = node->child[order < 0 ? 0 : 1];
  }
  return Status{LIB$_KEYNOTFOU};
}

// The visitor may free the node that it is given.
Status VisitInOrder(TreeNode* node, TreeVisit visit, std::uintptr_t data) {
  while (node != nullptr) {
    TRY(VisitInOrder(node->child[0], visit, data));
    TreeNode* const right = node->child[1];
    TRY(Status(visit(node, data)));
    node = right;
  }
  return Status{LIB$_NORMAL};
}

Status TraverseTree(Caller<void*> head, TreeVisit visit, std::uintptr_t data) {
  return visit == nullptr ? kInvalidArgument : VisitInOrder(TRY(RootOf(head)), visit, data);
}

}  // namespace

STARLET_ROUTINE(lib$insert_tree, InsertInTree);
STARLET_ROUTINE(lib$lookup_tree, LookUpInTree);
STARLET_ROUTINE(lib$traverse_tree, TraverseTree);

}  // namespace starlet
