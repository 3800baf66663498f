/* What passes between the holders of locks: value blocks, blocking ASTs and news of a deadlock. */

#include <ppropdef.h>

#include "conformance.h"

enum { kShort = LCK$M_VALBLK, kLong = LCK$M_VALBLK | LCK$M_XVALBLK };

static Lksb a, b, c, d;

static int IsFilled(const char* bytes, int count, char with) {
  while (count > 0 && bytes[count - 1] == with) --count;
  return count == 0;
}

static void WriteValue(Lksb* lksb, unsigned flags, char with) {
  GRANTED(Convert(lksb, PW, 0), lksb);
  memset(lksb->value, with, sizeof lksb->value);
  GRANTED(Convert(lksb, NL, flags), lksb);
}

/* The status in the block. */
static unsigned ReadValue(Lksb* lksb, unsigned flags) {
  Poison(lksb->value, sizeof lksb->value);
  EXPECT_NORMAL(Convert(lksb, NL, flags));
  return lksb->status;
}

static void CheckValueTable(void) {
  static const char* const effect[] = {"RRRRRR", "-RRRRR", "--RRRR", "---RRR", "WWWWWR", "WWWWWW"};
  unsigned from, to;
  char stored[16];
  for (from = NL; from <= EX; ++from) {
    for (to = NL; to <= EX; ++to) {
      WriteValue(&a, kShort, 'o');
      GRANTED(Convert(&a, from, 0), &a);
      memset(a.value, 'n', 16);
      GRANTED(Convert(&a, to, kShort), &a);
      EXPECT(IsFilled(a.value, 16, effect[from][to] == 'R' ? 'o' : 'n'));
      EXPECT_NORMAL(GetLki(a.id, LKI$_VALBLK, stored, sizeof stored, 0));
      EXPECT(IsFilled(stored, 16, effect[from][to] == 'W' ? 'n' : 'o'));
    }
  }
}

static void ValueCases(void) {
  CASE("hands a value block from one lock to another", OBSERVATION, 0) {
    TAKE(&a, NL, "R");
    TAKE(&b, NL, "R");
    WriteValue(&a, kShort, 'x');
    Poison(b.value, sizeof b.value);
    GRANTED(Convert(&b, CR, kShort), &b);
    EXPECT(IsFilled(b.value, 16, 'x') && Untouched(b.value + 16, 48));
  }

  CASE("reads, writes or leaves the value block, as its table says", MANUAL, 0) {
    TAKE(&a, NL, "R");
    CheckValueTable();
    TAKE(&b, NL, "R");
    CheckValueTable();
  }

  CASE("starts a value block at zero, and forgets it with the last lock", MANUAL, 0) {
    TAKE(&a, NL, "R");
    WriteValue(&a, kLong, 'x');
    EXPECT_NORMAL(Deq(&a, 0));
    GRANTED(Enq(&a, NL, kLong, "R"), &a);
    EXPECT(IsFilled(a.value, 64, 0));
  }

  CASE("gives a request that waited the value that $DEQ wrote", MANUAL, 0) {
    TAKE(&a, EX, "R");
    QUEUED(Enq(&b, PR, kLong, "R"), &b);
    memset(a.value, 'x', 64);
    EXPECT_NORMAL(sys$deq(a.id, a.value, 0, LCK$M_XVALBLK));
    AWAIT_LOCK(&b, SS$_NORMAL);
    EXPECT(IsFilled(b.value, 64, 'x'));
    TAKE(&c, NL, "R");
    EXPECT_NORMAL(sys$deq(b.id, d.value, 0, LCK$M_INVVALBLK)); /* A reader's counts for nothing. */
    EXPECT_STATUS(ReadValue(&c, kLong), SS$_NORMAL);
    EXPECT(IsFilled(c.value, 64, 'x'));
  }

  CASE("warns the reader of 64 bytes if the last writer wrote 16", MANUAL, 0) {
    TAKE(&a, NL, "R");
    WriteValue(&a, kLong, 'l');
    WriteValue(&a, kShort, 's');
    EXPECT_STATUS(ReadValue(&a, kShort), SS$_NORMAL);
    EXPECT_STATUS(ReadValue(&a, kLong), SS$_XVALNOTVALID);
    EXPECT(IsFilled(a.value, 16, 's') && IsFilled(a.value + 16, 48, 'l'));
    EXPECT_EQ(Lki(a.id, LKI$_XVALNOTVALID), 1);
    WriteValue(&a, kLong, 'l');
    EXPECT_STATUS(ReadValue(&a, kLong), SS$_NORMAL);
  }

  CASE("warns of a value block that INVVALBLK has marked, until it is written", MANUAL, 0) {
    TAKE(&a, NL, "R");
    TAKE(&b, PW, "R");
    EXPECT_NORMAL(Deq(&b, LCK$M_INVVALBLK));
    EXPECT_STATUS(ReadValue(&a, kShort), SS$_VALNOTVALID);
    EXPECT_STATUS(ReadValue(&a, kLong), SS$_VALNOTVALID);
    WriteValue(&a, kShort, 'x');
    EXPECT_STATUS(ReadValue(&a, kShort), SS$_NORMAL);
  }

  CASE("warns of a value block whose writer was deleted, but not whose reader was", MANUAL, 0) {
    Helper helper;
    unsigned mode;
    HELPER(&helper) {
      TAKE(&b, NL, "R");
      for (mode = 0; mode < 10; ++mode) GRANTED(Convert(&b, EX, 0), &b);
      GRANTED(Convert(&b, AwaitOrder(), 0), &b);
      Tell(0);
      sys$hiber();
    }
    TAKE(&a, NL, "R");
    for (mode = PR; mode <= PW; ++mode) {
      START(&helper);
      Order(&helper, mode);
      HEAR(&helper);
      EXPECT_NORMAL(sys$delprc(&helper.pid, 0));
      AWAIT_END(&helper);
      EXPECT_EQ(ReadValue(&a, kShort), mode == PW ? SS$_VALNOTVALID : SS$_NORMAL);
    }
  }
}

static unsigned EnqWatched(Lksb* lksb, unsigned mode, unsigned flags, unsigned parameter) {
  return sys$enq(EFN$C_ENF, mode, (void*)lksb, flags, Text("R"), 0, 0, parameter, CountAst, 0, 0,
                 0);
}

static void Yield(size_t unused) { EXPECT_NORMAL(Deq(&a, (unsigned)unused)); }
static void ExpectFirst(size_t unused) { EXPECT(ast_count == 0 && unused == 0); }

static void BlockingCases(void) {
  CASE("sends a blocking AST once, to each holder that is in the way", MANUAL, 0) {
    GRANTED(EnqWatched(&a, PR, 0, 1), &a);
    GRANTED(EnqWatched(&b, CR, 0, 2), &b);
    EXPECT_STATUS(Enq(&c, EX, LCK$M_NOQUEUE, "R"), SS$_NOTQUEUED);
    EXPECT_EQ(ast_count, 0);
    WAIT_FOR(&c, PW, "R");
    EXPECT(ast_count == 1 && ast_parameter == 1);
    WAIT_FOR(&d, EX, "R");
    EXPECT(ast_count == 2 && ast_parameter == 2);
  }

  CASE("sends another after a conversion, behind its completion AST", INFERENCE, 0) {
    TAKE(&a, EX, "R");
    WAIT_FOR(&b, EX, "R");
    GRANTED(sys$enq(0, PR, (void*)&a, LCK$M_CONVERT, 0, 0, ExpectFirst, 0, CountAst, 0, 0, 0), &a);
    EXPECT_EQ(ast_count, 1);
    GRANTED(EnqWatched(&a, CR, LCK$M_CONVERT, 0), &a);
    EXPECT_EQ(ast_count, 2);
    GRANTED(Convert(&a, CR, 0), &a);
    EXPECT_EQ(ast_count, 2);
  }

  CASE("uses the routine and parameter of the last conversion, even a refused one", MANUAL, 0) {
    unsigned round;
    TAKE(&a, NL, "R");
    for (round = 0; round < 10; ++round) GRANTED(EnqWatched(&a, PR, LCK$M_CONVERT, round), &a);
    WAIT_FOR(&b, EX, "R");
    EXPECT(ast_count == 1 && ast_parameter == 9);
    EXPECT_NORMAL(Deq(&b, 0));
    TAKE(&b, PR, "R");
    EXPECT_STATUS(EnqWatched(&a, EX, LCK$M_CONVERT | LCK$M_NOQUEUE, 77), SS$_NOTQUEUED);
    WAIT_FOR(&c, EX, "R");
    EXPECT(ast_count == 2 && ast_parameter == 77);
  }

  CASE("sends none to a lock that is converting, until that is cancelled", MANUAL, 0) {
    GRANTED(EnqWatched(&a, PR, 0, 1), &a);
    TAKE(&b, PR, "R");
    QUEUED(EnqWatched(&a, EX, LCK$M_CONVERT, 2), &a);
    WAIT_FOR(&c, EX, "R");
    EXPECT_EQ(ast_count, 0);
    EXPECT_NORMAL(Deq(&a, LCK$M_CANCEL));
    EXPECT(ast_count == 1 && ast_parameter == 1);
  }

  CASE("drops a blocking AST that has not run when its lock goes", MANUAL, 0) {
    GRANTED(EnqWatched(&a, EX, 0, 1), &a);
    EXPECT_SUCCESS(sys$setast(0));
    WAIT_FOR(&b, EX, "R");
    EXPECT_NORMAL(Deq(&a, 0));
    EXPECT_SUCCESS(sys$setast(1));
    EXPECT_EQ(ast_count, 0);
  }

  CASE("takes no ASTLM for new locks, and leaves some however many of them block", MANUAL, 0) {
    static Lksb holders[80], waiters[80];
    Helper helper;
    int i;
    HELPER(&helper) {
      EXPECT_SUCCESS(sys$setast(0));
      for (i = 0; i < COUNT(holders); ++i) {
        Descriptor* const name = Buffer(&i, sizeof i);
        EXPECT_NORMAL(sys$enq(0, EX, (void*)&holders[i], 0, name, 0, 0, 0, CountAst, 0, 0, 0));
        EXPECT_NORMAL(
            sys$enq(0, EX, (void*)&waiters[i], LCK$M_NODLCKWT, name, 0, CountAst, 0, 0, 0, 0, 0));
      }
      EXPECT_NORMAL(sys$dclast(CountAst, 0, 0));
      EXPECT_SUCCESS(sys$setast(1));
      EVENTUALLY(ast_count == COUNT(holders) + 1);
    }
    helper.flags = PRC$M_DETACH;
    helper.quotas = Quotas(PQL$_ASTLM, 50, PQL$_LISTEND);
    RUN(&helper);
  }

  CASE("interrupts another process that is busy, which can then give way", MANUAL, 0) {
    Helper helper;
    HELPER(&helper) {
      GRANTED(sys$enqw(0, EX, (void*)&a, 0, Text("R"), 0, 0, 0, Yield, 0, 0, 0), &a);
      Tell(0);
      while (a.status != 0) continue;
    }
    START(&helper);
    HEAR(&helper);
    GRANTED(sys$enqw(0, EX, (void*)&b, 0, Text("R"), 0, 0, 0, 0, 0, 0, 0), &b);
  }
}

static void SearchAfter(unsigned milliseconds) {
  EXPECT_NORMAL(
      sys$set_process_propertiesw(0, 0, 0, PPROP$C_DEADLOCK_WAIT, milliseconds * TICKS_PER_MS, 0));
}

/* Makes a request that closes a circle. If it is the victim, it lets go of all that it holds. */
static unsigned JoinCircle(Lksb* lksb, unsigned flags, const char* name) {
  SearchAfter(20);
  EXPECT_NORMAL(sys$enqw(0, EX, (void*)lksb, flags, Text(name), 0, 0, 0, 0, 0, 0, 0));
  EXPECT(lksb->status == SS$_NORMAL || lksb->status == SS$_DEADLOCK);
  if (flags & LCK$M_CONVERT) EXPECT_HOLDS(lksb, lksb->status == SS$_NORMAL ? EX : PR);
  Pause(100); /* Time for a second victim, if there is to be one. */
  EXPECT_NORMAL(sys$deq(0, 0, 0, LCK$M_DEQALL));
  return lksb->status == SS$_DEADLOCK;
}

static void DeadlockCases(void) {
  CASE("breaks a conversion deadlock with one victim, which keeps its old mode", MANUAL, 0) {
    Helper helper;
    unsigned victims;
    HELPER(&helper) {
      TAKE(&a, PR, "R");
      Tell(0);
      Tell(JoinCircle(&a, LCK$M_CONVERT, 0));
    }
    TAKE(&a, PR, "R");
    START(&helper);
    HEAR(&helper);
    victims = JoinCircle(&a, LCK$M_CONVERT, 0);
    EXPECT_EQ(victims + HEAR(&helper), 1);
  }

  CASE("breaks a circle of three processes with one victim, and spares a bystander", MANUAL, 0) {
    Helper second, third, bystander;
    unsigned victims;
    HELPER(&second) {
      TAKE(&a, EX, "B");
      Tell(0);
      AwaitOrder();
      Tell(JoinCircle(&b, 0, "C"));
    }
    HELPER(&third) {
      TAKE(&a, EX, "C");
      Tell(0);
      AwaitOrder();
      Tell(JoinCircle(&b, 0, "A"));
    }
    HELPER(&bystander) { Tell(JoinCircle(&b, 0, "A")); }
    TAKE(&a, EX, "A");
    START(&second);
    START(&third);
    START(&bystander);
    EVENTUALLY(Lki(a.id, LKI$_WAITCOUNT) == 1);
    EXPECT_EQ(HEAR(&second) + HEAR(&third), 0);
    Order(&second, 0);
    Order(&third, 0);
    victims = JoinCircle(&b, 0, "B");
    EXPECT_EQ(victims + HEAR(&second) + HEAR(&third), 1);
    EXPECT_EQ(HEAR(&bystander), 0);
  }

  CASE("finds a process that waits for itself, once DEADLOCK_WAIT has passed", MANUAL, 0) {
    const Quad wait = Syi(SYI$_DEADLOCK_WAIT) * 1000 * TICKS_PER_MS;
    const Quad start = Now();
    if (wait == 0 || wait > (Quad)20000 * TICKS_PER_MS) Skip("DEADLOCK_WAIT is 0, or over 20");
    TAKE(&a, EX, "R");
    EXPECT_NORMAL(sys$enqw(0, EX, (void*)&b, 0, Text("R"), 0, 0, 0, 0, 0, 0, 0));
    EXPECT_STATUS(b.status, SS$_DEADLOCK);
    EXPECT(Now() - start > wait - 1000 * TICKS_PER_MS);
    EXPECT_STATUS(Deq(&b, 0), SS$_IVLOCKID);
  }

  CASE("sees no deadlock through NODLCKWT or NODLCKBLK", MANUAL, 0) {
    Lksb later;
    SearchAfter(20);
    TAKE(&a, EX, "A");
    QUEUED(Enq(&b, EX, LCK$M_NODLCKWT, "A"), &b);
    GRANTED(Enq(&c, EX, LCK$M_NODLCKBLK, "C"), &c);
    WAIT_FOR(&d, EX, "C");
    EXPECT_NORMAL(Enq(&later, EX, 0, "A"));
    AWAIT_LOCK(&later, SS$_DEADLOCK);
    EXPECT(b.status == 0 && d.status == 0);
  }
}

void LockSignalCases(void) {
  Service("$ENQ");
  ValueCases();
  BlockingCases();
  DeadlockCases();
}
