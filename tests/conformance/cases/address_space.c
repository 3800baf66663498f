#include "conformance.h"
#include "harness/memory.h"

static int DeleteAsExecutive(unsigned address) {
  return sys$deltva(PagesAt(address, 1), 0, PSL$C_EXEC);
}

static int DeleteForUser(unsigned address) {
  return sys$deltva(PagesAt(address, 1), 0, PSL$C_USER);
}

static void ExpansionCases(void) {
  Range first, second;
  Extent added;

  Service("$EXPREG");

  CASE("adds zeroed pages to P0, and rounds pagelets up to pages", MANUAL, 0) {
    static const char zeros[2 * PAGE];
    EXPECT_NORMAL(sys$expreg(17, &first));
    EXPECT_EQ(first.start % PAGE, 0);
    EXPECT_EQ(SIZE_OF(first), 2 * PAGE);
    EXPECT(first.end < VA$M_P1);
    EXPECT(memcmp(BYTES(first.start), zeros, sizeof zeros) == 0);
    EXPECT(Writable(BYTES(first.end - 7)));
  }

  CASE("adds at the end, which comes back when the last pages are deleted", MANUAL, 0) {
    EXPECT_NORMAL(sys$expreg(1, &first));
    EXPECT_NORMAL(sys$expreg(1, &second));
    EXPECT(second.start > first.end);
    EXPECT_NORMAL(sys$deltva(&second));
    EXPECT_EQ(NewPages(1), second.start);
  }

  CASE("expands P1 downwards, and returns the higher address first", MANUAL, 0) {
    EXPECT_NORMAL(sys$expreg(16, &first, 0, 1));
    EXPECT_EQ(first.start - first.end, PAGE - 1);
    EXPECT(first.end >= VA$M_P1 && first.start < SYSTEM_SPACE);
    EXPECT_NORMAL(sys$expreg(16, &second, 0, 1));
    EXPECT(second.start < first.end);
    EXPECT_NORMAL(sys$deltva(&second));
    EXPECT(Writable(BYTES(first.end)) && !Readable(BYTES(second.end)));
  }

  CASE("refuses a count of 0, or one that no region could hold", MANUAL, 0) {
    EXPECT_STATUS(sys$expreg(0, &first), SS$_ILLPAGCNT);
    EXPECT(NOTHING(first));
    EXPECT_STATUS(sys$expreg(-1, &first), SS$_ILLPAGCNT);
    EXPECT_STATUS(sys$expreg(VA$M_P1 / PAGELET + 1, &first), SS$_ILLPAGCNT);
  }

  CASE("says when the region is full", INFERENCE, 0) {
    EXPECT_NORMAL(sys$cretva(PagesAt(VA$M_P1 - PAGE, 1)));
    EXPECT_STATUS(sys$expreg(1, &first), SS$_VASFULL);
    EXPECT(NOTHING(first));
  }

  CASE("adds nothing if it cannot return the range", INFERENCE, 0) {
    const unsigned next = NewPages(1);
    EXPECT_NORMAL(sys$deltva(PagesAt(next, 1)));
    EXPECT_STATUS(sys$expreg(1, ReadOnly()), SS$_ACCVIO);
    EXPECT_EQ(NewPages(1), next);
  }

  CASE("adds at the first free address that $GETJPI gives", MANUAL, 0) {
    Helper helper;
    Quad p0, p1, p2;
    HELPER(&helper) {
      Tell(NewPages(1));
      sys$hiber();
    }
    p0 = Jpi(0, JPI$_FREP0VA);
    EXPECT_EQ(NewPages(1), p0);
    EXPECT_EQ(Jpi(0, JPI$_P0_FIRST_FREE_VA_64), p0 + PAGE);
    p1 = Jpi(0, JPI$_FREP1VA);
    EXPECT_NORMAL(sys$expreg(1, &first, 0, 1));
    EXPECT_EQ(first.end, p1);
    p2 = Jpi(0, JPI$_P2_FIRST_FREE_VA_64);
    EXPECT_NORMAL(sys$expreg_64(QuadRef(VA$C_P2), PAGE, 0, 0, INTO(added)));
    EXPECT_EQ((size_t)added.start, p2);
    START(&helper);
    p0 = HEAR(&helper);
    EXPECT(Jpi(helper.pid, JPI$_FREP0VA) > p0);
  }

  Service("$EXPREG_64");

  CASE("adds bytes to any of the three regions, and returns the lowest address", MANUAL, 0) {
    int region;
    for (region = VA$C_P0; region <= VA$C_P2; ++region) {
      EXPECT_NORMAL(sys$expreg_64(QuadRef(region), 3 * PAGE, 0, 0, INTO(added)));
      EXPECT_EQ(added.length, 3 * PAGE);
      EXPECT(Writable(added.start) && Writable(added.start + 3 * PAGE - 8));
      EXPECT((size_t)added.start >= (unsigned)region * VA$M_P1);
      EXPECT(region == VA$C_P2 || (size_t)added.start < (region + 1u) * VA$M_P1);
    }
  }

  CASE("refuses a bad region, length, flag or output", MANUAL, 0) {
    Quad* p2 = QuadRef(VA$C_P2);
    added.length = 5;
    EXPECT_STATUS(sys$expreg_64(QuadRef(999), PAGE, 0, 0, INTO(added)), SS$_IVREGID);
    EXPECT(added.start == NO_ADDRESS && added.length == 5);
    EXPECT_STATUS(sys$expreg_64(p2, PAGELET, 0, 0, INTO(added)), SS$_LEN_NOTPAGMULT);
    EXPECT_STATUS(sys$expreg_64(p2, PAGE, 0, 1, INTO(added)), SS$_IVVAFLG);
    EXPECT_STATUS(sys$expreg_64(p2, -(Quad)PAGE, 0, 0, INTO(added)), SS$_REGISFULL);
    EXPECT_STATUS(sys$expreg_64(NO_ACCESS, PAGE, 0, 0, INTO(added)), SS$_ACCVIO);
    EXPECT_STATUS(sys$expreg_64(p2, PAGE, 0, 0, ReadOnly(), &added.length), SS$_ACCVIO);
    EXPECT_STATUS(sys$expreg_64(p2, PAGE, 0, 0, &added.start, 0), SS$_ACCVIO);
  }
}

static void CreationOfPagesCases(void) {
  Range range;
  Extent made;

  Service("$CRETVA");

  CASE("makes the pages that hold the two addresses", MANUAL, 0) {
    const unsigned hole = NewHole(4);
    EXPECT_NORMAL(sys$cretva(RangeOf(hole + PAGE + 9, hole + 2 * PAGE), &range));
    EXPECT(range.start == hole + PAGE && range.end == hole + 3 * PAGE - 1);
    EXPECT(Writable(BYTES(hole + PAGE)) && Writable(BYTES(hole + 3 * PAGE - 8)));
    EXPECT(!Readable(BYTES(hole + PAGE - 8)) && !Readable(BYTES(hole + 3 * PAGE)));
  }

  CASE("takes the addresses in either order, and one address for one page", MANUAL, 0) {
    const unsigned hole = NewHole(3);
    EXPECT_NORMAL(sys$cretva(RangeOf(hole + PAGE, hole), &range));
    EXPECT(Writable(BYTES(hole)) && Writable(BYTES(hole + PAGE)));
    EXPECT(!Readable(BYTES(hole + 2 * PAGE)));
    EXPECT_NORMAL(sys$cretva(RangeOf(hole + 2 * PAGE, hole + 2 * PAGE), &range));
    EXPECT_EQ(SIZE_OF(range), PAGE);
  }

  CASE("zeroes the pages that exist already, and no others", MANUAL, 0) {
    const unsigned pages = NewPages(3);
    Poison(BYTES(pages), 3 * PAGE);
    EXPECT_NORMAL(sys$cretva(PagesAt(pages + PAGE, 1)));
    EXPECT(Untouched(BYTES(pages), PAGE) && Untouched(BYTES(pages + 2 * PAGE), PAGE));
    EXPECT(BYTES(pages)[PAGE] == 0 && BYTES(pages)[2 * PAGE - 1] == 0);
  }

  CASE("refuses system space, an inner mode's page and bad arguments", MANUAL, 0) {
    EXPECT_STATUS(sys$cretva(PagesAt(SYSTEM_SPACE, 1), &range), SS$_NOPRIV);
    EXPECT(NOTHING(range));
    EXPECT_STATUS(sys$cretva(PagesAt(ExecutivePage(), 1)), SS$_PAGOWNVIO);
    EXPECT_STATUS(sys$cretva(NO_ACCESS), SS$_ACCVIO);
    EXPECT_STATUS(sys$cretva(PagesAt(NewHole(1), 1), ReadOnly()), SS$_ACCVIO);
  }

  Service("$CRETVA_64");

  CASE("replaces pages unless it is told not to", MANUAL, 0) {
    Quad* p0 = QuadRef(VA$C_P0);
    char* hole = BYTES(NewHole(1));
    EXPECT_NORMAL(sys$cretva_64(p0, hole, PAGE, 0, VA$M_NO_OVERMAP, INTO(made)));
    EXPECT(made.start == hole && made.length == PAGE);
    *hole = 1;
    EXPECT_STATUS(sys$cretva_64(p0, hole, PAGE, 0, VA$M_NO_OVERMAP, INTO(made)), SS$_VA_IN_USE);
    EXPECT(made.start == NO_ADDRESS && *hole == 1);
    EXPECT_NORMAL(sys$cretva_64(p0, hole, PAGE, 0, 0, INTO(made)));
    EXPECT_EQ(*hole, 0);
  }

  CASE("refuses a bad address, length, flag or region", MANUAL, 0) {
    Quad* p0 = QuadRef(VA$C_P0);
    char* hole = BYTES(NewHole(2));
    EXPECT_STATUS(sys$cretva_64(p0, hole + PAGE / 2, PAGE, 0, 0, INTO(made)), SS$_VA_NOTPAGALGN);
    EXPECT_STATUS(sys$cretva_64(p0, hole, PAGE / 2, 0, 0, INTO(made)), SS$_LEN_NOTPAGMULT);
    EXPECT_STATUS(sys$cretva_64(p0, hole, PAGE, 0, 0x100, INTO(made)), SS$_IVVAFLG);
    EXPECT_STATUS(sys$cretva_64(p0, hole, -(Quad)PAGE, 0, 0, INTO(made)), SS$_PAGNOTINREG);
    EXPECT_STATUS(sys$cretva_64(QuadRef(VA$C_P2), hole, PAGE, 0, 0, INTO(made)), SS$_PAGNOTINREG);
    EXPECT_STATUS(sys$cretva_64(QuadRef(999), hole, PAGE, 0, 0, INTO(made)), SS$_IVREGID);
    EXPECT(!Readable(hole));
  }
}

static void DeletionOfPagesCases(void) {
  Range range;
  Extent pages, deleted;

  Service("$DELTVA");

  CASE("deletes the pages that hold the two addresses, and no others", MANUAL, 0) {
    const unsigned start = NewPages(3);
    EXPECT_NORMAL(sys$deltva(RangeOf(start + PAGE + 1, start + PAGE + 2), &range));
    EXPECT(range.start == start + PAGE && SIZE_OF(range) == PAGE);
    EXPECT(!Readable(BYTES(start + PAGE)) && !Readable(BYTES(start + 2 * PAGE - 8)));
    EXPECT(Writable(BYTES(start + PAGE - 8)) && Writable(BYTES(start + 2 * PAGE)));
  }

  CASE("passes over pages that do not exist", MANUAL, 0) {
    const unsigned hole = NewHole(1);
    EXPECT_NORMAL(sys$deltva(PagesAt(hole, 1)));
    EXPECT_NORMAL(sys$deltva(PagesAt(hole - PAGE, 3)));
    EXPECT(!Readable(BYTES(hole - PAGE)) && !Readable(BYTES(hole + PAGE)));
  }

  CASE("deletes an inner mode's page only for that mode", MANUAL, 0) {
    const unsigned page = ExecutivePage();
    EXPECT_STATUS(sys$deltva(PagesAt(page, 1), &range, PSL$C_KERNEL), SS$_PAGOWNVIO);
    EXPECT(NOTHING(range));
    EXPECT_STATUS(InExecutiveMode(DeleteForUser, page), SS$_PAGOWNVIO);
    EXPECT_NORMAL(InExecutiveMode(DeleteAsExecutive, page));
    EXPECT_NORMAL(sys$cretva(PagesAt(page, 1)));
  }

  CASE("refuses system space and bad arguments", MANUAL, 0) {
    const unsigned page = NewPages(1);
    EXPECT_STATUS(sys$deltva(RangeOf(page, SYSTEM_SPACE)), SS$_NOPRIV);
    EXPECT_STATUS(sys$deltva(RangeOf(-1, -1)), SS$_NOPRIV);
    EXPECT_STATUS(sys$deltva(NO_ACCESS), SS$_ACCVIO);
    EXPECT_STATUS(sys$deltva(PagesAt(page, 1), ReadOnly()), SS$_ACCVIO);
    EXPECT(Writable(BYTES(page)));
  }

  Service("$DELTVA_64");

  CASE("deletes whole pages of the region that it is given", MANUAL, 0) {
    Quad* p2 = QuadRef(VA$C_P2);
    EXPECT_NORMAL(sys$expreg_64(p2, 2 * PAGE, 0, 0, INTO(pages)));
    EXPECT_STATUS(sys$deltva_64(p2, pages.start + 8, PAGE, 0, INTO(deleted)), SS$_VA_NOTPAGALGN);
    EXPECT_STATUS(sys$deltva_64(p2, pages.start, 8, 0, INTO(deleted)), SS$_LEN_NOTPAGMULT);
    EXPECT_STATUS(sys$deltva_64(QuadRef(VA$C_P0), pages.start, PAGE, 0, INTO(deleted)),
                  SS$_PAGNOTINREG);
    EXPECT_STATUS(sys$deltva_64(QuadRef(999), pages.start, PAGE, 0, INTO(deleted)), SS$_IVREGID);
    EXPECT(deleted.start == NO_ADDRESS && Writable(pages.start));
    EXPECT_NORMAL(sys$deltva_64(p2, pages.start, PAGE, 0, INTO(deleted)));
    EXPECT(deleted.start == pages.start && deleted.length == PAGE);
    EXPECT(!Readable(pages.start) && Writable(pages.start + PAGE));
  }
}

void AddressSpaceCases(void) {
  ExpansionCases();
  CreationOfPagesCases();
  DeletionOfPagesCases();
}
