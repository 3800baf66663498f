#include "conformance.h"
#include "harness/memory.h"

static Extent first, second;

static unsigned CreateInP2(Quad length, Quad offset, unsigned flags) {
  return sys$crmpsc_gpfile_64(Text("S"), 0, 0, length, QuadRef(VA$C_P2), offset, 0, flags,
                              INTO(first));
}

static unsigned MapInP2(Quad offset, Quad length, unsigned flags) {
  return sys$mgblsc_64(Text("S"), 0, QuadRef(VA$C_P2), offset, length, 0, flags, INTO(second));
}

/* On VMS the account may lack the identifier, and Linux may let nothing be locked. */
static void ExpectResident(unsigned status) {
  if (status == SS$_NOMEMRESID || status == SS$_INSFLPGS) Skip("no memory can be made resident");
  EXPECT(status == SS$_CREATED || status == SS$_CREATED_SHPT);
}

static void PageFileCases(void) {
  Range classic;

  Service("$CREATE_GPFILE");

  CASE("makes a permanent section, and only a new one", MANUAL, 0) {
    EXPECT_STATUS(sys$create_gpfile(Text("S"), 0, 0, 2 * PAGE, 0, 0), SS$_CREATED);
    EXPECT(SectionExists("S"));
    EXPECT_STATUS(sys$create_gpfile(Text("S"), 0, 0, 2 * PAGE, 0, 0), SS$_DUPLNAM);
    EXPECT_NORMAL(MapSection("S", SEC$M_WRT, &classic));
    EXPECT_EQ(SIZE_OF(classic), 2 * PAGE);
    EXPECT_NORMAL(sys$dgblsc(0, Text("S")));
  }

  CASE("names the privilege that is lacking, and refuses bad arguments", MANUAL, 0) {
    EXPECT_STATUS(sys$create_gpfile(Text("S"), 0, 0, 0, 0, 0), SS$_LEN_NOTPAGMULT);
    EXPECT_STATUS(sys$create_gpfile(Text("S"), 0, 0, PAGELET, 0, 0), SS$_LEN_NOTPAGMULT);
    EXPECT_STATUS(sys$create_gpfile(Text("S"), 0, 0, -(Quad)PAGE, 0, 0), SS$_GPTFULL);
    EXPECT_STATUS(sys$create_gpfile(Text("S"), 0, 0, PAGE, 0, SEC$M_EXPREG), SS$_IVSECFLG);
    EXPECT_STATUS(sys$create_gpfile(Text(""), 0, 0, PAGE, 0, 0), SS$_IVLOGNAM);
    EXPECT_STATUS(sys$create_gpfile(NO_ACCESS, 0, 0, PAGE, 0, 0), SS$_ACCVIO);
    KeepOnlyPrivileges(PRIV(PRMGBL));
    EXPECT_STATUS(sys$create_gpfile(Text("S"), 0, 0, PAGE, 0, SEC$M_SYSGBL), SS$_NOSYSGBL);
    KeepOnlyPrivileges(0);
    EXPECT_STATUS(sys$create_gpfile(Text("S"), 0, 0, PAGE, 0, 0), SS$_NOPRMGBL);
  }

  Service("$CRMPSC_GPFILE_64");

  CASE("makes a temporary section that the classic services share", MANUAL, 0) {
    EXPECT_STATUS(CreateInP2(2 * PAGE, 0, SEC$M_EXPREG), SS$_CREATED);
    EXPECT(first.length == 2 * PAGE && (size_t)first.start >= SYSTEM_SPACE);
    first.start[PAGE] = 'x';
    EXPECT_NORMAL(MapSection("S", 0, &classic));
    EXPECT_EQ(BYTES(classic.start)[PAGE], 'x');
    EXPECT_NORMAL(sys$deltva(&classic));
    EXPECT_NORMAL(sys$deltva_64(QuadRef(VA$C_P2), first.start, first.length, 0, INTO(second)));
    EXPECT(!SectionExists("S"));
  }

  CASE("maps a part at an address, until the region is deleted", MANUAL, 0) {
    Quad id;
    Extent region;
    EXPECT_NORMAL(sys$create_region_64(4 * PAGE, VA$C_REGION_UCREATE_UOWN, 0, &id, INTO(region)));
    EXPECT_STATUS(sys$crmpsc_gpfile_64(Text("S"), 0, 0, 8 * PAGE, &id, PAGE, 0, 0, INTO(first),
                                       region.start + PAGE, 2 * PAGE),
                  SS$_CREATED);
    EXPECT(first.start == region.start + PAGE && first.length == 2 * PAGE);
    EXPECT(!Readable(first.start + 2 * PAGE));
    EXPECT_STATUS(sys$mgblsc_64(Text("S"), 0, &id, 0, 0, 0, SEC$M_EXPREG, INTO(second)),
                  SS$_REGISFULL);
    EXPECT_NORMAL(sys$delete_region_64(&id, 0, INTO(second)));
    EXPECT(!SectionExists("S"));
  }

  CASE("refuses bad lengths, offsets, flags and regions", MANUAL, 0) {
    Quad* p0 = QuadRef(VA$C_P0);
    char* hole = BYTES(NewHole(1));
    EXPECT_STATUS(CreateInP2(0, 0, SEC$M_EXPREG), SS$_LEN_NOTPAGMULT);
    EXPECT(first.start == NO_ADDRESS);
    EXPECT_STATUS(CreateInP2(PAGE, 8, SEC$M_EXPREG), SS$_OFF_NOTPAGALGN);
    EXPECT_STATUS(CreateInP2(PAGE, PAGE, SEC$M_EXPREG), SS$_OFFSET_TOO_BIG);
    EXPECT_STATUS(CreateInP2(PAGE, 0, SEC$M_EXPREG | SEC$M_NO_OVERMAP), SS$_IVSECFLG);
    EXPECT_STATUS(CreateInP2(PAGE, 0, SEC$M_EXPREG | SEC$M_CRF), SS$_IVSECFLG);
    EXPECT_STATUS(
        sys$crmpsc_gpfile_64(Text("S"), 0, 0, PAGE, p0, 0, 0, SEC$M_EXPREG, INTO(first), hole),
        SS$_IVSECFLG);
    EXPECT_STATUS(sys$crmpsc_gpfile_64(Text("S"), 0, 0, PAGE, p0, 0, 0, 0, INTO(first), hole + 8),
                  SS$_VA_NOTPAGALGN);
    EXPECT_STATUS(
        sys$crmpsc_gpfile_64(Text("S"), 0, 0, PAGE, QuadRef(999), 0, 0, SEC$M_EXPREG, INTO(first)),
        SS$_IVREGID);
    EXPECT(!SectionExists("S"));
  }

  Service("$MGBLSC_64");

  CASE("maps the rest of a section or a part, for reading or writing", MANUAL, 0) {
    EXPECT_STATUS(CreateInP2(4 * PAGE, 0, SEC$M_EXPREG), SS$_CREATED);
    first.start[PAGE] = 'x';
    EXPECT_NORMAL(MapInP2(PAGE, 0, SEC$M_EXPREG));
    EXPECT(second.length == 3 * PAGE && *second.start == 'x' && !Writable(second.start));
    EXPECT_NORMAL(MapInP2(PAGE, PAGE, SEC$M_EXPREG | SEC$M_WRT));
    EXPECT(second.length == PAGE && Writable(second.start));
  }

  CASE("refuses an unknown name, and bad flags, offsets and lengths", MANUAL, 0) {
    EXPECT_STATUS(MapInP2(0, 0, SEC$M_EXPREG), SS$_NOSUCHSEC);
    EXPECT(second.start == NO_ADDRESS);
    EXPECT_STATUS(CreateInP2(PAGE, 0, SEC$M_EXPREG), SS$_CREATED);
    EXPECT_STATUS(MapInP2(0, 0, SEC$M_EXPREG | SEC$M_PAGFIL), SS$_IVSECFLG);
    EXPECT_STATUS(MapInP2(PAGELET, 0, SEC$M_EXPREG), SS$_OFF_NOTPAGALGN);
    EXPECT_STATUS(MapInP2(0, PAGELET, SEC$M_EXPREG), SS$_LEN_NOTPAGMULT);
    EXPECT_STATUS(MapInP2(-(Quad)PAGE, 0, SEC$M_EXPREG), SS$_OFFSET_TOO_BIG);
  }
}

static void ResidentCases(void) {
  Quad reserved = 1;

  Service("$CREATE_GDZRO");

  CASE("makes a permanent section that is no page file section", MANUAL, 0) {
    ExpectResident(sys$create_gdzro(Text("S"), 0, 0, PAGE, 0, SEC$M_RAD_HINT, &reserved, 1));
    EXPECT_EQ(reserved, 0);
    EXPECT_STATUS(sys$create_gdzro(Text("S"), 0, 0, PAGE, 0, 0), SS$_DUPLNAM);
    EXPECT_STATUS(CreateInP2(PAGE, 0, SEC$M_EXPREG), SS$_GBLSEC_MISMATCH);
    EXPECT_NORMAL(sys$dgblsc(0, Text("S")));
  }

  CASE("refuses a bad RAD, flag or length", MANUAL, 0) {
    EXPECT_STATUS(sys$create_gdzro(Text("S"), 0, 0, PAGE, 0, SEC$M_RAD_HINT, 0, BIT(63)),
                  SS$_BADRAD);
    EXPECT_STATUS(sys$create_gdzro(Text("S"), 0, 0, PAGE, 0, SEC$M_PAGFIL), SS$_IVSECFLG);
    EXPECT_STATUS(sys$create_gdzro(Text("S"), 0, 0, PAGELET, 0, 0), SS$_LEN_NOTPAGMULT);
    EXPECT_STATUS(sys$create_gdzro(Text("S"), 0, 0, PAGE, 0, 0, ReadOnly()), SS$_ACCVIO);
  }

  Service("$CRMPSC_GDZRO_64");

  CASE("maps into a region for shared page tables, which takes no other section", MANUAL, 0) {
    Quad id;
    Extent region;
    EXPECT_NORMAL(
        sys$create_region_64(PAGE, VA$C_REGION_UCREATE_UOWN, VA$M_SHARED_PTS, &id, INTO(region)));
    EXPECT_STATUS(sys$crmpsc_gpfile_64(Text("S"), 0, 0, PAGE, &id, 0, 0, SEC$M_EXPREG, INTO(first)),
                  SS$_NOSHPTS);
    ExpectResident(
        sys$crmpsc_gdzro_64(Text("S"), 0, 0, PAGE, &id, 0, 0, SEC$M_EXPREG, INTO(first)));
    *first.start = 'x';
    EXPECT_NORMAL(MapInP2(0, 0, SEC$M_EXPREG));
    EXPECT(first.start == region.start && *second.start == 'x');
  }
}

void Section64Cases(void) {
  PageFileCases();
  ResidentCases();
}
