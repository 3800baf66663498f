#include "conformance.h"
#include "harness/memory.h"

static unsigned Protect(unsigned page, unsigned code) {
  unsigned char previous;
  EXPECT_NORMAL(sys$setprt(PagesAt(page, 1), 0, 0, code, &previous));
  return previous;
}

static void ProtectionCases(void) {
  Range range;
  Extent changed;
  unsigned previous;

  Service("$SETPRT");

  CASE("changes the pages that hold the two addresses, and keeps their contents", MANUAL, 0) {
    const unsigned start = NewPages(3);
    Poison(BYTES(start), 3 * PAGE);
    EXPECT_NORMAL(sys$setprt(RangeOf(start + PAGE + 1, start + PAGE + 1), &range, 0, PRT$C_UR));
    EXPECT(range.start == start + PAGE && SIZE_OF(range) == PAGE);
    EXPECT(!Writable(BYTES(start + PAGE)) && !Writable(BYTES(start + 2 * PAGE - 8)));
    EXPECT(Writable(BYTES(start + PAGE - 8)) && Writable(BYTES(start + 2 * PAGE)));
    EXPECT(Untouched(BYTES(start), 3 * PAGE));
  }

  CASE("gives user mode what each code allows, and returns the code before", MANUAL, 0) {
    const unsigned page = NewPages(1);
    unsigned code, before = PRT$C_UW;
    for (code = PRT$C_KW; code <= PRT$C_UR; before = code++) {
      EXPECT_EQ(Protect(page, code), before);
      EXPECT_EQ(Readable(BYTES(page)), code == PRT$C_UW || code >= PRT$C_URSW);
      EXPECT_EQ(Writable(BYTES(page)), code == PRT$C_UW);
    }
  }

  CASE("turns no access into kernel read", MANUAL, 0) {
    const unsigned page = NewPages(1);
    Protect(page, PRT$C_NA);
    EXPECT(!Readable(BYTES(page)));
    EXPECT_EQ(Protect(page, PRT$C_UW), PRT$C_KR);
  }

  CASE("returns the protection of the last page", MANUAL, 0) {
    const unsigned start = NewPages(2);
    unsigned char last;
    Protect(start + PAGE, PRT$C_URKW);
    EXPECT_NORMAL(sys$setprt(PagesAt(start, 2), 0, 0, PRT$C_UW, &last));
    EXPECT_EQ(last, PRT$C_URKW);
  }

  CASE("refuses a bad code, a missing page, an inner mode's page and system space", MANUAL, 0) {
    const unsigned hole = NewHole(1);
    EXPECT_STATUS(sys$setprt(PagesAt(hole - PAGE, 1), &range, 0, 1), SS$_IVPROTECT);
    EXPECT(NOTHING(range));
    EXPECT_STATUS(sys$setprt(PagesAt(hole - PAGE, 1), 0, 0, 16), SS$_IVPROTECT);
    EXPECT_STATUS(sys$setprt(PagesAt(hole, 1), 0, 0, PRT$C_UR), SS$_ACCVIO);
    EXPECT_STATUS(sys$setprt(PagesAt(VA$M_P1 - PAGE, 1), 0, 0, PRT$C_UR), SS$_LENVIO);
    EXPECT_STATUS(sys$setprt(PagesAt(ExecutivePage(), 1), 0, 0, PRT$C_UR), SS$_PAGOWNVIO);
    EXPECT_STATUS(sys$setprt(PagesAt(SYSTEM_SPACE, 1), 0, 0, PRT$C_UR), SS$_NOPRIV);
    EXPECT_STATUS(sys$setprt(PagesAt(hole - PAGE, 1), 0, 0, PRT$C_UR, ReadOnly()), SS$_ACCVIO);
    EXPECT(Writable(BYTES(hole - PAGE)));
  }

  Service("$SETPRT_64");

  CASE("protects the program's own data, against the services too", MANUAL, 0) {
    static char data[3 * PAGE];
    char* page = data + (PAGE - (size_t)data % PAGE);
    EXPECT_NORMAL(sys$setprt_64(page + 5, 1, 0, PRT$C_UR, INTO(changed), &previous));
    EXPECT(changed.start == page && changed.length == PAGE && previous == PRT$C_UW);
    EXPECT(Readable(page) && !Writable(page) && Writable(page + PAGE));
    EXPECT_NORMAL(sys$setprt_64(page, PAGE, 0, PRT$C_UW, INTO(changed), &previous));
    EXPECT(previous == PRT$C_UR && Writable(page));
  }

  CASE("refuses a missing page and a bad code", MANUAL, 0) {
    char* hole = BYTES(NewHole(1));
    EXPECT_STATUS(sys$setprt_64(hole, 1, 0, PRT$C_UR, INTO(changed), &previous), SS$_NOSUCHPAG);
    EXPECT(changed.start == NO_ADDRESS);
    EXPECT_STATUS(sys$setprt_64(hole - 1, 1, 0, 1, INTO(changed), &previous), SS$_IVPROTECT);
  }
}

static void LockingCases(void) {
  Range range;
  Extent locked;

  Service("$LKWSET");

  CASE("says whether any page was locked, and needs no privilege", MANUAL, 0) {
    const unsigned start = NewPages(2);
    KeepOnlyPrivileges(0);
    EXPECT_STATUS(sys$lkwset(RangeOf(start + 1, start + 1), &range), SS$_WASCLR);
    EXPECT(range.start == start && SIZE_OF(range) == PAGE);
    EXPECT_STATUS(sys$lkwset(PagesAt(start, 2)), SS$_WASSET);
  }

  CASE("forgets the lock of a page that is made again", INFERENCE, 0) {
    Range* page = PagesAt(NewPages(1), 1);
    EXPECT_STATUS(sys$lkwset(page), SS$_WASCLR);
    EXPECT_NORMAL(sys$cretva(page));
    EXPECT_STATUS(sys$lkwset(page), SS$_WASCLR);
  }

  CASE("refuses a missing or inaccessible page, an inner mode's and system space", MANUAL, 0) {
    const unsigned hole = NewHole(1);
    EXPECT_STATUS(sys$lkwset(PagesAt(hole, 1), &range), SS$_ACCVIO);
    EXPECT(NOTHING(range));
    Protect(hole + PAGE, PRT$C_KR);
    EXPECT_STATUS(sys$lkwset(PagesAt(hole + PAGE, 1)), SS$_ACCVIO);
    EXPECT_STATUS(sys$lkwset(PagesAt(ExecutivePage(), 1)), SS$_PAGOWNVIO);
    EXPECT_STATUS(sys$lkwset(PagesAt(SYSTEM_SPACE, 1)), SS$_NOPRIV);
    EXPECT_STATUS(sys$lkwset(NO_ACCESS), SS$_ACCVIO);
  }

  Service("$ULWSET");

  CASE("says whether every page was locked", MANUAL, 0) {
    const unsigned start = NewPages(3);
    EXPECT_STATUS(sys$lkwset(PagesAt(start, 3)), SS$_WASCLR);
    EXPECT_STATUS(sys$ulwset(PagesAt(start + PAGE, 1), &range), SS$_WASSET);
    EXPECT(range.start == start + PAGE && SIZE_OF(range) == PAGE);
    EXPECT_STATUS(sys$ulwset(PagesAt(start, 2)), SS$_WASCLR);
    EXPECT_STATUS(sys$ulwset(PagesAt(start + 2 * PAGE, 1)), SS$_WASSET);
    EXPECT_STATUS(sys$ulwset(PagesAt(NewHole(1), 1)), SS$_ACCVIO);
  }

  Service("$LCKPAG");

  CASE("and its inverse need PSWAPM", MANUAL, 0) {
    Range* page = PagesAt(NewPages(1), 1);
    KeepOnlyPrivileges(PRIV(PSWAPM));
    EXPECT_STATUS(sys$lckpag(page), SS$_WASCLR);
    EXPECT_STATUS(sys$lckpag(page), SS$_WASSET);
    EXPECT_STATUS(sys$ulkpag(page), SS$_WASSET);
    EXPECT_STATUS(sys$ulkpag(page), SS$_WASCLR);
    KeepOnlyPrivileges(0);
    EXPECT_STATUS(sys$lckpag(page, &range), SS$_NOPRIV);
    EXPECT(NOTHING(range));
    EXPECT_STATUS(sys$ulkpag(page), SS$_NOPRIV);
  }

  CASE("is a lock apart from the working set's", INFERENCE, 0) {
    Range* page = PagesAt(NewPages(1), 1);
    EXPECT_STATUS(sys$lkwset(page), SS$_WASCLR);
    EXPECT_STATUS(sys$lckpag(page), SS$_WASCLR);
    EXPECT_STATUS(sys$ulwset(page), SS$_WASSET);
    EXPECT_STATUS(sys$ulkpag(page), SS$_WASSET);
  }

  Service("$LKWSET_64");

  CASE("and its inverse take the program's own data", MANUAL, 0) {
    static char data[10];
    EXPECT_STATUS(sys$lkwset_64(data, 1, 0, INTO(locked)), SS$_WASCLR);
    EXPECT(locked.start == data - (size_t)data % PAGE && locked.length == PAGE);
    EXPECT_STATUS(sys$lkwset_64(data, 1, 0, INTO(locked)), SS$_WASSET);
    EXPECT_STATUS(sys$ulwset_64(data, 1, 0, INTO(locked)), SS$_WASSET);
    EXPECT_STATUS(sys$ulwset_64(data, 1, 0, INTO(locked)), SS$_WASCLR);
    EXPECT_STATUS(sys$lkwset_64(data, ALL_BITS, 0, INTO(locked)), SS$_PAGNOTINREG);
  }

  Service("$LCKPAG_64");

  CASE("and its inverse need PSWAPM", MANUAL, 0) {
    char* start = BYTES(NewPages(2));
    EXPECT_STATUS(sys$lckpag_64(start + PAGE - 1, 2, 0, INTO(locked)), SS$_WASCLR);
    EXPECT(locked.start == start && locked.length == 2 * PAGE);
    EXPECT_STATUS(sys$ulkpag_64(start, 2 * PAGE, 0, INTO(locked)), SS$_WASSET);
    DisablePrivileges(PRIV(PSWAPM));
    EXPECT_STATUS(sys$lckpag_64(start, PAGE, 0, INTO(locked)), SS$_NOPSWAPM);
    EXPECT(locked.start == NO_ADDRESS);
  }

  Service("$PURGE_WS");

  CASE("keeps the contents of the pages, and takes any range", INFERENCE, 0) {
    char* start = BYTES(NewPages(4));
    Poison(start, 4 * PAGE);
    EXPECT_NORMAL(sys$purge_ws(start + 1, 3 * PAGE));
    EXPECT_NORMAL(sys$purge_ws(start, ALL_BITS));
    EXPECT_NORMAL(sys$purgws(PagesAt((unsigned)(size_t)start, 4)));
    EXPECT(Untouched(start, 4 * PAGE));
  }
}

void PageAccessCases(void) {
  ProtectionCases();
  LockingCases();
}
