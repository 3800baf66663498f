/* The rules that $PROCESS_AFFINITY and $PROCESS_CAPABILITIES share. Bits 0 to 3 stand for four
 * CPUs or for four capabilities, and every mask of them leaves a thread able to run. */

#include "conformance.h"

typedef struct {
  const char* name;
  unsigned (*call)(unsigned* pid, void* name, Quad* select, Quad* modify, Quad* prev, Quad* flags);
  int current_item;
  int permanent_item;
} Subject;

static unsigned Affinity(unsigned* pid, void* name, Quad* select, Quad* modify, Quad* prev,
                         Quad* flags) {
  return sys$process_affinity(pid, name, select, modify, prev, flags);
}

static unsigned Capabilities(unsigned* pid, void* name, Quad* select, Quad* modify, Quad* prev,
                             Quad* flags) {
  return sys$process_capabilities(pid, name, select, modify, prev, flags);
}

static const Subject kSubjects[] = {
    {"$PROCESS_AFFINITY", Affinity, JPI$_CURRENT_AFFINITY_MASK, JPI$_PERMANENT_AFFINITY_MASK},
    {"$PROCESS_CAPABILITIES", Capabilities, JPI$_CURRENT_USERCAP_MASK, JPI$_PERMANENT_USERCAP_MASK},
};

static const Subject* subject;

static void OfferEverything(void) { Offer(CAP$K_ALL_ACTIVE_CPUS, 0xF); }

static unsigned Change(unsigned pid, Quad select, Quad modify, Quad flags) {
  return subject->call(&pid, 0, &select, &modify, 0, &flags);
}

static Quad Read(unsigned pid, Quad flags) {
  Quad mask = ALL_BITS;
  EXPECT_NORMAL(subject->call(&pid, 0, 0, 0, &mask, &flags));
  return mask;
}

static Quad Current(unsigned pid) { return Read(pid, 0); }
static Quad Permanent(unsigned pid) { return Read(pid, CAP$M_FLAG_PERMANENT); }

static void MergeCases(void) {
  CASE("reads an empty mask for a new process", INFERENCE, CPUS(4)) {
    const unsigned pid = StartIdle(0, 0);
    EXPECT_EQ(Current(pid), 0);
    EXPECT_EQ(Permanent(pid), 0);
  }

  CASE("changes only the selected bits", MANUAL, CPUS(4)) {
    OfferEverything();
    EXPECT_NORMAL(Change(0, 0x1, 0xF, 0));
    EXPECT_EQ(Current(0), 0x1);
    EXPECT_NORMAL(Change(0, 0x2, 0x2, 0));
    EXPECT_EQ(Current(0), 0x3);
    EXPECT_NORMAL(Change(0, 0x0, 0xC, 0));
    EXPECT_EQ(Current(0), 0x3);
  }

  CASE("adds and removes in one call", MANUAL, CPUS(4)) {
    OfferEverything();
    EXPECT_NORMAL(Change(0, 0xF, 0x3, 0));
    EXPECT_NORMAL(Change(0, 0x5, 0x4, 0));
    EXPECT_EQ(Current(0), 0x6);
  }

  CASE("adds or removes all that is selected, down to an empty mask", MANUAL, CPUS(4)) {
    OfferEverything();
    EXPECT_NORMAL(Change(0, 0xA, (Quad)CAP$K_ALL_CPU_ADD, 0));
    EXPECT_EQ(Current(0), 0xA);
    EXPECT_NORMAL(Change(0, 0x2, CAP$K_ALL_CPU_REMOVE, 0));
    EXPECT_EQ(Current(0), 0x8);
    EXPECT_NORMAL(Change(0, 0x8, CAP$K_ALL_CPU_REMOVE, 0));
    EXPECT_EQ(Current(0), 0);
  }

  CASE("replaces the mask when all bits are selected", OBSERVATION, CPUS(4)) {
    OfferEverything();
    EXPECT_NORMAL(subject->call(0, 0, QuadRef(ALL_BITS), QuadRef(0x9), 0, 0));
    EXPECT_NORMAL(subject->call(0, 0, QuadRef(ALL_BITS), QuadRef(0x6), 0, 0));
    EXPECT_EQ(Current(0), 0x6);
  }

  CASE("returns the mask as it was before the change", MANUAL, CPUS(4)) {
    Quad prev;
    OfferEverything();
    EXPECT_NORMAL(Change(0, 0xF, 0x5, 0));
    EXPECT_NORMAL(subject->call(0, 0, QuadRef(0x3), QuadRef(0x2), &prev, 0));
    EXPECT_EQ(prev, 0x5);
  }

  CASE("only reads when there is no modify mask", MANUAL, CPUS(4)) {
    Quad prev;
    OfferEverything();
    EXPECT_NORMAL(Change(0, 0xF, 0x5, 0));
    EXPECT_NORMAL(subject->call(0, 0, QuadRef(0x1), 0, &prev, 0));
    EXPECT_EQ(prev, 0x5);
    EXPECT_EQ(Current(0), 0x5);
  }

  CASE("changes the target and nobody else", MANUAL, CPUS(4)) {
    const unsigned first = StartIdle(0, "FIRST"), second = StartIdle(0, "SECOND");
    OfferEverything();
    EXPECT_NORMAL(subject->call(0, Text("FIRST"), QuadRef(0x1), QuadRef(0x1), 0, 0));
    EXPECT_NORMAL(subject->call(LongRef(second), Text("FIRST"), QuadRef(0x2), QuadRef(0x2), 0, 0));
    EXPECT_EQ(Current(first), 0x1);
    EXPECT_EQ(Current(second), 0x2);
    EXPECT_EQ(Current(0), 0);
  }

  CASE("gives nothing of the creator's mask to a new process", INFERENCE, CPUS(4)) {
    OfferEverything();
    EXPECT_NORMAL(Change(0, 0xF, 0x2, CAP$M_FLAG_PERMANENT));
    EXPECT_EQ(Current(StartIdle(0, 0)), 0);
  }
}

static void PermanenceCases(void) {
  CASE("changes the permanent mask too only when told to", MANUAL, CPUS(4)) {
    OfferEverything();
    EXPECT_NORMAL(Change(0, 0xF, 0x3, CAP$M_FLAG_PERMANENT));
    EXPECT_EQ(Current(0), 0x3);
    EXPECT_NORMAL(Change(0, 0xF, 0x4, 0));
    EXPECT_NORMAL(subject->call(0, 0, QuadRef(0x8), QuadRef(0x8), 0, 0));
    EXPECT_EQ(Current(0), 0xC);
    EXPECT_EQ(Permanent(0), 0x3);
  }

  CASE("returns the old permanent mask from a permanent change", MANUAL, CPUS(4)) {
    Quad prev;
    OfferEverything();
    EXPECT_NORMAL(Change(0, 0xF, 0x1, CAP$M_FLAG_PERMANENT));
    EXPECT_NORMAL(Change(0, 0xF, 0x2, 0));
    EXPECT_NORMAL(
        subject->call(0, 0, QuadRef(0xF), QuadRef(0x4), &prev, QuadRef(CAP$M_FLAG_PERMANENT)));
    EXPECT_EQ(prev, 0x1);
  }

  CASE("merges a permanent change into each mask separately", INFERENCE, CPUS(4)) {
    OfferEverything();
    EXPECT_NORMAL(Change(0, 0x1, 0x1, 0));
    EXPECT_NORMAL(Change(0, 0x2, 0x2, CAP$M_FLAG_PERMANENT));
    EXPECT_EQ(Current(0), 0x3);
    EXPECT_EQ(Permanent(0), 0x2);
  }

  CASE("shows both masks to $GETJPI", MANUAL, CPUS(4)) {
    const unsigned pid = StartIdle(0, 0);
    OfferEverything();
    EXPECT_NORMAL(Change(pid, 0xF, 0x9, CAP$M_FLAG_PERMANENT));
    EXPECT_NORMAL(Change(pid, 0xF, 0x6, 0));
    EXPECT_EQ(Jpi(pid, subject->current_item), 0x6);
    EXPECT_EQ(Jpi(pid, subject->permanent_item), 0x9);
  }

  CASE("goes back to the permanent mask at image rundown", MANUAL, CPUS(4) | DCL) {
    Helper first, second;
    HELPER(&first) {
      EXPECT_NORMAL(Change(0, 0xF, 0x3, CAP$M_FLAG_PERMANENT));
      EXPECT_NORMAL(Change(0, 0xF, 0x4, 0));
    }
    HELPER(&second) { EXPECT_EQ(Current(0), 0x3); }
    OfferEverything();
    RUN_IMAGES(&first, &second);
  }

  CASE("lets another's change last until the target's own rundown", INFERENCE, CPUS(4) | DCL) {
    Helper first, second;
    HELPER(&first) {
      AwaitOrder();
      EXPECT_EQ(Current(0), 0x2);
    }
    HELPER(&second) { EXPECT_EQ(Current(0), 0); }
    OfferEverything();
    StartDcl(&first);
    RUN_IMAGE(&first, &first);
    EXPECT_NORMAL(Change(first.pid, 0xF, 0x2, 0));
    Order(&first, 0);
    FINISH(&first);
    RUN_IMAGE(&first, &second);
    FINISH(&first);
  }
}

static void ChangeOwnMaskAndWait(void) {
  EXPECT_NORMAL(subject->call(0, 0, QuadRef(0x2), QuadRef(0x2), 0, 0));
  EXPECT_SUCCESS(sys$setef(1));
  EXPECT_NORMAL(sys$waitfr(2));
}

static unsigned StartChangingThread(void) {
  unsigned thread;
  OfferEverything();
  EXPECT_SUCCESS(sys$clref(1));
  EXPECT_SUCCESS(sys$clref(2));
  thread = StartThread(ChangeOwnMaskAndWait);
  EXPECT_NORMAL(sys$waitfr(1));
  return thread;
}

static void ThreadCases(void) {
  CASE("keeps a mask for each kernel thread, and a name means the first", MANUAL, CPUS(4)) {
    const unsigned thread = StartChangingThread();
    EXPECT_EQ(Current(0), 0);
    EXPECT_NORMAL(sys$setprn(Text("THREADED")));
    EXPECT_NORMAL(subject->call(0, Text("THREADED"), QuadRef(0x4), QuadRef(0x4), 0, 0));
    EXPECT_NORMAL(Change(thread, 0x8, 0x8, 0));
    EXPECT_EQ(Current(0), 0x4);
    EXPECT_EQ(Current(thread), 0xA);
  }

  CASE("changes every kernel thread when told to", INFERENCE, CPUS(4)) {
    const unsigned thread = StartChangingThread();
    EXPECT_NORMAL(Change(0, 0x1, 0x1, CAP$M_ALL_THREADS));
    EXPECT_EQ(Current(0), 0x1);
    EXPECT_EQ(Current(thread), 0x3);
  }

  CASE("refuses a kernel thread that has ended", INFERENCE, CPUS(4)) {
    const unsigned thread = StartChangingThread();
    unsigned status;
    EXPECT_SUCCESS(sys$setef(2));
    JoinThread();
    EVENTUALLY((status = Change(thread, 0x1, 0x1, 0)) != SS$_NORMAL);
    EXPECT_STATUS(status, SS$_NOSUCHTHREAD);
  }
}

static void ArgumentCases(void) {
  CASE("refuses a call that neither reads nor changes", MANUAL, 0) {
    EXPECT_STATUS(subject->call(0, 0, 0, 0, 0, 0), SS$_INSFARG);
    EXPECT_STATUS(subject->call(0, 0, QuadRef(0x1), 0, 0, QuadRef(0)), SS$_INSFARG);
  }

  CASE("refuses a modify mask with no select mask", INFERENCE, 0) {
    EXPECT_STATUS(subject->call(0, 0, 0, QuadRef(0), QuadRef(0), 0), SS$_INSFARG);
  }

  CASE("refuses a reserved flag in either half of the quadword", INFERENCE, CPUS(4)) {
    OfferEverything();
    EXPECT_STATUS(Change(0, 0x1, 0x1, 0x4), SS$_BADPARAM);
    EXPECT_STATUS(Change(0, 0x1, 0x1, 0x80), SS$_BADPARAM);
    EXPECT_STATUS(Change(0, 0x1, 0x1, BIT(32)), SS$_BADPARAM);
    EXPECT_EQ(Current(0), 0);
  }

  CASE("accepts the flag that purges the working set", MANUAL, CPUS(4)) {
    OfferEverything();
    EXPECT_NORMAL(Change(0, 0xF, 0x8, CAP$M_PURGE_WS_IF_NEW_RAD));
    EXPECT_EQ(Current(0), 0x8);
  }

  CASE("refuses a mask that it cannot reach", MANUAL, 0) {
    EXPECT_STATUS(subject->call(0, 0, NO_ACCESS, QuadRef(0), 0, 0), SS$_ACCVIO);
    EXPECT_STATUS(subject->call(0, 0, QuadRef(0), NO_ACCESS, 0, 0), SS$_ACCVIO);
    EXPECT_STATUS(subject->call(0, 0, 0, 0, NO_ACCESS, 0), SS$_ACCVIO);
    EXPECT_STATUS(subject->call(0, 0, 0, 0, ReadOnly(), 0), SS$_ACCVIO);
    EXPECT_STATUS(subject->call(0, 0, 0, 0, QuadRef(0), NO_ACCESS), SS$_ACCVIO);
    EXPECT_NORMAL(subject->call(0, 0, ReadOnly(), ReadOnly(), 0, ReadOnly()));
  }

  CASE("changes nothing if it cannot return the old mask", INFERENCE, CPUS(4)) {
    OfferEverything();
    EXPECT_STATUS(subject->call(0, 0, QuadRef(0x1), QuadRef(0x1), ReadOnly(), 0), SS$_ACCVIO);
    EXPECT_EQ(Current(0), 0);
  }
}

static void PrivilegeCases(void) {
  CASE("needs ALTPRI to change even its own mask", MANUAL, CPUS(4)) {
    const unsigned same = StartIdle(OwnUic(), 0);
    OfferEverything();
    DisablePrivileges(PRIV(ALTPRI));
    EXPECT_STATUS(Change(0, 0x1, 0x1, 0), SS$_NOPRIV);
    EXPECT_STATUS(Change(same, 0x1, 0x1, 0), SS$_NOPRIV);
    EXPECT_EQ(Current(0) | Current(same), 0);
    KeepOnlyPrivileges(PRIV(ALTPRI));
    EXPECT_NORMAL(Change(0, 0x1, 0x1, 0));
    EXPECT_NORMAL(Change(same, 0x1, 0x1, 0));
  }

  CASE("needs ALTPRI for a modify mask that changes nothing", INFERENCE, 0) {
    Quad prev;
    Poison(&prev, sizeof prev);
    DisablePrivileges(PRIV(ALTPRI));
    EXPECT_STATUS(subject->call(0, 0, QuadRef(0), QuadRef(0), &prev, 0), SS$_NOPRIV);
    EXPECT(Untouched(&prev, sizeof prev));
  }

  CASE("needs ALTPRI and the right to the target to change another's mask", MANUAL, CPUS(4)) {
    const unsigned member = StartIdle(GroupUic(), 0), foreign = StartIdle(ForeignUic(), 0);
    OfferEverything();
    KeepOnlyPrivileges(PRIV(GROUP) | PRIV(WORLD));
    EXPECT_STATUS(Change(member, 0x8, 0x8, 0), SS$_NOPRIV);
    EXPECT_STATUS(Change(foreign, 0x8, 0x8, 0), SS$_NOPRIV);
    KeepOnlyPrivileges(PRIV(ALTPRI));
    EXPECT_STATUS(Change(member, 0x8, 0x8, 0), SS$_NOPRIV);
    KeepOnlyPrivileges(PRIV(ALTPRI) | PRIV(GROUP));
    EXPECT_NORMAL(Change(member, 0x1, 0x1, 0));
    EXPECT_STATUS(Change(foreign, 0x8, 0x8, 0), SS$_NOPRIV);
    KeepOnlyPrivileges(PRIV(ALTPRI) | PRIV(WORLD));
    EXPECT_NORMAL(Change(member, 0x2, 0x2, 0));
    EXPECT_NORMAL(Change(foreign, 0x4, 0x4, 0));
    EXPECT_EQ(Current(member), 0x3);
    EXPECT_EQ(Current(foreign), 0x4);
  }
}

/* Bound to a stopped CPU, the target stays blocked whatever bit 2 is: that CPU is stopped too. */
static unsigned StartBlocked(void) {
  const unsigned pid = StartIdle(0, 0);
  OfferEverything();
  StopCpu(2);
  Orphan(pid, 3);
  return pid;
}

static void BlockedCases(void) {
  CASE("leaves a blocked thread blocked only if given flags without CHECK_CPU", MANUAL, CPUS(4)) {
    unsigned pid = StartBlocked();
    EXPECT_STATUS(subject->call(&pid, 0, QuadRef(0x4), QuadRef(0x4), 0, 0), SS$_CPUCAP);
    EXPECT_STATUS(Change(pid, 0x4, 0x4, CAP$M_FLAG_CHECK_CPU), SS$_CPUCAP);
    EXPECT_EQ(Current(pid) & 0x4, 0);
    EXPECT_NORMAL(Change(pid, 0x4, 0x4, 0));
    EXPECT_EQ(Current(pid) & 0x4, 0x4);
  }

  CASE("reads the mask of a blocked thread with flags omitted", INFERENCE, CPUS(4)) {
    unsigned pid = StartBlocked();
    Quad prev;
    EXPECT_NORMAL(subject->call(&pid, 0, 0, 0, &prev, 0));
    EXPECT_EQ(prev, Jpi(pid, subject->current_item));
  }
}

void ThreadMaskCases(void) {
  int i;
  for (i = 0; i < COUNT(kSubjects); ++i) {
    subject = &kSubjects[i];
    Service(subject->name);
    MergeCases();
    PermanenceCases();
    ThreadCases();
    ArgumentCases();
    PrivilegeCases();
    BlockedCases();
  }
}
