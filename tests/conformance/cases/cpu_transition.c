#include "conformance.h"

static void StopAndStartCases(void) {
  CASE("takes a CPU out of the active set, but not the configure set, and back", MANUAL, CPUS(4)) {
    const Quad active = ActiveCpus(), count = Syi(SYI$_ACTIVECPU_CNT);
    StopCpu(2);
    EXPECT_EQ(ActiveCpus(), active & ~BIT(2));
    EXPECT_EQ(Syi(SYI$_ACTIVECPU_CNT), count - 1);
    EXPECT_EQ(Syi(SYI$_AVAIL_CPU_BITMAP) & active, active);
    StartCpu(2);
    EXPECT_EQ(ActiveCpus(), active);
  }

  CASE("says when a CPU is already active, or already stopped", MANUAL, CPUS(2)) {
    EXPECT_STATUS(Transition(CST$K_CPU_START, 1, 0), SS$_CPUSTARTD);
    StopCpu(1);
    EXPECT_STATUS(Transition(CST$K_CPU_STOP, 1, 0), SS$_CPUSTOPPING);
  }

  CASE("picks one CPU for a generic id", MANUAL, CPUS(4)) {
    const Quad count = Syi(SYI$_ACTIVECPU_CNT);
    StopCpu(CST$K_ANY_ACTIVE_CPU);
    StopCpu(CST$K_ANY_ACTIVE_CPU);
    EXPECT_EQ(Syi(SYI$_ACTIVECPU_CNT), count - 2);
    StartCpu(CST$K_ANY_STOPPED_CPU);
    EXPECT_EQ(Syi(SYI$_ACTIVECPU_CNT), count - 1);
  }

  CASE("finds no CPU to start when none is stopped", OBSERVATION, CPUS(1)) {
    if (Syi(SYI$_ACTIVECPU_CNT) != Syi(SYI$_AVAILCPU_CNT)) Skip("needs every CPU active");
    EXPECT_STATUS(Transition(CST$K_CPU_START, CST$K_ANY_STOPPED_CPU, 0), SS$_NOSUCHCPU);
  }

  CASE("minds which CPUs have power when it picks one", INFERENCE, CPUS(4)) {
    StopCpu(2);
    EXPECT_NORMAL(Transition(CST$K_CPU_POWER_OFF, 1, 0));
    EXPECT_NORMAL(Transition(CST$K_CPU_POWER_OFF, 3, 0));
    StartCpu(CST$K_ANY_STOPPED_CPU);
    EXPECT_EQ(ActiveCpus() & 0xF, 0x5);
    EXPECT_NORMAL(Transition(CST$K_CPU_POWER_ON, CST$K_ANY_STOPPED_CPU, 0));
    EXPECT_NORMAL(Transition(CST$K_CPU_POWER_ON, CST$K_ANY_STOPPED_CPU, 0));
    EXPECT_EQ(Syi(SYI$_POWERED_CPU_BITMAP) & 0xF, 0xF);
  }

  CASE("does not stop the primary", INFERENCE, CPUS(2)) {
    EXPECT_STATUS(Transition(CST$K_CPU_STOP, 0, CST$M_CPU_ALLOW_ORPHANS), SS$_CPUCAP);
    EXPECT_EQ(ActiveCpus() & 0x1, 0x1);
  }

  CASE("stops a CPU before it powers it off, and starts one that it powers on", MANUAL, CPUS(2)) {
    EXPECT_NORMAL(Transition(CST$K_CPU_POWER_OFF, 1, 0));
    EXPECT_EQ((ActiveCpus() | Syi(SYI$_POWERED_CPU_BITMAP)) & 0x2, 0);
    EXPECT_NORMAL(Transition(CST$K_CPU_START | CST$M_CPU_POWER_ON, 1, 0));
    EXPECT_EQ(ActiveCpus() & Syi(SYI$_POWERED_CPU_BITMAP) & 0x2, 0x2);
  }

  CASE("keeps a CPU's capabilities unless told to reset them to the default", MANUAL, CPUS(2)) {
    EXPECT_NORMAL(sys$cpu_capabilities(0, QuadRef(CAP$M_USER2), QuadRef(ALL_BITS), 0,
                                       QuadRef(CAP$M_FLAG_DEFAULT_ONLY)));
    Offer(1, CAP$M_USER1);
    StopCpu(1);
    StartCpu(1);
    EXPECT_EQ(OfferedBy(1), CAP$M_USER1);
    StopCpu(1);
    EXPECT_NORMAL(Transition(CST$K_CPU_START, 1, CST$M_CPU_DEFAULT_CAPABILITIES));
    EXPECT_EQ(OfferedBy(1), CAP$M_USER2);
  }
}

static void OrphanCases(void) {
  CASE("does not stop a thread's last CPU", INFERENCE, CPUS(4)) {
    Bind(StartIdle(0, 0), 0x6);
    StopCpu(1);
    EXPECT_STATUS(Transition(CST$K_CPU_STOP, 2, 0), SS$_CPUCAP);
    Offer(3, CAP$M_USER1);
    Require(0, CAP$M_USER1);
    EXPECT_STATUS(Transition(CST$K_CPU_STOP, 3, 0), SS$_CPUCAP);
    EXPECT_EQ(ActiveCpus() & 0xF, 0xD);
  }

  CASE("holds an orphan, with its mask, until the CPU starts again", INFERENCE, CPUS(2)) {
    Helper helper;
    HELPER(&helper) { AwaitOrder(); }
    START(&helper);
    Orphan(helper.pid, 1);
    Order(&helper, 0);
    EXPECT_SILENCE(&helper);
    EXPECT_EQ(AffinityOf(helper.pid), 0x2);
    StartCpu(1);
    FINISH(&helper);
  }

  CASE("does not let a suspended orphan run when its CPU starts", INFERENCE, CPUS(2)) {
    Helper helper;
    HELPER(&helper) { AwaitOrder(); }
    START(&helper);
    EXPECT_NORMAL(sys$suspnd(&helper.pid, 0, 0));
    AWAIT_STATE(helper.pid, SCH$C_SUSP);
    Orphan(helper.pid, 1);
    Order(&helper, 0);
    StartCpu(1);
    EXPECT_SILENCE(&helper);
    Orphan(helper.pid, 1);
    EXPECT_NORMAL(sys$resume(&helper.pid, 0));
    EXPECT_SILENCE(&helper);
    StartCpu(1);
    FINISH(&helper);
  }
}

static void CompletionCases(void) {
  Iosb iosb[4];

  CASE("completes with an IOSB, an event flag and an AST", MANUAL, CPUS(2)) {
    EXPECT_SUCCESS(sys$clref(3));
    Poison(iosb, sizeof iosb);
    EXPECT_NORMAL(sys$cpu_transition(CST$K_CPU_STOP, 1, 0, 0, 0, 3, iosb, CountAst, 42, 0));
    EXPECT_NORMAL(sys$waitfr(3));
    EXPECT_NORMAL(iosb[0].status);
    EXPECT_EQ(iosb[0].count & 1, 0);
    EVENTUALLY(ast_count == 1);
    EXPECT_EQ(ast_parameter, 42);
    EXPECT_EQ(ActiveCpus() & 0x2, 0);
  }

  CASE("writes only 8 bytes of the IOSB", INFERENCE, CPUS(2)) {
    Poison(iosb, sizeof iosb);
    EXPECT_NORMAL(sys$cpu_transitionw(CST$K_CPU_STOP, 1, 0, 0, 0, 0, iosb, 0, 0, 0));
    EXPECT(Untouched(iosb + 1, 3 * sizeof *iosb));
  }

  CASE("marks the IOSB of a transition that fails after it was accepted", INFERENCE, CPUS(2)) {
    unsigned status;
    Bind(0, 0x2);
    status = sys$cpu_transitionw(CST$K_CPU_STOP, 1, 0, 0, 0, 0, iosb, 0, 0, 0);
    EXPECT(status == SS$_NORMAL || status == SS$_CPUCAP);
    EXPECT_STATUS(iosb[0].status, SS$_CPUCAP);
    EXPECT_EQ(iosb[0].count & 1, 1);
  }

  CASE("needs CMKRNL", MANUAL, CPUS(2)) {
    DisablePrivileges(PRIV(CMKRNL));
    EXPECT_STATUS(Transition(CST$K_CPU_STOP, 1, 0), SS$_NOCMKRNL);
    EXPECT_EQ(ActiveCpus() & 0x2, 0x2);
    KeepOnlyPrivileges(PRIV(CMKRNL));
    StopCpu(1);
  }

  CASE("refuses a bad code, CPU, flag or IOSB", MANUAL, CPUS(2)) {
    EXPECT_STATUS(Transition(0, 1, 0), SS$_BADPARAM);
    EXPECT_STATUS(Transition(99, 1, 0), SS$_BADPARAM);
    EXPECT_STATUS(Transition(CST$K_CPU_STOP, (int)Syi(SYI$_MAX_CPUS), 0), SS$_BADPARAM);
    EXPECT_STATUS(Transition(CST$K_CPU_STOP, 1, 0x100), SS$_BADPARAM);
    EXPECT_STATUS(sys$cpu_transitionw(CST$K_CPU_STOP, 1, 0, 0, 0, 0, ReadOnly(), 0, 0, 0),
                  SS$_ACCVIO);
    EXPECT_EQ(ActiveCpus() & 0x2, 0x2);
  }

  CASE("does not migrate a CPU to a partition that does not exist", MANUAL, CPUS(2)) {
    unsigned status =
        sys$cpu_transitionw(CST$K_CPU_MIGRATE, 1, Text("NONODE"), 0, 0, 0, iosb, 0, 0, 0);
    if (status == SS$_NORMAL) status = iosb[0].status;
    EXPECT_STATUS(status, SS$_INVCOMPID);
    EXPECT_EQ(Syi(SYI$_AVAIL_CPU_BITMAP) & 0x2, 0x2);
  }
}

void CpuTransitionCases(void) {
  Service("$CPU_TRANSITION");
  StopAndStartCases();
  OrphanCases();
  CompletionCases();
}
