/* A process's priority, name and privileges. */

#include <nsadef.h>

#include "conformance.h"

static unsigned SetPriority(unsigned pid, unsigned priority) {
  unsigned previous;
  EXPECT_NORMAL(sys$setpri(&pid, 0, priority, &previous, 0, 0));
  return previous;
}

static void PriorityCases(void) {
  Service("$SETPRI");

  CASE("sets the target's base priority, and returns the old one", MANUAL, 0) {
    const unsigned pid = StartIdle(0, 0);
    const Quad own = Jpi(0, JPI$_PRIB);
    EXPECT_EQ(SetPriority(pid, 9), 4);
    EXPECT_EQ(SetPriority(pid, 17), 9);
    EXPECT_EQ(SetPriority(pid, 3), 17);
    EXPECT_EQ(Jpi(pid, JPI$_PRIB), 3);
    EXPECT_EQ(Jpi(0, JPI$_PRIB), own);
  }

  CASE("sets the priority of one kernel thread", MANUAL, 0) {
    const unsigned thread = StartThread(Hibernate);
    const Quad own = Jpi(0, JPI$_PRIB);
    SetPriority(thread, 3);
    EXPECT_EQ(Jpi(thread, JPI$_PRIB), 3);
    EXPECT_EQ(Jpi(0, JPI$_PRIB), own);
  }

  CASE("silently stops at the authorized priority without ALTPRI", OBSERVATION, 0) {
    Helper helper;
    HELPER(&helper) {
      EXPECT_EQ(SetPriority(0, 2), 4);
      EXPECT_EQ(SetPriority(0, 4), 2);
      EXPECT_EQ(SetPriority(0, 10), 4);
      EXPECT_EQ(Jpi(0, JPI$_PRIB), 4);
      EXPECT_EQ(Jpi(0, JPI$_AUTHPRI), 4);
    }
    helper.privileges = ReadOnly();
    RUN(&helper);
  }

  CASE("sets a policy, returns the old one, and leaves it alone if none is given", MANUAL, 0) {
    unsigned pid = StartIdle(0, 0), previous;
    const unsigned priority = (unsigned)Syi(SYI$_PSXRR_PRIO_MIN);
    EXPECT_NORMAL(sys$setpri(&pid, 0, priority, 0, LongRef(JPI$K_PSX_RR_POLICY), &previous));
    EXPECT_EQ(previous, JPI$K_DEFAULT_POLICY);
    EXPECT_NORMAL(sys$setpri(&pid, 0, priority + 1, 0, 0, &previous));
    EXPECT_EQ(previous, JPI$K_PSX_RR_POLICY);
    EXPECT_EQ(Jpi(pid, JPI$_SCHED_POLICY), JPI$K_PSX_RR_POLICY);
  }

  CASE("refuses a bad policy, a priority that does not suit it, and a bad address", MANUAL, 0) {
    unsigned pid = StartIdle(0, 0);
    EXPECT_STATUS(sys$setpri(&pid, 0, 3, 0, LongRef(99), 0), SS$_ILLPOLICY);
    EXPECT_STATUS(sys$setpri(&pid, 0, 3, 0, LongRef(JPI$K_PSX_FIFO_POLICY), 0), SS$_ILLPRIPOL);
    EXPECT_STATUS(sys$setpri(&pid, 0, 3, ReadOnly(), 0, 0), SS$_ACCVIO);
    EXPECT_EQ(Jpi(pid, JPI$_PRIB), 4);
  }
}

static void ExpectOwnName(const char* expected) {
  const String name = *JpiText(0, JPI$_PRCNAM);
  EXPECT_STRING(name, expected);
}

static void NameCases(void) {
  Service("$SETPRN");

  CASE("renames the caller, and frees its old name", MANUAL, 0) {
    KeepOnlyPrivileges(0);
    EXPECT_NORMAL(sys$setprn(Text("Old name")));
    EXPECT_NORMAL(sys$setprn(Text(NAME_OF_15)));
    ExpectOwnName(NAME_OF_15);
    EXPECT_NORMAL(sys$canwak(0, Text(NAME_OF_15)));
    EXPECT_STATUS(sys$canwak(0, Text("Old name")), SS$_NONEXPR);
  }

  CASE("removes the name when it is given none", MANUAL, 0) {
    EXPECT_NORMAL(sys$setprn(Text("NAMED")));
    EXPECT_NORMAL(sys$setprn(0));
    ExpectOwnName("");
  }

  CASE("accepts the present name", INFERENCE, 0) {
    EXPECT_NORMAL(sys$setprn(Text("NAMED")));
    EXPECT_NORMAL(sys$setprn(Text("NAMED")));
  }

  CASE("refuses a name in use in the group, of the wrong length, or out of reach", MANUAL, 0) {
    StartIdle(GroupUic(), "NEIGHBOUR");
    StartIdle(ForeignUic(), "STRANGER");
    EXPECT_NORMAL(sys$setprn(Text("STRANGER")));
    EXPECT_STATUS(sys$setprn(Text("NEIGHBOUR")), SS$_DUPLNAM);
    EXPECT_STATUS(sys$setprn(Text("")), SS$_IVLOGNAM);
    EXPECT_STATUS(sys$setprn(Text(NAME_OF_16)), SS$_IVLOGNAM);
    EXPECT_STATUS(sys$setprn(NO_ACCESS), SS$_ACCVIO);
    ExpectOwnName("STRANGER");
  }
}

static int EnableWorld(unsigned permanent) {
  Quad mask = PRIV(WORLD);
  return sys$setprv(1, &mask, (char)permanent, 0);
}

static void RunAuthorizedFor(Helper* helper, Quad privileges) {
  helper->privileges = &privileges;
  RUN(helper);
}

static void PrivilegeCases(void) {
  const Quad both = PRIV(OPER) | PRIV(SECURITY);
  Helper helper;
  Quad previous;
  Service("$SETPRV");

  CASE("changes the current mask, and the permanent one only when told to", MANUAL, 0) {
    const Quad authorized = Jpi(0, JPI$_AUTHPRIV);
    EXPECT_NORMAL(sys$setprv(1, QuadRef(both), 1, 0));
    EXPECT_NORMAL(sys$setprv(0, QuadRef(PRIV(OPER)), 0, &previous));
    EXPECT_EQ(previous & both, both);
    EXPECT_NORMAL(sys$setprv(0, QuadRef(PRIV(SECURITY)), 1, 0));
    EXPECT_EQ(Jpi(0, JPI$_CURPRIV), previous & ~both);
    EXPECT_EQ(Jpi(0, JPI$_PROCPRIV) & both, PRIV(OPER));
    EXPECT_EQ(Jpi(0, JPI$_AUTHPRIV), authorized);
  }

  CASE("returns the permanent mask from a permanent call", INFERENCE, 0) {
    DisablePrivileges(ALL_BITS);
    EXPECT_NORMAL(sys$setprv(0, 0, 1, &previous));
    EXPECT_EQ(previous, Jpi(0, JPI$_PROCPRIV));
  }

  CASE("disables all 64 bits, and enables authorized ones again", OBSERVATION, 0) {
    EXPECT_NORMAL(sys$setprv(0, QuadRef(ALL_BITS), 0, 0));
    EXPECT_EQ(Jpi(0, JPI$_CURPRIV), 0);
    EXPECT_NORMAL(sys$setprv(1, QuadRef(both), 0, 0));
    EXPECT_NORMAL(sys$setprv(0, 0, 0, &previous));
    EXPECT_EQ(previous, both);
    EXPECT_EQ(Jpi(0, JPI$_CURPRIV), both);
  }

  CASE("enables the authorized part, and says that it was not all", MANUAL, 0) {
    HELPER(&helper) {
      DisablePrivileges(ALL_BITS);
      EXPECT_STATUS(sys$setprv(1, QuadRef(both | PRIV(SETPRV)), 1, 0), SS$_NOTALLPRIV);
      EXPECT_EQ(Jpi(0, JPI$_CURPRIV) | Jpi(0, JPI$_PROCPRIV), PRIV(OPER));
    }
    RunAuthorizedFor(&helper, PRIV(OPER));
  }

  CASE("enables anything for a process authorized for SETPRV", INFERENCE, 0) {
    HELPER(&helper) {
      DisablePrivileges(ALL_BITS);
      EXPECT_NORMAL(EnableWorld(0));
      EXPECT_EQ(Jpi(0, JPI$_CURPRIV), PRIV(WORLD));
    }
    RunAuthorizedFor(&helper, PRIV(SETPRV));
  }

  CASE("enables anything from executive mode", MANUAL, 0) {
    HELPER(&helper) {
      EXPECT_NORMAL(InExecutiveMode(EnableWorld, 0));
      EXPECT_EQ(Jpi(0, JPI$_CURPRIV), PRIV(CMEXEC) | PRIV(WORLD));
      EXPECT_EQ(Jpi(0, JPI$_AUTHPRIV), PRIV(CMEXEC));
    }
    RunAuthorizedFor(&helper, PRIV(CMEXEC));
  }

  CASE("refuses flags other than 0 and 1, and bad addresses", MANUAL, 0) {
    EXPECT_STATUS(sys$setprv(2, QuadRef(both), 0, 0), SS$_IVSTSFLG);
    EXPECT_STATUS(sys$setprv(0, QuadRef(both), 2, 0), SS$_IVSTSFLG);
    EXPECT_STATUS(sys$setprv(0, NO_ACCESS, 0, 0), SS$_ACCVIO);
    EXPECT_STATUS(sys$setprv(0, QuadRef(both), 0, ReadOnly()), SS$_ACCVIO);
    EXPECT_EQ(Jpi(0, JPI$_CURPRIV) & both, both);
  }
}

static unsigned Check(Quad privileges, unsigned flags) {
  unsigned audit_status;
  return sys$check_privilegew(EFN$C_ENF, &privileges, 0, flags, 0, &audit_status, 0, 0);
}

static void CheckCases(void) {
  Service("$CHECK_PRIVILEGE");

  CASE("succeeds only if all of the privileges are enabled", MANUAL, 0) {
    unsigned status;
    KeepOnlyPrivileges(PRIV(AUDIT) | PRIV(OPER));
    status = Check(PRIV(OPER), 0);
    EXPECT(status == SS$_NORMAL || status == SS$_EVTNOTENAB);
    EXPECT_STATUS(Check(PRIV(OPER) | PRIV(WORLD), 0), SS$_NOWORLD);
  }

  CASE("checks the authorized or the permanent mask when told to", MANUAL, 0) {
    EXPECT_NORMAL(sys$setprv(1, QuadRef(PRIV(WORLD)), 1, 0));
    EXPECT_NORMAL(sys$setprv(0, QuadRef(PRIV(OPER)), 1, 0));
    KeepOnlyPrivileges(PRIV(AUDIT));
    EXPECT_SUCCESS(Check(PRIV(WORLD), NSA$M_PROCPRIV));
    EXPECT_STATUS(Check(PRIV(OPER), NSA$M_PROCPRIV), SS$_NOOPER);
    EXPECT_SUCCESS(Check(PRIV(OPER), NSA$M_AUTHPRIV));
  }

  CASE("needs AUDIT", MANUAL, 0) {
    DisablePrivileges(PRIV(AUDIT));
    EXPECT_STATUS(Check(PRIV(OPER), 0), SS$_NOAUDIT);
  }
}

void AttributeCases(void) {
  PriorityCases();
  NameCases();
  PrivilegeCases();
  CheckCases();
}
