/* $GETLKI. */

#include <psldef.h>

#include "conformance.h"

static Lksb a, b, c, d;

typedef struct {
  unsigned master_id, pid, master_node;
  unsigned char requested, granted;
  signed char queue, spare;
  unsigned id, node;
} Entry;

static Entry entries[4];

static unsigned List(const Lksb* lksb, int code) {
  unsigned length = 0;
  EXPECT_NORMAL(GetLki(lksb->id, code, entries, sizeof entries, &length));
  EXPECT_EQ(length >> 16, sizeof(Entry));
  return (length & 0xFFFF) / (unsigned)sizeof(Entry);
}

/* How many of a wildcard search's locks have this id. */
static int TimesFound(unsigned context, unsigned wanted) {
  Item items[2];
  unsigned id, status;
  int times = 0;
  SetItem(items, LKI$_LOCKID, &id, sizeof id, 0);
  while ((status = sys$getlkiw(0, &context, items, 0, 0, 0, 0)) == SS$_NORMAL) {
    EXPECT(context != id);
    times += id == wanted;
  }
  EXPECT_STATUS(status, SS$_NOMORELOCK);
  return times;
}

void LockInformationCases(void) {
  unsigned value, length;
  Service("$GETLKI");

  CASE("describes a lock and its resource", MANUAL, 0) {
    char name[31];
    TAKE(&a, PR, "PARENT");
    GRANTED(EnqUnder(&a, &b, EX, 0, "CHILD"), &b);
    GRANTED(EnqUnder(&a, &c, NL, 0, "CHILD"), &c);
    QUEUED(Convert(&c, EX, 0), &c);
    EXPECT(Lki(b.id, LKI$_LOCKID) == b.id && Lki(b.id, LKI$_LKID) == b.id);
    EXPECT(Lki(b.id, LKI$_MSTLKID) == b.id && Lki(b.id, LKI$_PID) == OwnPid());
    EXPECT(Lki(b.id, LKI$_PARENT) == a.id && Lki(a.id, LKI$_PARENT) == 0);
    EXPECT(Lki(a.id, LKI$_LCKREFCNT) == 2 && Lki(a.id, LKI$_RSBREFCNT) == 1);
    EXPECT(Lki(b.id, LKI$_GRANTCOUNT) == 1 && Lki(b.id, LKI$_CVTCOUNT) == 1);
    EXPECT_EQ(Lki(b.id, LKI$_WAITCOUNT), 0);
    EXPECT_EQ(Lki(b.id, LKI$_NAMSPACE), OwnUic() >> 16 | PSL$C_USER << 16);
    EXPECT_NORMAL(GetLki(b.id, LKI$_RESNAM, name, sizeof name, &length));
    EXPECT_TEXT(name, length, "CHILD");
    EXPECT_NORMAL(GetLki(b.id, LKI$_RESNAM, name, 2, &length));
    EXPECT_EQ(length, 0x80000002);
    GRANTED(Enq(&d, NL, LCK$M_SYSTEM, "R"), &d);
    EXPECT(Lki(d.id, LKI$_NAMSPACE) & LKI$M_SYSNAM);
  }

  CASE("gives the state of a request that waits", OBSERVATION, 0) {
    TAKE(&a, EX, "R");
    WAIT_FOR(&b, EX, "R");
    EXPECT_EQ(Lki(b.id, LKI$_STATE), 0xFF0005);
  }

  CASE("lists the locks on a resource, those that block one and those that it blocks", MANUAL, 0) {
    TAKE(&a, PR, "R");
    TAKE(&b, CR, "R");
    WAIT_FOR(&c, PW, "R");
    EXPECT_EQ(List(&b, LKI$_LOCKS), 3);
    EXPECT(List(&c, LKI$_BLOCKING) == 1 && entries[0].id == a.id && entries[0].pid == OwnPid());
    EXPECT(entries[0].granted == PR && entries[0].queue == LKI$C_GRANTED);
    EXPECT(List(&a, LKI$_BLOCKEDBY) == 1 && entries[0].id == c.id);
    EXPECT(entries[0].requested == PW && entries[0].queue == LKI$C_WAITING);
    EXPECT(List(&b, LKI$_BLOCKEDBY) == 0 && List(&a, LKI$_BLOCKING) == 0);
  }

  CASE("counts an incompatible request that is ahead as blocking", INFERENCE, 0) {
    TAKE(&a, PR, "R");
    WAIT_FOR(&b, EX, "R");
    WAIT_FOR(&c, PR, "R");
    EXPECT(List(&c, LKI$_BLOCKING) == 1 && entries[0].id == b.id);
    EXPECT(List(&b, LKI$_BLOCKEDBY) == 1 && entries[0].id == c.id);
  }

  CASE("stores only whole entries of a list, and says that it is short", OBSERVATION, 0) {
    TAKE(&a, NL, "R");
    TAKE(&b, NL, "R");
    EXPECT_NORMAL(GetLki(a.id, LKI$_LOCKS, entries, 30, &length));
    EXPECT_EQ(length, 0x80180018);
  }

  CASE("finds each lock once from -1 or 0, with a context that is not its id", OBSERVATION, 0) {
    TAKE(&a, NL, "A");
    TAKE(&b, NL, "B");
    EXPECT(TimesFound(0xFFFFFFFF, a.id) == 1 && TimesFound(0, b.id) == 1);
  }

  CASE("needs WORLD for another group's locks, and SYSLCK for the system's", MANUAL, 0) {
    Helper helper;
    HELPER(&helper) {
      a.id = AwaitOrder();
      b.id = AwaitOrder();
      EXPECT(TimesFound(0, a.id) == 1 && TimesFound(0, b.id) == 1);
      DisablePrivileges(PRIV(WORLD) | PRIV(SYSLCK));
      EXPECT_STATUS(GetLki(a.id, LKI$_PID, &value, 4, 0), SS$_NOWORLD);
      EXPECT_STATUS(GetLki(b.id, LKI$_PID, &value, 4, 0), SS$_NOSYSLCK);
      EXPECT(TimesFound(0, a.id) == 0 && TimesFound(0, b.id) == 0);
    }
    TAKE(&a, NL, "R");
    GRANTED(Enq(&b, NL, LCK$M_SYSTEM, "R"), &b);
    helper.uic = ForeignUic();
    START(&helper);
    Order(&helper, a.id);
    Order(&helper, b.id);
    FINISH(&helper);
  }

  CASE("completes with its status block, flag and AST", MANUAL, 0) {
    Item items[2];
    Iosb iosb;
    TAKE(&a, NL, "R");
    SetItem(items, LKI$_PID, &value, sizeof value, 0);
    EXPECT_NORMAL(sys$getlki(3, &a.id, items, (void*)&iosb, CountAst, 7, 0));
    EXPECT_NORMAL(sys$synch(3, (void*)&iosb));
    EXPECT(iosb.status == SS$_NORMAL && ast_count == 1 && value == OwnPid());
  }

  CASE("refuses a bad id, item or address", MANUAL, 0) {
    Item items[2];
    TAKE(&a, NL, "R");
    SetItem(items, LKI$_PID, &value, sizeof value, 0);
    EXPECT_STATUS(GetLki(0x7FFFFFFF, LKI$_PID, &value, 4, 0), SS$_IVLOCKID);
    EXPECT_STATUS(GetLki(a.id, NO_SUCH_ITEM, &value, 4, 0), SS$_BADPARAM);
    EXPECT_STATUS(GetLki(a.id, LKI$_PID, NO_ACCESS, 4, 0), SS$_ACCVIO);
    EXPECT_STATUS(GetLki(a.id, LKI$_LOCKS, NO_ACCESS, 24, 0), SS$_ACCVIO);
    EXPECT_STATUS(GetLki(a.id, LKI$_PID, &value, 4, NO_ACCESS), SS$_ACCVIO);
    EXPECT_STATUS(sys$getlkiw(0, &a.id, NO_ACCESS, 0, 0, 0, 0), SS$_ACCVIO);
    EXPECT_STATUS(sys$getlkiw(0, ReadOnly(), items, 0, 0, 0, 0), SS$_ACCVIO);
    EXPECT_STATUS(sys$getlkiw(0, 0, items, 0, 0, 0, 0), SS$_NOMORELOCK);
  }
}
