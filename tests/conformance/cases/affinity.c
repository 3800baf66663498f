/* What is $PROCESS_AFFINITY's alone. See also thread_masks.c and selection.c. */

#include <rsndef.h>

#include "conformance.h"

static unsigned Change(unsigned pid, Quad select, Quad modify, Quad flags) {
  return sys$process_affinity(&pid, 0, &select, &modify, 0, &flags);
}

static void SchedulingCases(void) {
  CASE("moves the caller to the CPU that it is bound to", MANUAL, CPUS(4)) {
    int cpu;
    for (cpu = 3; cpu >= 0; --cpu) {
      Bind(0, BIT(cpu));
      EVENTUALLY(Jpi(0, JPI$_CPU_ID) == (Quad)cpu);
    }
  }

  CASE("never blocks a thread that could run, whatever the flags", MANUAL, CPUS(4)) {
    unsigned pid = StartIdle(0, 0);
    StopCpu(3);
    EXPECT_STATUS(sys$process_affinity(&pid, 0, QuadRef(0x8), QuadRef(0x8), 0, 0), SS$_CPUCAP);
    EXPECT_STATUS(Change(pid, 0x8, 0x8, CAP$M_FLAG_CHECK_CPU), SS$_CPUCAP);
    EXPECT_STATUS(Change(pid, 0x8, 0x8, 0), SS$_CPUCAP);
    EXPECT_STATUS(Change(0, 0x8, 0x8, 0), SS$_CPUCAP);
  }

  CASE("changes and returns nothing when it would block a thread", INFERENCE, CPUS(4)) {
    Quad prev;
    StopCpu(3);
    EXPECT_NORMAL(Change(0, 0xF, 0x9, CAP$M_FLAG_PERMANENT));
    Poison(&prev, sizeof prev);
    EXPECT_STATUS(
        sys$process_affinity(0, 0, QuadRef(0x1), QuadRef(0), &prev, QuadRef(CAP$M_FLAG_PERMANENT)),
        SS$_CPUCAP);
    EXPECT(Untouched(&prev, sizeof prev));
    EXPECT_EQ(Jpi(0, JPI$_CURRENT_AFFINITY_MASK), 0x9);
    EXPECT_EQ(Jpi(0, JPI$_PERMANENT_AFFINITY_MASK), 0x9);
  }

  CASE("refuses CPUs that lack a capability which the thread requires", MANUAL, CPUS(4)) {
    Offer(1, CAP$M_USER1);
    Require(0, CAP$M_USER1);
    EXPECT_STATUS(Change(0, 0xF, 0xD, 0), SS$_CPUCAP);
    EXPECT_NORMAL(Change(0, 0xF, 0x3, 0));
    EVENTUALLY(Jpi(0, JPI$_CPU_ID) == 1);
  }

  CASE("frees a blocked thread by giving it an active CPU, or no affinity", MANUAL, CPUS(4)) {
    Helper helper;
    int round;
    HELPER(&helper) {
      for (;;) Tell(AwaitOrder());
    }
    START(&helper);
    for (round = 0; round < 2; ++round) {
      Orphan(helper.pid, 2 + round);
      Order(&helper, 7);
      EXPECT_SILENCE(&helper);
      Bind(helper.pid, round == 0 ? 0x2 : 0);
      EXPECT_EQ(HEAR(&helper), 7);
    }
  }

  CASE("shows a blocked thread as waiting for a CPU capability", MANUAL, CPUS(4)) {
    Helper helper;
    HELPER(&helper) {
      for (;;) Pause(5);
    }
    START(&helper);
    Orphan(helper.pid, 3);
    AWAIT_STATE(helper.pid, SCH$C_MWAIT);
    EXPECT_EQ(Jpi(helper.pid, JPI$_EFWM), RSN$_CPUCAP);
  }
}

static void InactiveCpuCases(void) {
  CASE("keeps a stopped or absent CPU in a mask that has an active one", INFERENCE, CPUS(4)) {
    StopCpu(3);
    EXPECT_NORMAL(Change(0, 0x9 | BIT(63), ALL_BITS, CAP$M_FLAG_CHECK_CPU));
    EXPECT_EQ(AffinityOf(0), 0x9 | BIT(63));
  }

  CASE("refuses to add an inactive CPU under CHECK_CPU_ACTIVE", MANUAL, CPUS(4)) {
    StopCpu(3);
    EXPECT(Change(0, 0x9, 0x9, CAP$M_FLAG_CHECK_CPU_ACTIVE) % 2 == 0); /* no status is named */
    EXPECT_EQ(AffinityOf(0), 0);
    EXPECT_NORMAL(Change(0, 0x3, 0x3, CAP$M_FLAG_CHECK_CPU_ACTIVE));
  }

  CASE("calls that refusal CPUNOTACT", INFERENCE, CPUS(4)) {
    StopCpu(3);
    EXPECT_STATUS(Change(0, 0x9, 0x9, CAP$M_FLAG_CHECK_CPU_ACTIVE), SS$_CPUNOTACT);
  }

  CASE("checks only the CPUs being added under CHECK_CPU_ACTIVE", MANUAL, CPUS(4)) {
    Bind(0, 0xD);
    StopCpu(2);
    StopCpu(3);
    EXPECT_NORMAL(Change(0, 0xA, 0x6, CAP$M_FLAG_CHECK_CPU_ACTIVE));
    EXPECT_EQ(AffinityOf(0), 0x7);
  }

  CASE("adds only the active set for ALL_ACTIVE_CPUS", MANUAL, CPUS(4)) {
    const Quad active = (Quad)CAP$K_ALL_ACTIVE_CPUS;
    StopCpu(2);
    EXPECT_NORMAL(Change(0, active, (Quad)CAP$K_ALL_CPU_ADD, CAP$M_FLAG_CHECK_CPU_ACTIVE));
    EXPECT_EQ(AffinityOf(0), ActiveCpus());
    EXPECT_NORMAL(Change(0, active, ~BIT(0), CAP$M_FLAG_PERMANENT));
    EXPECT_EQ(Jpi(0, JPI$_PERMANENT_AFFINITY_MASK), ActiveCpus() & ~BIT(0));
  }

  CASE("does not take a mask of only inactive CPUs for an empty one", INFERENCE, CPUS(4)) {
    Bind(0, 0x1);
    StopCpu(2);
    EXPECT_STATUS(Change(0, (Quad)CAP$K_ALL_ACTIVE_CPUS, 0x4, 0), SS$_CPUCAP);
    EXPECT_EQ(AffinityOf(0), 0x1);
  }

  CASE("clears inactive CPUs too when all bits are selected", INFERENCE, CPUS(4)) {
    Bind(0, 0x9);
    StopCpu(3);
    EXPECT_NORMAL(Change(0, (Quad)CAP$K_ALL_ACTIVE_CPUS, 0x2, 0));
    EXPECT_EQ(AffinityOf(0), 0x2);
  }

  CASE("has no system default to change", INFERENCE, 0) {
    EXPECT_STATUS(Change(0, 0, 0, CAP$M_FLAG_DEFAULT_ONLY), SS$_BADPARAM);
  }
}

/* Masks of up to 1024 CPUs, and a quadword beyond that. */
enum { kWords = 17 };

static void BindWide(int cpu, Quad length) {
  Quad select[kWords], modify[kWords] = {0};
  memset(select, 0xFF, sizeof select);
  modify[cpu / 64] = BIT(cpu % 64);
  EXPECT_NORMAL(sys$process_affinity(0, 0, select, modify, 0, 0, &length));
}

static void ReadWide(Quad* prev, Quad* length) {
  Poison(prev, kWords * sizeof *prev);
  EXPECT_NORMAL(sys$process_affinity(0, 0, 0, 0, prev, 0, length));
}

static void MaskLengthCases(void) {
  Quad prev[kWords];

  CASE("takes an omitted or zero mask length for 8 bytes", MANUAL, CPUS(2)) {
    Bind(0, 0x2);
    ReadWide(prev, 0);
    EXPECT(prev[0] == 0x2 && Untouched(prev + 1, sizeof *prev));
    ReadWide(prev, QuadRef(0));
    EXPECT(prev[0] == 0x2 && Untouched(prev + 1, sizeof *prev));
  }

  CASE("reads no seventh argument from a call with six", OBSERVATION, CPUS(2)) {
    ReadWide(prev, QuadRef(16)); /* leaves a length where a seventh argument would be */
    Poison(prev, sizeof prev);
    EXPECT_NORMAL(sys$process_affinity(0, 0, 0, 0, prev, 0));
    EXPECT(prev[0] == 0 && Untouched(prev + 1, sizeof *prev));
  }

  CASE("takes the mask length that SYI$_MAX_CPUS implies", MANUAL, CPUS(2)) {
    const Quad length = (Syi(SYI$_MAX_CPUS) + 63) / 64 * 8;
    BindWide(1, length);
    ReadWide(prev, QuadRef(length));
    EXPECT(prev[0] == 0x2 && Untouched(prev + length / 8, sizeof *prev));
  }

  CASE("binds to the last of 1024 CPUs", MANUAL, CPUS(1024)) {
    int word;
    BindWide(1023, 128);
    EVENTUALLY(Jpi(0, JPI$_CPU_ID) == 1023);
    ReadWide(prev, QuadRef(128));
    for (word = 0; word < 15; ++word) EXPECT_EQ(prev[word], 0);
    EXPECT_EQ(prev[15], BIT(63));
  }

  CASE("leaves CPUs beyond a short mask as they are", INFERENCE, CPUS(128)) {
    BindWide(70, 16);
    BindWide(1, 8);
    ReadWide(prev, QuadRef(16));
    EXPECT_EQ(prev[0], 0x2);
    EXPECT_EQ(prev[1], BIT(6));
  }

  CASE("zeroes the excess of a long previous mask", INFERENCE, CPUS(2)) {
    Bind(0, 0x1);
    ReadWide(prev, QuadRef(32));
    EXPECT(prev[0] == 0x1 && prev[1] == 0 && prev[2] == 0 && prev[3] == 0);
    EXPECT(Untouched(prev + 4, sizeof *prev));
  }

  CASE("refuses a mask length that is not whole quadwords, or is out of reach", INFERENCE, 0) {
    EXPECT_STATUS(sys$process_affinity(0, 0, 0, 0, prev, 0, QuadRef(12)), SS$_BADPARAM);
    EXPECT_STATUS(sys$process_affinity(0, 0, 0, 0, prev, 0, NO_ACCESS), SS$_ACCVIO);
  }
}

void AffinityCases(void) {
  Service("$PROCESS_AFFINITY");
  SchedulingCases();
  InactiveCpuCases();
  MaskLengthCases();
}
