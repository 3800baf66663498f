/* $ENQ and $DEQ: modes, queues, completion and bad arguments. */

#include "conformance.h"

static Lksb a, b, c, d;

static void GrantCases(void) {
  CASE("grants each pair of modes that is compatible, and no other", MANUAL, 0) {
    static const char* const compatible[] = {"YYYYYY", "YYYYY-", "YYY---",
                                             "YY-Y--", "YY----", "Y-----"};
    unsigned held, asked;
    for (held = NL; held <= EX; ++held) {
      for (asked = NL; asked <= EX; ++asked) {
        TAKE(&a, held, "R");
        EXPECT_EQ(Enq(&b, asked, LCK$M_NOQUEUE, "R"),
                  compatible[held][asked] == 'Y' ? SS$_NORMAL : SS$_NOTQUEUED);
        EXPECT_NORMAL(sys$deq(0, 0, 0, LCK$M_DEQALL));
      }
    }
  }

  CASE("sets a process's own locks against each other", OBSERVATION, 0) {
    TAKE(&a, EX, "R");
    Poison(&b, sizeof b);
    EXPECT_STATUS(Enq(&b, CR, LCK$M_NOQUEUE, "R"), SS$_NOTQUEUED);
    EXPECT(Untouched(&b, sizeof b));
    TAKE(&b, NL, "R");
    EXPECT(a.id != b.id);
  }

  CASE("tells names apart by every byte", MANUAL, 0) {
    TAKE(&a, EX, "name");
    TAKE(&b, EX, "NAME");
    TAKE(&c, EX, "NAME ");
    GRANTED(sys$enq(0, EX, (void*)&d, 0, Buffer("NAME\0", 5), 0, 0, 0, 0, 0, 0, 0), &d);
  }

  CASE("with SYNCSTS, sets no flag and queues no AST for a grant at once", OBSERVATION, 0) {
    EXPECT_STATUS(sys$enq(3, EX, (void*)&a, LCK$M_SYNCSTS, Text("A"), 0, CountAst, 7, 0, 0, 0, 0),
                  SS$_SYNCH);
    EXPECT_STATUS(a.status, SS$_NORMAL);
    EXPECT(!FlagIsSet(3) && ast_count == 0);
    EXPECT_NORMAL(sys$enq(3, EX, (void*)&b, 0, Text("B"), 0, CountAst, 8, 0, 0, 0, 0));
    EXPECT(FlagIsSet(3) && ast_count == 1 && ast_parameter == 8);
  }

  CASE("stores the id of a request that waits, and completes it when it is granted", MANUAL, 0) {
    TAKE(&a, EX, "R");
    Poison(&b, sizeof b);
    EXPECT_SUCCESS(sys$setef(3));
    QUEUED(sys$enq(3, PR, (void*)&b, LCK$M_SYNCSTS, Text("R"), 0, CountAst, 7, 0, 0, 0, 0), &b);
    EXPECT_WAITS(&b);
    EXPECT(!FlagIsSet(3) && ast_count == 0);
    EXPECT_NORMAL(Deq(&a, 0));
    EXPECT_NORMAL(sys$synch(3, (void*)&b));
    EXPECT_STATUS(b.status, SS$_NORMAL);
    EXPECT(ast_count == 1 && ast_parameter == 7 && Untouched(b.value, sizeof b.value));
  }

  CASE("queues a compatible request behind one that waits, and grants in order", MANUAL, 0) {
    TAKE(&a, PR, "R");
    WAIT_FOR(&b, EX, "R");
    WAIT_FOR(&c, PR, "R");
    WAIT_FOR(&d, NL, "R");
    EXPECT_NORMAL(Deq(&a, 0));
    AWAIT_LOCK(&b, SS$_NORMAL);
    EXPECT_WAITS(&d);
    EXPECT_NORMAL(Deq(&b, 0));
    AWAIT_LOCK(&c, SS$_NORMAL);
    AWAIT_LOCK(&d, SS$_NORMAL);
  }

  CASE("with EXPEDITE, grants a null lock past the queues, and no other", MANUAL, 0) {
    TAKE(&a, PR, "R");
    WAIT_FOR(&b, EX, "R");
    GRANTED(Enq(&c, NL, LCK$M_EXPEDITE, "R"), &c);
    EXPECT_STATUS(Enq(&d, CR, LCK$M_EXPEDITE, "R"), SS$_UNSUPPORTED);
  }

  CASE("with the W, waits in LEF for another process", MANUAL, 0) {
    Helper helper;
    HELPER(&helper) { GRANTED(sys$enqw(0, EX, (void*)&b, 0, Text("R"), 0, 0, 0, 0, 0, 0, 0), &b); }
    TAKE(&a, CR, "R");
    START(&helper);
    EVENTUALLY(Lki(a.id, LKI$_WAITCOUNT) == 1);
    AWAIT_STATE(helper.pid, SCH$C_LEF);
    EXPECT_SILENCE(&helper);
    EXPECT_NORMAL(Deq(&a, 0));
    FINISH(&helper);
  }
}

static void ConversionCases(void) {
  CASE("converts a lock to the mode that it has", OBSERVATION, 0) {
    TAKE(&a, EX, "R");
    GRANTED(Convert(&a, EX, 0), &a);
  }

  CASE("leaves the block alone when NOQUEUE refuses a conversion", OBSERVATION, 0) {
    TAKE(&a, EX, "R");
    TAKE(&b, NL, "R");
    c = b;
    EXPECT_STATUS(Convert(&b, PR, LCK$M_NOQUEUE), SS$_NOTQUEUED);
    EXPECT(b.status == SS$_NORMAL && b.id == c.id);
    EXPECT_HOLDS(&b, NL);
  }

  CASE("grants conversions before new locks, and keeps the old mode meanwhile", MANUAL, 0) {
    TAKE(&a, PR, "R");
    TAKE(&b, CR, "R");
    WAIT_FOR(&c, PW, "R");
    QUEUED(Convert(&b, PW, 0), &b);
    EXPECT_EQ(Lki(b.id, LKI$_STATE), STATE(PW, CR, LKI$C_CONVERT));
    GRANTED(Convert(&a, NL, 0), &a);
    AWAIT_LOCK(&b, SS$_NORMAL);
    EXPECT_WAITS(&c);
  }

  CASE("lets a compatible conversion pass those that wait, unless it says QUECVT", MANUAL, 0) {
    TAKE(&a, PR, "R");
    TAKE(&b, NL, "R");
    TAKE(&c, NL, "R");
    GRANTED(Convert(&c, CR, LCK$M_QUECVT), &c);
    QUEUED(Convert(&b, PW, 0), &b);
    GRANTED(Convert(&c, NL, 0), &c);
    GRANTED(Convert(&c, CR, 0), &c);
    GRANTED(Convert(&c, NL, 0), &c);
    QUEUED(Convert(&c, CR, LCK$M_QUECVT), &c);
    EXPECT_NORMAL(Deq(&a, 0));
    AWAIT_LOCK(&c, SS$_NORMAL);
  }

  CASE("allows QUECVT for the conversions in its table", MANUAL, 0) {
    static const char* const legal[] = {"-YYYYY", "--YYYY", "---YYY", "--Y-YY", "-----Y", "------"};
    unsigned from, to;
    TAKE(&a, NL, "R");
    for (from = NL; from <= EX; ++from) {
      for (to = NL; to <= EX; ++to) {
        GRANTED(Convert(&a, from, 0), &a);
        EXPECT_EQ(Convert(&a, to, LCK$M_QUECVT),
                  legal[from][to] == 'Y' ? SS$_NORMAL : SS$_BADPARAM);
      }
    }
  }

  CASE("refuses to convert a lock that is not granted, or has gone", MANUAL, 0) {
    int round;
    TAKE(&a, NL, "R");
    for (round = 0; round < 10; ++round) GRANTED(Convert(&a, EX, 0), &a);
    WAIT_FOR(&b, EX, "R");
    EXPECT_STATUS(Convert(&b, NL, 0), SS$_CVTUNGRANT);
    EXPECT_NORMAL(Deq(&b, 0));
    GRANTED(Convert(&a, EX, 0), &a);
    EXPECT_NORMAL(Deq(&a, 0));
    EXPECT_STATUS(Convert(&a, NL, 0), SS$_IVLOCKID);
    a.id = 0;
    EXPECT_STATUS(Convert(&a, NL, 0), SS$_IVLOCKID);
  }

  CASE("keeps track of many locks that are converted in turn", MANUAL, 0) {
    static Lksb locks[100];
    int round, i;
    for (i = 0; i < COUNT(locks); ++i) {
      GRANTED(sys$enq(0, NL, (void*)&locks[i], 0, Buffer(&i, sizeof i), 0, 0, 0, 0, 0, 0, 0),
              &locks[i]);
    }
    for (round = 0; round < 3; ++round) {
      for (i = 0; i < COUNT(locks); ++i) {
        GRANTED(Convert(&locks[i], EX, 0), &locks[i]);
        GRANTED(Convert(&locks[i], (i + round) % 6, 0), &locks[i]);
      }
    }
    for (i = 0; i < COUNT(locks); ++i) EXPECT_HOLDS(&locks[i], (i + 2) % 6);
  }
}

static void ArgumentCases(void) {
  CASE("refuses a name of 0 or 32 bytes, no name, and mode 9", OBSERVATION, 0) {
    EXPECT_STATUS(Enq(&a, EX, 0, ""), SS$_IVBUFLEN);
    EXPECT_STATUS(Enq(&a, EX, 0, NAME_OF_16 NAME_OF_16), SS$_IVBUFLEN);
    EXPECT_STATUS(Enq(&a, EX, 0, 0), SS$_ACCVIO);
    EXPECT_STATUS(Enq(&a, 9, 0, "R"), SS$_BADPARAM);
    TAKE(&a, EX, NAME_OF_16 NAME_OF_15);
  }

  CASE("takes no lock if an argument is out of reach", MANUAL, 0) {
    EXPECT_STATUS(Enq(0, EX, 0, "R"), SS$_ACCVIO);
    EXPECT_STATUS(Enq(NO_ACCESS, EX, 0, "R"), SS$_ACCVIO);
    EXPECT_STATUS(Enq(ReadOnly(), EX, 0, "R"), SS$_ACCVIO);
    EXPECT_STATUS(Convert(NO_ACCESS, EX, 0), SS$_ACCVIO);
    EXPECT_STATUS(sys$enq(0, EX, (void*)&a, 0, NO_ACCESS, 0, 0, 0, 0, 0, 0, 0), SS$_ACCVIO);
    EXPECT_STATUS(sys$enq(0, EX, (void*)&a, 0, Buffer(NO_ACCESS, 4), 0, 0, 0, 0, 0, 0, 0),
                  SS$_ACCVIO);
    EXPECT_STATUS(sys$enq(200, EX, (void*)&a, 0, Text("R"), 0, 0, 0, 0, 0, 0, 0), SS$_ILLEFC);
    EXPECT_STATUS(sys$enq(64, EX, (void*)&a, 0, Text("R"), 0, 0, 0, 0, 0, 0, 0), SS$_UNASEFC);
    EXPECT_STATUS(Enq(&a, 0x100 + EX, 0, "R"), SS$_BADPARAM);
    TAKE(&a, EX, "R");
  }

  CASE("refuses a flag that is undefined, misplaced or for inner modes", INFERENCE, 0) {
    EXPECT_STATUS(Enq(&a, EX, 0x20000, "R"), SS$_BADPARAM);
    EXPECT_STATUS(Enq(&a, EX, LCK$M_QUECVT, "R"), SS$_BADPARAM);
    EXPECT_STATUS(Enq(&a, EX, LCK$M_NOQUOTA, "R"), SS$_NOPRIV);
    EXPECT_STATUS(Enq(&a, EX, LCK$M_PROTECT, "R"), SS$_NOPRIV);
    TAKE(&a, EX, "R");
    EXPECT_STATUS(Convert(&a, NL, LCK$M_EXPEDITE), SS$_BADPARAM);
    EXPECT_STATUS(Convert(&a, NL, LCK$M_CVTSYS), SS$_NOPRIV);
    EXPECT_STATUS(Deq(&a, 8), SS$_BADPARAM);
  }
}

static void ReleaseCases(void) {
  Service("$DEQ");

  CASE("refuses an id that is wrong, zero or used up", OBSERVATION, 0) {
    EXPECT_STATUS(sys$deq(0x7FFFFFFF, 0, 0, 0), SS$_IVLOCKID);
    EXPECT_STATUS(sys$deq(0, 0, 0, 0), SS$_IVLOCKID);
    TAKE(&a, EX, "R");
    EXPECT_NORMAL(Deq(&a, 0));
    EXPECT_STATUS(Deq(&a, 0), SS$_IVLOCKID);
    TAKE(&b, EX, "R");
    EXPECT_STATUS(Deq(&a, 0), SS$_IVLOCKID);
  }

  CASE("with DEQALL and no id, releases them all", OBSERVATION, 0) {
    TAKE(&a, EX, "A");
    TAKE(&b, EX, "B");
    EXPECT_NORMAL(sys$deq(0, 0, 0, LCK$M_DEQALL));
    EXPECT_STATUS(Deq(&a, 0), SS$_IVLOCKID);
    EXPECT_STATUS(Deq(&b, 0), SS$_IVLOCKID);
  }

  CASE("aborts a request that waits, and a conversion with its lock", MANUAL, 0) {
    TAKE(&a, PR, "R");
    TAKE(&b, PR, "R");
    QUEUED(Convert(&b, EX, 0), &b);
    QUEUED(sys$enq(3, EX, (void*)&c, 0, Text("R"), 0, CountAst, 0, 0, 0, 0, 0), &c);
    WAIT_FOR(&d, CR, "R");
    EXPECT_NORMAL(Deq(&c, 0));
    AWAIT_LOCK(&c, SS$_ABORT);
    EXPECT(FlagIsSet(3) && ast_count == 1);
    EXPECT_NORMAL(Deq(&b, 0));
    AWAIT_LOCK(&b, SS$_ABORT);
    EXPECT_STATUS(Deq(&b, 0), SS$_IVLOCKID);
    AWAIT_LOCK(&d, SS$_NORMAL);
  }

  CASE("with CANCEL, ends only a request, and leaves what was granted", MANUAL, 0) {
    TAKE(&a, PR, "R");
    TAKE(&b, CR, "R");
    QUEUED(Convert(&b, EX, 0), &b);
    WAIT_FOR(&c, EX, "R");
    EXPECT_NORMAL(Deq(&c, LCK$M_CANCEL));
    AWAIT_LOCK(&c, SS$_ABORT);
    EXPECT_NORMAL(Deq(&b, LCK$M_CANCEL));
    AWAIT_LOCK(&b, SS$_CANCEL);
    EXPECT_STATUS(Deq(&b, LCK$M_CANCEL), SS$_CANCELGRANT);
    EXPECT_HOLDS(&b, CR);
  }

  CASE("keeps the lock if the value block is out of reach", MANUAL, 0) {
    TAKE(&a, EX, "R");
    EXPECT_STATUS(sys$deq(a.id, NO_ACCESS, 0, 0), SS$_ACCVIO);
    EXPECT_HOLDS(&a, EX);
  }
}

void LockRequestCases(void) {
  Service("$ENQ");
  GrantCases();
  ConversionCases();
  ArgumentCases();
  ReleaseCases();
}
