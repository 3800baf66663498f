/* Zones, trees, long integers and the table-driven parser. */
#include <libvmdef.h>
#include <ots$routines.h>
#include <otsdef.h>
#include <stdint.h>
#include <tpadef.h>

#include "common.h"

CASE(AZoneKeepsToItsRulesAndIsEmptiedAtOnce) {
  unsigned zone = 0;
  unsigned char *first, *second;
  const unsigned flags = LIB$M_VM_GET_FILL1 | LIB$M_VM_NO_EXTEND;
  CHECK_EQ(lib$create_vm_zone(&zone, LONG(LIB$K_VM_FIXED)), LIB$_INVARG);
  CHECK_EQ(lib$create_vm_zone(&zone, 0, 0, &flags, 0, LONG(1), 0, LONG(256)), SS$_NORMAL);
  CHECK_EQ(lib$get_vm(LONG(300), &first, &zone), SS$_NORMAL);
  CHECK((uintptr_t)first % 256 == 0 && first[299] == 0xFF);
  CHECK_EQ(lib$get_vm(LONG(300), &second, &zone), LIB$_INSVIRMEM);
  CHECK_EQ(lib$free_vm(LONG(300), &first), LIB$_BADBLOADR);
  CHECK_EQ(lib$free_vm(LONG(8), &first, &zone), LIB$_BADBLOSIZ);
  CHECK_EQ(lib$reset_vm_zone(&zone), SS$_NORMAL);
  CHECK_EQ(lib$free_vm(LONG(300), &first, &zone), LIB$_BADBLOADR);
  CHECK_EQ(lib$get_vm(LONG(300), &second, &zone), SS$_NORMAL);
  CHECK_EQ(lib$free_vm(LONG(300), &second, &zone), SS$_NORMAL);
  CHECK_EQ(lib$delete_vm_zone(&zone), SS$_NORMAL);
  CHECK_EQ(lib$get_vm(LONG(8), &second, &zone), LIB$_BADZONE);
}

enum { kKeys = 1009 };

static struct Node {
  struct Node *left, *right;
  short reserved;
  short key;
} nodes[kKeys + 1];

static int Compare(intptr_t key, const struct Node* node) { return (int)key - node->key; }

static int Allocate(intptr_t key, struct Node** node, int* used) {
  *node = &nodes[(*used)++];
  (*node)->key = (short)key;
  return SS$_NORMAL;
}

static int Visit(const struct Node* node, int* next) { return node->key == (*next)++ ? 1 : 2; }

static int Height(const struct Node* node) {
  if (node == NULL) return 0;
  const int left = Height(node->left), right = Height(node->right);
  CHECK(abs(left - right) <= 1);
  return 1 + (left > right ? left : right);
}

CASE(ATreeStaysSortedAndBalanced) {
  for (int step = 1; step < kKeys; step += 335) {
    struct Node *head = NULL, *node;
    int used = 0, next = 0;
    for (intptr_t i = 0; i < kKeys; ++i) {
      CHECK_EQ(lib$insert_tree(&head, i * step % kKeys, LONG(0), Compare, Allocate, &node, &used),
               LIB$_NORMAL);
    }
    CHECK(Height(head) <= 14);
    CHECK(lib$traverse_tree(&head, Visit, &next) == LIB$_NORMAL && next == kKeys);
    CHECK(lib$lookup_tree(&head, 77, Compare, &node) == LIB$_NORMAL && node->key == 77);
    CHECK_EQ(lib$lookup_tree(&head, kKeys, Compare, &node), LIB$_KEYNOTFOU);
    CHECK_EQ(lib$insert_tree(&head, 5, LONG(0), Compare, Allocate, &node, &used), LIB$_KEYALRINS);
    CHECK_EQ(lib$insert_tree(&head, 5, LONG(1), Compare, Allocate, &node, &used), LIB$_NORMAL);
    next = 0;
    CHECK(lib$traverse_tree(&head, Visit, &next) == 2 && next == 7);
  }
}

CASE(LongIntegersCarryAndOverflow) {
  long long result = 0;
  int quotient = 0, remainder = 0;
  CHECK(lib$emul(LONG(-10000000), LONG(3600), LONG(1), &result) == 1 && result == -35999999999);
  CHECK(lib$ediv(LONG(10000000), &result, &quotient, &remainder) == 1 && quotient == -3599);
  CHECK_EQ(remainder, -9999999);
  CHECK_EQ(lib$ediv(LONG(1), &result, &quotient, &remainder), SS$_INTOVF);
  CHECK_EQ(lib$ediv(LONG(0), &result, &quotient, &remainder), SS$_INTDIV);
  CHECK(lib$addx(QUAD(0xFFFFFFFF), QUAD(1), &result) == 1 && result == 0x100000000);
  CHECK(lib$subx(QUAD(1), QUAD(3), &result) == 1 && result == -2);
  CHECK_EQ(lib$addx(LONG(INT32_MAX), LONG(1), &result, LONG(1)), SS$_INTOVF);
}

CASE(TextBecomesAnIntegerOfAnySize) {
  int value = 0;
  signed char byte = 0;
  unsigned char wide[9];
  CHECK(ots$cvt_tu_l(TEXT(" 4 2"), &value) == SS$_NORMAL && value == 402);
  CHECK(ots$cvt_tu_l(TEXT("4 \t2"), &value, 4, 0x11) == SS$_NORMAL && value == 42);
  CHECK(ots$cvt_tu_l(TEXT("-1"), &value) == OTS$_INPCONERR && value == 0);
  CHECK(ots$cvt_ti_l(TEXT("-128"), &byte, 1) == SS$_NORMAL && byte == -128);
  CHECK_EQ(ots$cvt_ti_l(TEXT("128"), &byte, 1), OTS$_INPCONERR);
  CHECK_EQ(ots$cvt_ti_l(TEXT("1"), &value, 3), OTS$_INPCONERR);
  CHECK(ots$cvt_to_l(TEXT("17"), &value) == SS$_NORMAL && value == 15);
  CHECK(ots$cvt_tb_l(TEXT("1 1"), &value, 4, 1) == SS$_NORMAL && value == 3);
  CHECK(ots$cvt_tz_l(TEXT("Ab0000000000000001"), wide, 9) == 1 && wide[8] == 0xAB && wide[0] == 1);
}

static unsigned verbs, amount;
static String unit;

static int AtMost(const struct tpadef* block) {
  return block->tpa$l_number <= block->tpa$l_param ? SS$_NORMAL : SS$_BADPARAM;
}

/* clang-format off */
$INIT_STATE(states, keys)
  $STATE("verb")
    $TRAN_KEYWORD("SET", 0, 0, 1, &verbs)
    $TRAN_KEYWORD("SEND", 0, 0, 2, &verbs)
  $STATE(0)
    $TRAN_CALL("quantity")
  $STATE(0)
    $TRAN(',', "verb")
    $TRAN(TPA$_EOS, TPA$_EXIT)
  $STATE("quantity")
    $TRAN(TPA$_DECIMAL, 0, AtMost, 0, &amount, 99)
  $STATE(0)
    $TRAN(TPA$_STRING, TPA$_EXIT, 0, 0, &unit)
$END_STATE

static struct tpadef block;
/* clang-format on */

static unsigned Parse(const char* text, unsigned options) {
  block = (struct tpadef){.tpa$l_count = TPA$K_COUNT0, .tpa$l_options = options};
  block.tpa$l_stringcnt = (unsigned)strlen(text);
  block.tpa$l_stringptr = (char*)text;
  return lib$table_parse(&block, states, &keys);
}

CASE(AStateTableDrivesAParse) {
  CHECK(Parse("SET 5 m, SEND 12kg ", 0) == SS$_NORMAL && verbs == 3 && amount == 12);
  CHECK_STRING(Whole(&unit), "kg");
  CHECK(Parse("SEN 1 m", 0) == LIB$_SYNTAXERR && block.tpa$l_tokencnt == 3);
  CHECK_EQ(Parse("SEN 1 m", TPA$M_ABBREV), SS$_NORMAL);
  CHECK(Parse("SE 1 m", TPA$M_ABBREV) == LIB$_SYNTAXERR && block.tpa$v_ambig);
  CHECK_EQ(Parse("SET 100 m", 0), SS$_BADPARAM);
  CHECK_EQ(Parse("SET 1 m", TPA$M_BLANKS), LIB$_SYNTAXERR);
  CHECK_EQ(lib$table_parse(&block, &keys, &keys), LIB$_INVTYPE);
}
