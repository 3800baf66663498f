/* Whose a lock is, and in which name space: sublocks, access modes, domains, quota and rundown. */

#include <psldef.h>
#include <rsdmdef.h>

#include "conformance.h"

static Lksb a, b, c, d;

static void SublockCases(void) {
  CASE("looks a sublock's name up under its parent, which it keeps in place", OBSERVATION, 0) {
    TAKE(&a, CR, "FILE");
    GRANTED(EnqUnder(&a, &b, EX, 0, "RECORD"), &b);
    EXPECT_STATUS(EnqUnder(&a, &c, EX, LCK$M_NOQUEUE, "RECORD"), SS$_NOTQUEUED);
    EXPECT_STATUS(Deq(&a, 0), SS$_SUBLOCKS);
    EXPECT_NORMAL(Deq(&b, 0));
    EXPECT_NORMAL(Deq(&a, 0));
  }

  CASE("shares subresources among the locks on a resource, and no others", MANUAL, 0) {
    TAKE(&a, CR, "FILE");
    GRANTED(EnqUnder(&a, &b, EX, 0, "RECORD"), &b);
    TAKE(&c, CR, "FILE");
    EXPECT_STATUS(EnqUnder(&c, &d, EX, LCK$M_NOQUEUE, "RECORD"), SS$_NOTQUEUED);
    TAKE(&c, EX, "RECORD");
    GRANTED(EnqUnder(&c, &d, EX, 0, "RECORD"), &d);
  }

  CASE("needs a parent that exists and is granted", MANUAL, 0) {
    TAKE(&a, EX, "R");
    WAIT_FOR(&b, EX, "R");
    EXPECT_STATUS(EnqUnder(&b, &c, EX, 0, "S"), SS$_PARNOTGRANT);
    EXPECT_NORMAL(Deq(&b, 0));
    EXPECT_STATUS(EnqUnder(&b, &c, EX, 0, "S"), SS$_IVLOCKID);
  }

  CASE("allows 127 levels of sublocks, which DEQALL takes from under their root", MANUAL, 0) {
    int level;
    TAKE(&a, EX, "R");
    for (level = 0, b = a; level < 127; ++level, b = c) GRANTED(EnqUnder(&b, &c, EX, 0, "S"), &c);
    EXPECT_STATUS(EnqUnder(&b, &c, EX, 0, "S"), SS$_EXDEPTH);
    EXPECT_NORMAL(Deq(&a, LCK$M_DEQALL));
    EXPECT_STATUS(Deq(&b, 0), SS$_IVLOCKID);
    EXPECT_NORMAL(Deq(&a, 0));
  }
}

/* For executive mode. These two use `a`, and a resource that user mode can name. */
static int TakeInner(unsigned flags) {
  return sys$enqw(0, EX, (void*)&a, flags, Text("R"), 0, 0, 0, 0, PSL$C_USER, 0, 0);
}
static int ReleaseInner(unsigned id) { return sys$deq(id, 0, 0, 0); }
static int TakeInnerName(unsigned flags) { return Enq(&a, EX, flags, "R"); }
static int TakeInnerSublock(unsigned flags) { return EnqUnder(&b, &c, EX, flags, "S"); }

static void ModeCases(void) {
  Helper first, second;

  CASE("has a name space for each access mode", MANUAL, 0) {
    EXPECT_NORMAL(InExecutiveMode(TakeInnerName, 0));
    TAKE(&b, EX, "R");
    EXPECT_STATUS(InExecutiveMode(TakeInner, LCK$M_NOQUEUE), SS$_NOTQUEUED);
  }

  CASE("keeps an inner mode's lock from user mode, and from its DEQALL", MANUAL, 0) {
    EXPECT_NORMAL(InExecutiveMode(TakeInner, 0));
    EXPECT_STATUS(Convert(&a, NL, 0), SS$_IVLOCKID);
    EXPECT_STATUS(Deq(&a, 0), SS$_IVLOCKID);
    EXPECT_STATUS(GetLki(a.id, LKI$_PID, &b.id, 4, 0), SS$_IVMODE);
    EXPECT_NORMAL(sys$deq(0, 0, PSL$C_KERNEL, LCK$M_DEQALL));
    TAKE(&b, NL, "R");
    EXPECT_STATUS(InExecutiveMode(TakeInnerSublock, 0), SS$_IVLOCKID);
    EXPECT_NORMAL(InExecutiveMode(ReleaseInner, a.id));
  }

  CASE("keeps one process's lock from another", MANUAL, 0) {
    HELPER(&first) {
      a.id = AwaitOrder();
      EXPECT_STATUS(Convert(&a, NL, 0), SS$_IVLOCKID);
      EXPECT_STATUS(EnqUnder(&a, &b, NL, 0, "S"), SS$_IVLOCKID);
      EXPECT_STATUS(Deq(&a, 0), SS$_IVLOCKID);
    }
    TAKE(&a, EX, "R");
    START(&first);
    Order(&first, a.id);
    FINISH(&first);
  }

  CASE("releases user mode's locks with the image, and the rest with the process", MANUAL, DCL) {
    HELPER(&first) {
      TAKE(&b, EX, "OUTER");
      EXPECT_NORMAL(InExecutiveMode(TakeInner, 0));
    }
    HELPER(&second) {
      TAKE(&b, EX, "OUTER");
      EXPECT_STATUS(Enq(&c, EX, LCK$M_NOQUEUE, "R"), SS$_NOTQUEUED);
    }
    RUN_IMAGES(&first, &second);
    WAIT_FOR(&c, EX, "R");
    EXPECT_NORMAL(sys$delprc(&first.pid, 0));
    AWAIT_LOCK(&c, SS$_NORMAL);
  }

  CASE("with CVTSYS, gives a lock to the system, so that it outlasts its process", MANUAL, 0) {
    HELPER(&first) {
      EXPECT_NORMAL(InExecutiveMode(TakeInner, 0));
      EXPECT_NORMAL(InExecutiveMode(TakeInner, LCK$M_CONVERT | LCK$M_CVTSYS | LCK$M_NOQUEUE));
      Tell(a.id);
    }
    START(&first);
    a.id = HEAR(&first);
    FINISH(&first);
    AWAIT_END(&first);
    EXPECT_STATUS(Enq(&c, EX, LCK$M_NOQUEUE, "R"), SS$_NOTQUEUED);
    EXPECT_NORMAL(InExecutiveMode(ReleaseInner, a.id));
    TAKE(&c, EX, "R");
  }

  CASE("charges each lock to the job's ENQLM, unless an inner mode says NOQUOTA", MANUAL, 0) {
    HELPER(&first) {
      Quad left;
      for (left = Jpi(0, JPI$_ENQCNT); left > 0; --left) TAKE(&b, NL, "R");
      EXPECT_EQ(Jpi(0, JPI$_ENQCNT), 0);
      EXPECT_STATUS(Enq(&c, NL, 0, "R"), SS$_EXENQLM);
      GRANTED(Convert(&b, NL, 0), &b);
      EXPECT_NORMAL(InExecutiveMode(TakeInner, LCK$M_NOQUOTA));
      EXPECT_NORMAL(Deq(&b, 0));
      EXPECT_EQ(Jpi(0, JPI$_ENQCNT), 1);
    }
    first.flags = PRC$M_DETACH;
    first.quotas = Quotas(PQL$_ENQLM, 200, PQL$_LISTEND);
    RUN(&first);
  }

  CASE("pools ENQLM with a subprocess, and has it back when that ends", MANUAL, 0) {
    const Quad before = Jpi(0, JPI$_ENQCNT);
    HELPER(&first) {
      TAKE(&a, EX, "R");
      Tell(0);
      AwaitOrder();
    }
    START(&first);
    HEAR(&first);
    EXPECT_EQ(Jpi(0, JPI$_ENQCNT), before - 1);
    Order(&first, 0);
    EVENTUALLY(Jpi(0, JPI$_ENQCNT) == before);
  }
}

static unsigned Join(unsigned* id, unsigned domain, unsigned access) {
  return sys$set_resource_domain(RSDM$_JOIN_DOMAIN, id, domain, 0, access, 0);
}
static unsigned Leave(unsigned id) { return sys$set_resource_domain(RSDM$_LEAVE, &id, 0, 0, 0, 0); }

static unsigned EnqIn(unsigned association, Lksb* lksb, unsigned flags) {
  return sys$enq(0, EX, (void*)lksb, flags | LCK$M_NOQUEUE, Text("R"), 0, 0, 0, 0, 0, association,
                 0);
}

static int JoinInner(unsigned domain) { return Join(&d.id, domain, 0); }

static void DomainCases(void) {
  Helper helper;
  unsigned id, other;

  CASE("needs SYSLCK for a system-wide name", OBSERVATION, 0) {
    DisablePrivileges(PRIV(SYSLCK));
    EXPECT_STATUS(Enq(&b, EX, LCK$M_SYSTEM, "R"), SS$_NOSYSLCK);
  }

  CASE("gives each UIC group its own names, and all of them the system's", MANUAL, 0) {
    HELPER(&helper) {
      TAKE(&a, EX, "R");
      EXPECT_STATUS(Enq(&b, EX, LCK$M_SYSTEM | LCK$M_NOQUEUE, "R"), SS$_NOTQUEUED);
      EXPECT_STATUS(EnqIn(RSDM$K_SYSTEM_RSDM_ID, &b, 0), SS$_NOTQUEUED);
      DisablePrivileges(PRIV(SYSLCK));
      EXPECT_STATUS(InExecutiveMode(TakeInner, LCK$M_SYSTEM | LCK$M_NOQUEUE), SS$_NOTQUEUED);
    }
    TAKE(&a, EX, "R");
    EXPECT_STATUS(EnqIn(RSDM$K_PROCESS_RSDM_ID, &b, 0), SS$_NOTQUEUED);
    GRANTED(Enq(&b, EX, LCK$M_SYSTEM, "R"), &b);
    helper.uic = ForeignUic();
    RUN(&helper);
  }

  Service("$SET_RESOURCE_DOMAIN");

  CASE("joins another group's domain, if its protection allows", MANUAL, 0) {
    HELPER(&helper) {
      other = AwaitOrder();
      EXPECT_NORMAL(Join(&id, other, 0));
      KeepOnlyPrivileges(0);
      EXPECT_STATUS(EnqIn(id, &a, 0), SS$_NOTQUEUED);
      EXPECT_STATUS(Join(&id, other, 0), SS$_NOPRIV);
      EXPECT_STATUS(Join(&id, 0, 0), SS$_NOPRIV);
      EXPECT_NORMAL(Join(&id, OwnUic() >> 16, 0));
    }
    TAKE(&a, EX, "R");
    helper.uic = ForeignUic();
    START(&helper);
    Order(&helper, OwnUic() >> 16);
    FINISH(&helper);
  }

  CASE("holds an association to the access that it asked for", MANUAL, 0) {
    EXPECT_NORMAL(Join(&id, 0300, RSDM$M_READ));
    EXPECT_STATUS(EnqIn(id, &a, 0), SS$_ILLRSDM);
    EXPECT_NORMAL(Join(&id, 0300, RSDM$M_LOCK));
    EXPECT_STATUS(EnqIn(id, &a, LCK$M_VALBLK), SS$_ILLRSDM);
    EXPECT_NORMAL(Join(&id, 0300, RSDM$M_LOCK | RSDM$M_READ));
    GRANTED(EnqIn(id, &a, LCK$M_VALBLK), &a);
    for (other = 0; other < 10; ++other) GRANTED(Convert(&a, EX, 0), &a);
    EXPECT_STATUS(Convert(&a, NL, LCK$M_VALBLK), SS$_ILLRSDM);
    EXPECT_STATUS(sys$deq(a.id, a.value, 0, 0), SS$_ILLRSDM);
    EXPECT_NORMAL(Deq(&a, 0));
  }

  CASE("leaves a domain once the association's locks have gone", MANUAL, 0) {
    const Quad bytes = Jpi(0, JPI$_BYTCNT);
    EXPECT_NORMAL(Join(&id, 0300, 0));
    EXPECT_NORMAL(Join(&other, 0300, 0));
    EXPECT(id != other && Jpi(0, JPI$_BYTCNT) < bytes);
    GRANTED(EnqIn(id, &a, 0), &a);
    EXPECT_STATUS(Leave(id), SS$_RSDM_ACTIVE);
    EXPECT_NORMAL(Leave(other));
    EXPECT_NORMAL(Deq(&a, 0));
    EXPECT_NORMAL(Leave(id));
    EXPECT_STATUS(Leave(id), SS$_RSDMNOTFOU);
    EXPECT_EQ(Jpi(0, JPI$_BYTCNT), bytes);
  }

  CASE("keeps an inner mode's association from user mode", INFERENCE, 0) {
    EXPECT_NORMAL(InExecutiveMode(JoinInner, 0300));
    EXPECT_STATUS(Leave(d.id), SS$_IVMODE);
    EXPECT_STATUS(EnqIn(d.id, &a, 0), SS$_NODOMAIN);
    EXPECT_STATUS(EnqIn(999, &a, 0), SS$_NODOMAIN);
  }

  CASE("refuses a bad function, domain, access or address", INFERENCE, 0) {
    EXPECT_STATUS(sys$set_resource_domain(99, &id, 0300, 0, 0, 0), SS$_BADPARAM);
    EXPECT_STATUS(Join(&id, 040000, 0), SS$_BADPARAM);
    EXPECT_STATUS(Join(&id, 0x10001, 0), SS$_BADPARAM);
    EXPECT_STATUS(Join(&id, 0300, 8), SS$_BADPARAM);
    EXPECT_STATUS(Join(0, 0300, 0), SS$_BADPARAM);
    EXPECT_STATUS(Join(ReadOnly(), 0300, 0), SS$_ACCVIO);
  }
}

void LockOwnershipCases(void) {
  Service("$ENQ");
  SublockCases();
  ModeCases();
  DomainCases();
}
