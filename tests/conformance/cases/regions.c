#include "conformance.h"
#include "harness/memory.h"

#define MEGABYTE 0x100000u

static Quad id;
static Extent region;

static int MakeRegion(unsigned length, unsigned flags) {
  return sys$create_region_64(length, VA$C_REGION_UCREATE_UOWN, flags, &id, INTO(region));
}

static int MakeProtectedRegion(unsigned protection) {
  return sys$create_region_64(MEGABYTE, protection, 0, &id, INTO(region));
}

static int AddExecutivePage(unsigned mode) {
  Extent added;
  return sys$expreg_64(&id, PAGE, mode, 0, INTO(added));
}

static REGSUM Summary(Quad region_id) {
  REGSUM summary;
  unsigned length;
  EXPECT_NORMAL(
      sys$get_region_info(VA$_REGSUM_BY_ID, &region_id, 0, 0, sizeof summary, &summary, &length));
  EXPECT_EQ(length, VA$C_REGSUM_LENGTH);
  return summary;
}

static void RegionCreationCases(void) {
  Extent pages;

  Service("$CREATE_REGION_64");

  CASE("reserves addresses, which pages then fill from the bottom", MANUAL, 0) {
    EXPECT_NORMAL(MakeRegion(3 * PAGE, 0));
    EXPECT(region.length == 3 * PAGE && (size_t)region.start >= SYSTEM_SPACE);
    EXPECT(!Readable(region.start));
    EXPECT_NORMAL(sys$expreg_64(&id, PAGE, 0, 0, INTO(pages)));
    EXPECT(pages.start == region.start && Writable(pages.start));
    EXPECT_STATUS(sys$expreg_64(&id, 3 * PAGE, 0, 0, INTO(pages)), SS$_REGISFULL);
    EXPECT_NORMAL(sys$expreg_64(&id, 2 * PAGE, 0, 0, INTO(pages)));
    EXPECT(pages.start == region.start + PAGE);
  }

  CASE("makes a descending region", MANUAL, 0) {
    EXPECT_NORMAL(MakeRegion(MEGABYTE, VA$M_DESCEND));
    EXPECT_NORMAL(sys$expreg_64(&id, 2 * PAGE, 0, 0, INTO(pages)));
    EXPECT(pages.start == region.start + MEGABYTE - 2 * PAGE);
    EXPECT_NORMAL(sys$expreg_64(&id, PAGE, 0, 0, INTO(pages)));
    EXPECT(pages.start == region.start + MEGABYTE - 3 * PAGE);
  }

  CASE("makes one in P0 or P1, which the default region no longer has", MANUAL, 0) {
    EXPECT_NORMAL(MakeRegion(MEGABYTE, VA$M_P0_SPACE));
    EXPECT((size_t)region.start + MEGABYTE <= VA$M_P1);
    EXPECT_STATUS(sys$cretva_64(QuadRef(VA$C_P0), region.start, PAGE, 0, 0, INTO(pages)),
                  SS$_PAGNOTINREG);
    EXPECT_NORMAL(sys$cretva_64(&id, region.start, PAGE, 0, 0, INTO(pages)));
    EXPECT(BYTES(NewPages(1)) < region.start);
    EXPECT_NORMAL(MakeRegion(MEGABYTE, VA$M_P1_SPACE));
    EXPECT((size_t)region.start >= VA$M_P1 && (size_t)region.start < SYSTEM_SPACE);
  }

  CASE("takes an address, if that is in no other region", MANUAL, 0) {
    const unsigned any = VA$C_REGION_UCREATE_UOWN;
    Address64 below;
    EXPECT_NORMAL(MakeRegion(MEGABYTE, 0));
    below = region.start - 2 * PAGE;
    EXPECT_STATUS(sys$create_region_64(3 * PAGE, any, 0, &id, INTO(pages), below), SS$_VA_IN_USE);
    EXPECT_STATUS(sys$create_region_64(PAGE, any, 0, &id, INTO(pages), below + 8),
                  SS$_VA_NOTPAGALGN);
    EXPECT_NORMAL(sys$create_region_64(2 * PAGE, any, 0, &id, INTO(pages), below));
    EXPECT(pages.start == below);
  }

  CASE("keeps an outer mode from making pages in the region", MANUAL, 0) {
    EXPECT_NORMAL(InExecutiveMode(MakeProtectedRegion, VA$C_REGION_ECREATE_EOWN));
    EXPECT_STATUS(sys$expreg_64(&id, PAGE, 0, 0, INTO(pages)), SS$_IVACMODE);
    EXPECT_NORMAL(InExecutiveMode(AddExecutivePage, PSL$C_EXEC));
    EXPECT_NORMAL(MakeProtectedRegion(VA$C_REGION_KCREATE_KOWN));
    EXPECT_EQ(Summary(id).va$l_region_protection, VA$C_REGION_UCREATE_UOWN);
  }

  CASE("rounds one for shared page tables to 8 MB, and keeps other pages out", MANUAL, 0) {
    EXPECT_NORMAL(MakeRegion(MEGABYTE, VA$M_SHARED_PTS));
    EXPECT(region.length == 8 * MEGABYTE && (size_t)region.start % (8 * MEGABYTE) == 0);
    EXPECT_STATUS(sys$expreg_64(&id, PAGE, 0, 0, INTO(pages)), SS$_NOSHPTS);
    EXPECT_STATUS(sys$cretva_64(&id, region.start, PAGE, 0, 0, INTO(pages)), SS$_NOSHPTS);
  }

  CASE("refuses a bad length, flag or output", MANUAL, 0) {
    EXPECT_STATUS(MakeRegion(PAGELET, 0), SS$_LEN_NOTPAGMULT);
    EXPECT_STATUS(MakeRegion(PAGE, VA$M_P0_SPACE | VA$M_P1_SPACE), SS$_IVREGFLG);
    EXPECT_STATUS(MakeRegion(PAGE, 0x10000), SS$_IVREGFLG);
    EXPECT_STATUS(MakeRegion(VA$M_P1, VA$M_P0_SPACE), SS$_VASFULL);
    EXPECT_STATUS(sys$create_region_64(-(Quad)PAGE, 0, 0, &id, INTO(region)), SS$_VASFULL);
    EXPECT_STATUS(sys$create_region_64(PAGE, 0, 0, ReadOnly(), INTO(region)), SS$_ACCVIO);
    EXPECT(id == 0 && region.start == 0);
  }
}

static void RegionDeletionCases(void) {
  Extent pages, deleted;

  Service("$DELETE_REGION_64");

  CASE("deletes the region and its pages", MANUAL, 0) {
    EXPECT_NORMAL(MakeRegion(MEGABYTE, 0));
    EXPECT_NORMAL(sys$cretva_64(&id, region.start + PAGE, 2 * PAGE, 0, 0, INTO(pages)));
    EXPECT_NORMAL(sys$delete_region_64(&id, 0, INTO(deleted)));
    EXPECT(deleted.start == pages.start && deleted.length == 2 * PAGE && !Readable(pages.start));
    EXPECT_STATUS(sys$expreg_64(&id, PAGE, 0, 0, INTO(pages)), SS$_IVREGID);
    EXPECT_STATUS(sys$delete_region_64(&id, 0, INTO(deleted)), SS$_IVREGID);
  }

  CASE("refuses the default regions", MANUAL, 0) {
    EXPECT_STATUS(sys$delete_region_64(QuadRef(VA$C_P0), 0, INTO(deleted)), SS$_IVREGID);
    EXPECT_STATUS(sys$delete_region_64(QuadRef(VA$C_P2), 0, INTO(deleted)), SS$_IVREGID);
    EXPECT(deleted.start == NO_ADDRESS);
  }

  CASE("empties an inner mode's region, and leaves it", MANUAL, 0) {
    EXPECT_NORMAL(InExecutiveMode(MakeProtectedRegion, VA$C_REGION_UCREATE_EOWN));
    EXPECT_NORMAL(sys$expreg_64(&id, PAGE, 0, 0, INTO(pages)));
    EXPECT_STATUS(sys$delete_region_64(&id, 0, INTO(deleted)), SS$_REGOWNVIO);
    EXPECT(deleted.start == pages.start && !Readable(pages.start));
    EXPECT_NORMAL(sys$expreg_64(&id, PAGE, 0, 0, INTO(pages)));
  }

  CASE("leaves a region that holds an inner mode's page", MANUAL, 0) {
    EXPECT_NORMAL(MakeRegion(MEGABYTE, 0));
    EXPECT_NORMAL(InExecutiveMode(AddExecutivePage, PSL$C_EXEC));
    EXPECT_STATUS(sys$delete_region_64(&id, 0, INTO(deleted)), SS$_PAGOWNVIO);
    EXPECT_EQ(Summary(id).va$q_region_size, MEGABYTE);
  }
}

static void RegionInformationCases(void) {
  REGSUM found;
  Extent pages;
  unsigned length;

  Service("$GET_REGION_INFO");

  CASE("describes a region, by id or by address", MANUAL, 0) {
    EXPECT_NORMAL(MakeRegion(MEGABYTE, 0));
    EXPECT_NORMAL(sys$expreg_64(&id, PAGE, 0, 0, INTO(pages)));
    EXPECT_NORMAL(sys$get_region_info(VA$_REGSUM_BY_VA, 0, region.start + MEGABYTE - 1, 0,
                                      sizeof found, &found, &length));
    EXPECT(found.va$q_region_id == id && found.va$l_flags == 0);
    EXPECT(found.va$pq_start_va == region.start && found.va$q_region_size == MEGABYTE);
    EXPECT(found.va$pq_first_free_va == region.start + PAGE);
    EXPECT(Summary(id).va$pq_start_va == region.start);
    EXPECT(Summary(VA$C_P1).va$l_flags & VA$M_DESCEND);
  }

  CASE("lists every region in the order of their addresses", MANUAL, 0) {
    Quad expected[6];
    Address64 next = NO_ADDRESS;
    int i;
    expected[0] = VA$C_P0;
    EXPECT_NORMAL(MakeRegion(PAGE, VA$M_P0_SPACE));
    expected[1] = id;
    EXPECT_NORMAL(MakeRegion(PAGE, VA$M_P1_SPACE));
    expected[2] = id;
    expected[3] = VA$C_P1;
    expected[4] = VA$C_P2;
    EXPECT_NORMAL(MakeRegion(PAGE, 0));
    expected[5] = id;
    for (i = 0; i < COUNT(expected); ++i) {
      EXPECT_NORMAL(
          sys$get_region_info(VA$_NEXT_REGSUM_BY_VA, 0, next, 0, sizeof found, &found, &length));
      EXPECT_EQ(found.va$q_region_id, expected[i]);
      next = (Address64)found.va$pq_start_va + found.va$q_region_size;
    }
    EXPECT_STATUS(
        sys$get_region_info(VA$_NEXT_REGSUM_BY_VA, 0, next, 0, sizeof found, &found, &length),
        SS$_NOMOREREG);
    EXPECT_STATUS(sys$get_region_info(VA$_REGSUM_BY_VA, 0, next, 0, sizeof found, &found, &length),
                  SS$_PAGNOTINREG);
  }

  CASE("fills no more than the buffer", MANUAL, 0) {
    Poison(&found, sizeof found);
    EXPECT_NORMAL(
        sys$get_region_info(VA$_REGSUM_BY_ID, QuadRef(VA$C_P2), 0, 0, 8, &found, &length));
    EXPECT(length == 8 && found.va$q_region_id == VA$C_P2 && Untouched(&found.va$l_flags, 32));
  }

  CASE("refuses a bad function, id or buffer", MANUAL, 0) {
    Quad* p0 = QuadRef(VA$C_P0);
    EXPECT_STATUS(sys$get_region_info(99, p0, 0, 0, 8, &found, &length), SS$_BADPARAM);
    EXPECT_STATUS(sys$get_region_info(VA$_REGSUM_BY_ID, QuadRef(999), 0, 0, 8, &found, &length),
                  SS$_IVREGID);
    EXPECT_STATUS(sys$get_region_info(VA$_REGSUM_BY_ID, p0, 0, 0, 8, ReadOnly(), &length),
                  SS$_ACCVIO);
  }
}

void RegionCases(void) {
  RegionCreationCases();
  RegionDeletionCases();
  RegionInformationCases();
}
