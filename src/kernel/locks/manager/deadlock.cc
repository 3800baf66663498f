#include "kernel/locks/manager/deadlock.h"

#include <absl/container/flat_hash_map.h>

#include <algorithm>

#include "kernel/locks/manager/chains.h"

namespace starlet::kernel::locks {
namespace {

// One that is converting gets no blocking AST, and so cannot keep its promise to yield.
bool Yields(const Lock& holder) { return holder.blocking.yields && !holder.waits(); }

// Who waits for whom. A node is a process or a request, and is explored when it is first reached.
// A request points to the one ahead of it, and to the owners of only those locks that are in the
// way of none ahead, which keeps the edges as few as the locks.
class WaitGraph {
 public:
  using Node = std::uint64_t;
  static Node Of(Slot request) { return Number(request); }
  static Node Of(Pid process) { return kProcess | Number(process); }

  explicit WaitGraph(const State& state) : state_(state) {}

  std::size_t locks_seen() const { return locks_seen_; }

  std::vector<Node> TakeEdgesFrom(Node node) {
    const auto number = static_cast<std::uint32_t>(node);
    if (node & kProcess) return RequestsOf(Pid{number});
    if (!edges_.contains(node)) Explore(state_.resources[state_.locks[Slot{number}].resource]);
    return std::move(edges_[node]);
  }

 private:
  static constexpr Node kProcess = Node{1} << 32;

  std::vector<Node> RequestsOf(Pid process) {
    std::vector<Node> requests;
    for (const auto& [key, wait] : state_.waits.Under(process)) {
      ++locks_seen_;
      if (wait.stalls_owner()) requests.push_back(Of(key.second));
    }
    return requests;
  }

  void Explore(const Resource& resource) {
    locks_seen_ += resource.locks();
    // The first two requests that each mode is in the way of, as one may be the holder's own.
    std::array<std::vector<Slot>, kLockModeCount> obstructed;
    Slot ahead = Slot::kNone;
    for (const Chain& queue : {resource.converting, resource.waiting}) {
      for (const Lock& request : InQueue(state_, queue)) {
        std::vector<Node>& edges = edges_[Of(request.slot())];
        if (ahead != Slot::kNone) edges.push_back(Of(ahead));
        ahead = request.slot();
        for (std::uint8_t mode = 0; mode < kLockModeCount; ++mode) {
          if (obstructed[mode].size() < 2 && !AreCompatible(LockMode{mode}, request.requested)) {
            obstructed[mode].push_back(request.slot());
          }
        }
      }
    }
    for (const Chain& queue : {resource.granted, resource.converting}) {
      for (const Lock& holder : InQueue(state_, queue)) {
        if (Yields(holder)) continue;
        for (const Slot request : obstructed[Number(holder.granted)]) {
          if (request != holder.slot()) edges_[Of(request)].push_back(Of(holder.owner));
        }
      }
    }
  }

  const State& state_;
  absl::flat_hash_map<Node, std::vector<Node>> edges_;
  std::size_t locks_seen_ = 0;
};

// The graph's strongly connected components, by Tarjan's method. It keeps a stack of its own, since
// a path may be as long as there are locks.
class Components {
 public:
  using Node = WaitGraph::Node;

  explicit Components(const State& state) : graph_(state) {}

  std::size_t steps() const { return graph_.locks_seen(); }

  std::size_t Of(Node node) {
    if (!marks_.contains(node)) SearchFrom(node);
    return marks_[node].lowest;
  }

 private:
  struct Mark {
    std::size_t lowest;  // The earliest node that it is known to reach; at last, its component.
    bool open = true;
  };

  struct Step {
    Node node;
    std::size_t number;
    std::vector<Node> untried;
  };

  void Enter(Node node) {
    const std::size_t number = marks_.size();
    marks_[node] = {number};
    open_.push_back(node);
    path_.push_back({node, number, graph_.TakeEdgesFrom(node)});
  }

  void SearchFrom(Node start) {
    for (Enter(start); !path_.empty();) {
      Step& step = path_.back();
      if (step.untried.empty()) {
        if (marks_[step.node].lowest == step.number) Close(step);
        path_.pop_back();
      } else if (const auto next = marks_.find(step.untried.back()); next == marks_.end()) {
        Enter(step.untried.back());
      } else {
        const Mark reached = next->second;
        std::size_t& lowest = marks_[step.node].lowest;
        if (reached.open) lowest = std::min(lowest, reached.lowest);
        step.untried.pop_back();
      }
    }
  }

  void Close(const Step& root) {
    for (bool done = false; !done; open_.pop_back()) {
      marks_[open_.back()] = {root.number, /*open=*/false};
      done = open_.back() == root.node;
    }
  }

  WaitGraph graph_;
  absl::flat_hash_map<Node, Mark> marks_;
  std::vector<Node> open_;
  std::vector<Step> path_;
};

}  // namespace

Findings FindDeadlocks(const State& state, const std::vector<Slot>& requests) {
  Components components(state);
  Findings findings;
  for (const Slot request : requests) {
    const std::size_t of_owner = components.Of(WaitGraph::Of(state.locks[request].owner));
    const bool deadlocked = components.Of(WaitGraph::Of(request)) == of_owner;
    findings.tangles.push_back(deadlocked ? std::optional(Tangle{of_owner}) : std::nullopt);
  }
  findings.steps = components.steps();
  return findings;
}

bool IsPlainlyDeadlocked(const State& state, const Lock& request) {
  constexpr int kGlance = 8;
  const Resource& resource = state.resources[request.resource];
  for (const Chain& queue : {resource.granted, resource.converting}) {
    int seen = 0;
    for (const Lock& holder : InQueue(state, queue)) {
      if (++seen > kGlance) break;
      if (holder.id == request.id || Yields(holder) ||
          AreCompatible(holder.granted, request.requested)) {
        continue;
      }
      if (holder.owner == request.owner ||
          (holder.waits() && !AreCompatible(request.granted, holder.requested) &&
           state.waits[{holder.owner, holder.slot()}].stalls_owner())) {
        return true;
      }
    }
  }
  return false;
}

}  // namespace starlet::kernel::locks
