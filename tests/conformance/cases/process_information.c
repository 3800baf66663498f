/* $GETJPI: wildcards and the items. See also item_lists.c and selection.c. */

#include <lib$routines.h>

#include "conformance.h"

static unsigned AskPid(unsigned* selector, unsigned* pid, Iosb* iosb) {
  Item list[2];
  SetItem(list, JPI$_PID, pid, sizeof *pid, 0);
  return sys$getjpiw(EFN$C_ENF, selector, 0, list, iosb, 0, 0);
}

/* Walks all processes, and returns how often it found this one. */
static int TimesFound(unsigned wanted, int* refusals) {
  unsigned context = (unsigned)-1, pid, status;
  int found = 0;
  *refusals = 0;
  while ((status = AskPid(&context, &pid, 0)) != SS$_NOMOREPROC) {
    EXPECT(status == SS$_NORMAL || status == SS$_NOPRIV || status == SS$_SUSPENDED);
    found += status == SS$_NORMAL && pid == wanted;
    *refusals += status == SS$_NOPRIV;
  }
  return found;
}

static void WalkCases(void) {
  int refusals;
  unsigned pid;

  CASE("walks every process once", MANUAL, 0) {
    const unsigned foreign = StartIdle(ForeignUic(), 0);
    EXPECT_EQ(TimesFound(foreign, &refusals), 1);
    EXPECT_EQ(TimesFound(OwnPid(), &refusals), 1);
    EXPECT_EQ(refusals, 0);
  }

  CASE("goes on with a walk after a process that it may not read", OBSERVATION, 0) {
    const unsigned foreign = StartIdle(ForeignUic(), 0), own = StartIdle(0, 0);
    KeepOnlyPrivileges(PRIV(GROUP));
    EXPECT_EQ(TimesFound(own, &refusals), 1);
    EXPECT_EQ(TimesFound(foreign, &refusals), 0);
    EXPECT(refusals >= 1);
  }

  CASE("leaves a context in the longword during a walk, not the PID", OBSERVATION, 0) {
    unsigned context = (unsigned)-1;
    EXPECT_NORMAL(AskPid(&context, &pid, 0));
    EXPECT(context != pid && context != (unsigned)-1);
  }

  CASE("walks kernel threads with JPI$M_THREAD, the initial one first", MANUAL, 0) {
    const unsigned own = OwnPid(), thread = StartThread(Hibernate);
    unsigned context = (unsigned)-1, flags = JPI$M_THREAD, previous = 0, status;
    Item list[3];
    SetItem(SetItem(list, JPI$_GETJPI_CONTROL_FLAGS, &flags, 4, 0), JPI$_PID, &pid, 4, 0);
    pid = 0;
    do {
      previous = pid;
      status = sys$getjpiw(EFN$C_ENF, &context, 0, list, 0, 0, 0);
      EXPECT(status != SS$_NOMOREPROC);
    } while (pid != thread);
    EXPECT_EQ(previous, own);
    EXPECT_EQ(Jpi(thread, JPI$_INITIAL_THREAD_PID), own);
    EXPECT(Jpi(0, JPI$_KT_COUNT) >= 2);
  }

  CASE("takes control flags only as the first item", MANUAL, 0) {
    unsigned flags = JPI$M_NO_TARGET_INSWAP | JPI$M_NO_TARGET_AST | JPI$M_IGNORE_TARGET_STATUS;
    Item list[3];
    SetItem(SetItem(list, JPI$_GETJPI_CONTROL_FLAGS, &flags, 4, 0), JPI$_PID, &pid, 4, 0);
    EXPECT_NORMAL(sys$getjpiw(EFN$C_ENF, 0, 0, list, 0, 0, 0));
    EXPECT_EQ(pid, OwnPid());
    SetItem(SetItem(list, JPI$_PID, &pid, 4, 0), JPI$_GETJPI_CONTROL_FLAGS, &flags, 4, 0);
    EXPECT_STATUS(sys$getjpiw(EFN$C_ENF, 0, 0, list, 0, 0, 0), SS$_BADPARAM);
  }

  CASE("tells LIB$GETJPI, with no buffer, whether a process lives", OBSERVATION, 0) {
    int item = JPI$_PID;
    unsigned status;
    pid = StartIdle(0, 0);
    EXPECT_NORMAL(lib$getjpi(&item, &pid));
    EXPECT_NORMAL(sys$delprc(&pid, 0));
    EVENTUALLY((status = lib$getjpi(&item, &pid)) != SS$_NORMAL);
    EXPECT_STATUS(status, SS$_NONEXPR);
  }

  CASE("reports a failure to select both as its value and in the IOSB", OBSERVATION, 0) {
    unsigned foreign = StartIdle(ForeignUic(), 0);
    Iosb iosb;
    EXPECT_STATUS(AskPid(LongRef(NO_SUCH_PID), &pid, &iosb), SS$_NONEXPR);
    EXPECT_STATUS(iosb.status, SS$_NONEXPR);
    DisablePrivileges(PRIV(WORLD));
    EXPECT_STATUS(AskPid(&foreign, &pid, &iosb), SS$_NOPRIV);
    EXPECT_STATUS(iosb.status, SS$_NOPRIV);
  }
}

static void ItemCases(void) {
  Helper helper;

  CASE("splits the UIC into group and member", OBSERVATION, 0) {
    const unsigned pid = StartIdle(0x00C80011, 0);
    EXPECT_EQ(Jpi(pid, JPI$_UIC), 0x00C80011);
    EXPECT_EQ(Jpi(pid, JPI$_GRP), 0xC8);
    EXPECT_EQ(Jpi(pid, JPI$_MEM), 0x11);
  }

  CASE("describes the head of a job as its own master, with no owner", OBSERVATION, 0) {
    const unsigned master = (unsigned)Jpi(0, JPI$_MASTER_PID);
    EXPECT_EQ(Jpi(master, JPI$_MASTER_PID), master);
    EXPECT_EQ(Jpi(master, JPI$_OWNER), 0);
  }

  CASE("shows all 64 bits of the system manager's authorized privileges", OBSERVATION, 0) {
    if (OwnUic() != 0x00010004) Skip("needs the SYSTEM account");
    EXPECT_EQ(Jpi(0, JPI$_AUTHPRIV), ALL_BITS);
  }

  CASE("fills the user and account names with blanks", MANUAL, 0) {
    EXPECT_EQ(strlen(JpiText(0, JPI$_USERNAME)->text), 12);
    EXPECT_EQ(strlen(JpiText(0, JPI$_ACCOUNT)->text), 8);
  }

  CASE("gives each process an index of its own, from 1 to MAXPROCESSCNT", MANUAL, 0) {
    const Quad own = Jpi(0, JPI$_PROC_INDEX), other = Jpi(StartIdle(0, 0), JPI$_PROC_INDEX);
    EXPECT(own >= 1 && own <= Syi(SYI$_MAXPROCESSCNT));
    EXPECT(other >= 1 && other != own);
  }

  CASE("gives rights lists that have the UIC first, and their sizes", MANUAL, 0) {
    const unsigned pid = StartIdle(0x00C80011, 0);
    const Quad own = JpiText(pid, JPI$_PROCESS_RIGHTS)->length;
    EXPECT_EQ((unsigned)Jpi(pid, JPI$_PROCESS_RIGHTS), 0x00C80011);
    EXPECT_EQ(Jpi(pid, JPI$_RIGHTS_SIZE), JpiText(pid, JPI$_RIGHTSLIST)->length);
    EXPECT_EQ(Jpi(pid, JPI$_RIGHTS_SIZE), own + Jpi(pid, JPI$_SYSTEM_RIGHTS_SIZE));
  }

  CASE("shows in the second status word that a process does not unshelve", MANUAL, 0) {
    EXPECT_SUCCESS(sys$setshlv(0, 0, 1));
    EXPECT(Jpi(0, JPI$_STS2) & PCB$M_NOUNSHELVE);
    EXPECT_STATUS(sys$setshlv(0, 0, 0), SS$_WASSET);
    EXPECT_EQ(Jpi(0, JPI$_STS2) & PCB$M_NOUNSHELVE, 0);
  }

  CASE("answers about logins, the terminal and the persona's privileges", MANUAL, 0) {
    DisablePrivileges(PRIV(WORLD));
    EXPECT_EQ(Jpi(0, JPI$_PERSONA_WORKPRIV), Jpi(0, JPI$_CURPRIV));
    EXPECT_EQ(Jpi(0, JPI$_PERSONA_PERMPRIV), Jpi(0, JPI$_PROCPRIV));
    EXPECT_EQ(Jpi(0, JPI$_PERSONA_AUTHPRIV), Jpi(0, JPI$_AUTHPRIV));
    EXPECT_EQ(Jpi(StartIdle(0, 0), JPI$_LAST_LOGIN_I), 0);
    EXPECT_EQ(JpiText(StartIdle(0, 0), JPI$_TT_ACCPORNAM)->length, 0);
  }

  CASE("gives CPU -1 on a uniprocessor", MANUAL, CPUS(1)) {
    if (Syi(SYI$_AVAILCPU_CNT) != 1) Skip("needs a system with one CPU");
    EXPECT_EQ(Jpi(0, JPI$_CPU_ID), 0xFFFFFFFF);
  }

  CASE("counts CPU time in ticks of 10 ms", MANUAL, 0) {
    const Quad start = Now(), before = Jpi(0, JPI$_CPUTIM);
    while (Jpi(0, JPI$_CPUTIM) < before + 6) continue;
    EXPECT(Now() - start >= 40 * TICKS_PER_MS);
  }

  CASE("counts quota that remains", MANUAL, 0) {
    const unsigned short channel = NewMailbox(8, 64);
    const Quad asts = Jpi(0, JPI$_ASTCNT), io = Jpi(0, JPI$_BIOCNT), timers = Jpi(0, JPI$_TQCNT);
    EXPECT_NORMAL(sys$setimr(1, Delta(600000), CountAst, 0, 0));
    QueueRead(2, channel, 0, CountAst);
    EXPECT_EQ(Jpi(0, JPI$_ASTCNT), asts - 2);
    EXPECT_EQ(Jpi(0, JPI$_BIOCNT), io - 1);
    EXPECT_EQ(Jpi(0, JPI$_TQCNT), timers - 1);
    EXPECT_NORMAL(sys$cantim(0, 0));
    EXPECT_NORMAL(sys$cancel(channel));
    EVENTUALLY(Jpi(0, JPI$_ASTCNT) == asts);
    EXPECT_EQ(Jpi(0, JPI$_BIOCNT), io);
    EXPECT_EQ(Jpi(0, JPI$_TQCNT), timers);
  }

  CASE("counts the subprocesses of a process and of its job", MANUAL, 0) {
    const Quad before = Jpi(0, JPI$_JOBPRCCNT);
    HELPER(&helper) {
      Tell(StartIdle(0, 0));
      sys$hiber();
    }
    START(&helper);
    EXPECT_EQ(Jpi(HEAR(&helper), JPI$_JOBPRCCNT), before + 2);
    EXPECT_EQ(Jpi(0, JPI$_PRCCNT), 1);
    EXPECT_EQ(Jpi(helper.pid, JPI$_PRCCNT), 1);
  }

  CASE("shows the caller as current, and another's wait for a local flag", MANUAL, 0) {
    HELPER(&helper) {
      EXPECT_SUCCESS(sys$setef(3));
      EXPECT_SUCCESS(sys$setef(33));
      EXPECT_SUCCESS(sys$clref(4));
      Tell(0);
      sys$waitfr(4);
    }
    EXPECT_EQ(Jpi(0, JPI$_STATE), SCH$C_CUR);
    START(&helper);
    HEAR(&helper);
    AWAIT_STATE(helper.pid, SCH$C_LEF);
    EXPECT_EQ(Jpi(helper.pid, JPI$_EFCS) & 0x18, 0x08);
    EXPECT_EQ(Jpi(helper.pid, JPI$_EFCU) & 0x2, 0x2);
  }

  CASE("names the node and the image of another process", MANUAL, 0) {
    const unsigned pid = StartIdle(0, 0);
    const String node = *JpiText(pid, JPI$_NODENAME), image = *JpiText(pid, JPI$_IMAGNAME);
    EXPECT_STRING(node, SyiText(SYI$_NODENAME)->text);
    EXPECT_STRING(image, JpiText(0, JPI$_IMAGNAME)->text);
  }
}

void ProcessInformationCases(void) {
  Service("$GETJPI");
  WalkCases();
  ItemCases();
}
