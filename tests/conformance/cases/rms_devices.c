#include "conformance.h"
#include "harness/records.h"

static unsigned short OpenMailbox(File* file, int access) {
  const unsigned short channel = NewMailbox(16, 256);
  DeclareFile(file, access, 0);
  AimAtFile(file, DviText(channel, DVI$_DEVNAM)->text);
  OpenRecords(file);
  return channel;
}

static File in_ast;
static unsigned waited_in_ast;

static void GetAndWait(size_t channel) {
  EXPECT_STATUS(GetRecord(&in_ast, RAB$M_ASY), RMS$_PENDING);
  Put((unsigned short)channel, "deep", 4);
  waited_in_ast = sys$wait(&in_ast.rab);
}

void RmsDeviceCases(void) {
  File file;
  char message[16];

  Service("$OPEN");

  CASE("of the null device gives a file that is always empty", OBSERVATION, 0) {
    DeclareFile(&file, FAB$M_GET | FAB$M_PUT, 0);
    AimAtFile(&file, "NL:");
    OpenRecords(&file);
    EXPECT(file.fab.fab$l_dev == 0x0C150001 && file.fab.fab$w_mrs == 0);
    EXPECT_RMS(PutRecord(&file, "lost", 0));
    EXPECT_STATUS(GetRecord(&file, 0), RMS$_EOF);
  }

  Service("$PUT");

  CASE("with ASY is pending until a mailbox is read", OBSERVATION, 0) {
    const unsigned short channel = OpenMailbox(&file, FAB$M_PUT);
    EXPECT_STATUS(PutRecord(&file, "hello", RAB$M_ASY), RMS$_PENDING);
    EXPECT_EQ(file.rab.rab$l_sts, 0);
    EXPECT_STATUS(sys$close(&file.fab, 0, 0), RMS$_ACT);
    EXPECT_MESSAGE(channel, "hello");
    EXPECT_RMS(sys$wait(&file.rab));
    EXPECT(file.rab.rab$l_sts == RMS$_NORMAL && file.rab.rab$l_stv == OwnPid());
  }

  CASE("with a timeout of 0 does not wait for a reader", MANUAL, 0) {
    const unsigned short channel = OpenMailbox(&file, FAB$M_PUT);
    EXPECT_RMS(PutRecord(&file, "now", RAB$M_TMO));
    EXPECT(PutRecord(&file, "more than sixteen bytes", RAB$M_TMO) % 2 == 0);
    EXPECT_MESSAGE(channel, "now");
    EXPECT_EQ(Get(channel, message, sizeof message).info, 0);
    CloseRecords(&file);
    EXPECT_EQ(Get(channel, message, sizeof message).info, OwnPid());
  }

  Service("$GET");

  CASE("takes a mailbox's messages, and says who sent each", MANUAL, 0) {
    const unsigned short channel = OpenMailbox(&file, FAB$M_GET);
    EXPECT_STATUS(GetRecord(&file, RAB$M_TMO), RMS$_EOF);
    file.rab.rab$b_tmo = 1;
    EXPECT_STATUS(GetRecord(&file, RAB$M_TMO), RMS$_TMO);
    Put(channel, "a\nb", 3);
    Put(channel, "too long", 8);
    EXPECT_NEXT(&file, "a\nb");
    EXPECT_EQ(file.rab.rab$l_stv, OwnPid());
    file.rab.rab$w_usz = 3;
    EXPECT_STATUS(GetRecord(&file, 0), RMS$_RTB);
    EXPECT_READ(&file, "too");
  }

  CASE("with ASY completes by its routine while the program computes", MANUAL, 0) {
    const unsigned short channel = OpenMailbox(&file, FAB$M_GET);
    file.rab.rab$l_rop = RAB$M_ASY | RAB$M_SYNCSTS;
    EXPECT_STATUS(sys$get(&file.rab, 0, CountAst), RMS$_PENDING);
    EXPECT(sys$get(&file.rab, 0, 0) % 2 == 0 && file.rab.rab$l_sts == 0);
    Put(channel, "later", 5);
    while (ast_count == 0) continue;
    EXPECT(ast_parameter == (size_t)&file.rab && file.rab.rab$l_sts == RMS$_NORMAL);
    EXPECT_READ(&file, "later");
  }

  CASE("with SYNCSTS says that it is done, and calls no routine", MANUAL, 0) {
    MakeRecords(FAB$C_VAR, 0, "a b");
    DeclareFile(&file, FAB$M_GET, 0);
    OpenRecords(&file);
    EXPECT_NEXT(&file, "a");
    file.rab.rab$l_rop = RAB$M_ASY | RAB$M_SYNCSTS;
    EXPECT_STATUS(sys$get(&file.rab, CountAst, CountAst), RMS$_SYNCH);
    EXPECT(file.rab.rab$l_sts == RMS$_NORMAL && ast_count == 0);
  }

  Service("$WAIT");

  CASE("works in an AST routine", INFERENCE, 0) {
    EXPECT_NORMAL(sys$dclast(GetAndWait, OpenMailbox(&in_ast, FAB$M_GET), 0));
    EXPECT_RMS(waited_in_ast);
    EXPECT_READ(&in_ast, "deep");
  }
}
