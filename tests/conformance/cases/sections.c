#include "conformance.h"
#include "harness/memory.h"

#define AT_END (PAGE_FILE | SEC$M_EXPREG)
#define NAME_OF_43 "A_SECTION_NAME_THAT_HAS_FORTY_THREE_LETTERS"

static Range first, second;

static unsigned CreateVersion(Quad* version) {
  return sys$crmpsc(RangeOf(0, 0), &first, 0, AT_END, Text("S"), version, 0, 0, 4, 0, 0, 0);
}

static unsigned MapVersion(Quad* version) {
  return sys$mgblsc(RangeOf(0, 0), &second, 0, SEC$M_EXPREG, Text("S"), version, 0);
}

static unsigned MapPart(Range* inadr, unsigned flags, unsigned relpag) {
  return sys$mgblsc(inadr, &second, 0, flags, Text("S"), 0, relpag);
}

static void SectionCreationCases(void) {
  Service("$CRMPSC");

  CASE("creates a section, whose size is in pagelets", OBSERVATION, 0) {
    EXPECT_STATUS(CreateSection("S", 4, SEC$M_WRT, &first), SS$_CREATED);
    EXPECT_NORMAL(MapSection("S", 0, &second));
    EXPECT(SIZE_OF(first) == 2048 && SIZE_OF(second) == 2048 && first.start != second.start);
    strcpy(BYTES(first.start), "seen");
    EXPECT(strcmp(BYTES(second.start), "seen") == 0);
  }

  CASE("maps a section that exists", OBSERVATION, 0) {
    EXPECT_STATUS(CreateSection("S", 4, SEC$M_WRT, &first), SS$_CREATED);
    strcpy(BYTES(first.start), "earlier");
    EXPECT_NORMAL(CreateSection("S", 4, SEC$M_WRT, &second));
    EXPECT(second.start != first.start && strcmp(BYTES(second.start), "earlier") == 0);
  }

  CASE("makes whole pages of zeros, in P0 or P1", MANUAL, 0) {
    static const char zeros[2 * PAGE];
    EXPECT_STATUS(CreateSection("S", 17, 0, &first), SS$_CREATED);
    EXPECT(first.start % PAGE == 0 && first.end < VA$M_P1);
    EXPECT(memcmp(BYTES(first.start), zeros, sizeof zeros) == 0);
    EXPECT_NORMAL(sys$crmpsc(RangeOf(VA$M_P1, 0), &second, 0, AT_END, Text("S"), 0, 0, 0, 17));
    EXPECT(second.start >= VA$M_P1 && SIZE_OF(second) == 17 * PAGELET);
  }

  CASE("makes a page file section writable unasked", OBSERVATION, 0) {
    EXPECT_STATUS(CreateSection("S", 4, 0, &first), SS$_CREATED);
    EXPECT_NORMAL(MapSection("S", SEC$M_WRT, &second));
    EXPECT(Writable(BYTES(first.start)) && Writable(BYTES(second.start)));
  }

  CASE("takes a count of 0 for the end of a file", OBSERVATION, 0) {
    EXPECT_STATUS(CreateSection("S", 0, 0, &first), SS$_ENDOFFILE);
    EXPECT(NOTHING(first) && !SectionExists("S"));
  }

  CASE("refuses a permanent or system section that is not global", OBSERVATION, 0) {
    EXPECT_STATUS(sys$crmpsc(RangeOf(0, 0), &first, 0, SEC$M_PERM, Text("S"), 0, 0, 0, 4),
                  SS$_IVSECFLG);
    EXPECT(NOTHING(first));
    EXPECT_STATUS(sys$crmpsc(RangeOf(0, 0), &first, 0, SEC$M_SYSGBL, Text("S"), 0, 0, 0, 4),
                  SS$_IVSECFLG);
  }

  CASE("refuses bad flags, counts, names and addresses", MANUAL, 0) {
    EXPECT_STATUS(CreateSection("S", 4, SEC$M_CRF, &first), SS$_IVSECFLG);
    EXPECT_STATUS(CreateSection("S", 4, SEC$M_PFNMAP, &first), SS$_IVSECFLG);
    EXPECT_STATUS(CreateSection("S", 4, 0x80000000, &first), SS$_IVSECFLG);
    EXPECT_STATUS(sys$crmpsc(RangeOf(0, 0), 0, 0, AT_END & ~SEC$M_GBL, Text("S"), 0, 0, 0, 4),
                  SS$_IVSECFLG);
    EXPECT_STATUS(CreateSection("S", -1, 0, &first), SS$_ILLPAGCNT);
    EXPECT_STATUS(CreateSection("", 4, 0, &first), SS$_IVLOGNAM);
    EXPECT_STATUS(CreateSection(NAME_OF_43 "X", 4, 0, &first), SS$_IVLOGNAM);
    EXPECT_STATUS(CreateSection(0, 4, 0, &first), SS$_ACCVIO);
    EXPECT_STATUS(CreateSection("S", 4, 0, ReadOnly()), SS$_ACCVIO);
    EXPECT_STATUS(sys$crmpsc(0, 0, 0, PAGE_FILE, Text("S"), 0, 0, 0, 4), SS$_ACCVIO);
    EXPECT_STATUS(sys$crmpsc(RangeOf(SYSTEM_SPACE, 0), 0, 0, AT_END, Text("S"), 0, 0, 0, 4),
                  SS$_NOPRIV);
    EXPECT(!SectionExists("S"));
    EXPECT_STATUS(CreateSection(NAME_OF_43, 4, 0, &first), SS$_CREATED);
  }

  CASE("replaces the pages at an address, unless it is told not to", MANUAL, 0) {
    Range* pages = PagesAt(NewPages(2), 2);
    Poison(BYTES(pages->start), 2 * PAGE);
    EXPECT_STATUS(sys$crmpsc(pages, 0, 0, PAGE_FILE | SEC$M_NO_OVERMAP, Text("S"), 0, 0, 0, 16),
                  SS$_VA_IN_USE);
    EXPECT(Untouched(BYTES(pages->start), 2 * PAGE));
    EXPECT_STATUS(sys$crmpsc(pages, &first, 0, PAGE_FILE, Text("S"), 0, 0, 0, 16), SS$_CREATED);
    EXPECT(first.start == pages->start && SIZE_OF(first) == PAGE && *BYTES(first.start) == 0);
    EXPECT(Untouched(BYTES(first.end + 1), PAGE));
  }

  CASE("leaves no section if it cannot map it", INFERENCE, 0) {
    Range* page = PagesAt(ExecutivePage(), 1);
    EXPECT_STATUS(sys$crmpsc(page, 0, 0, PAGE_FILE | SEC$M_PERM, Text("S"), 0, 0, 0, 16),
                  SS$_PAGOWNVIO);
    EXPECT(!SectionExists("S"));
  }

  CASE("makes a second version when the first does not match", MANUAL, 0) {
    EXPECT_STATUS(CreateVersion(Version(SEC$K_MATEQU, 1, 0)), SS$_CREATED);
    *BYTES(first.start) = 1;
    EXPECT_STATUS(CreateVersion(Version(SEC$K_MATEQU, 2, 0)), SS$_CREATED);
    *BYTES(first.start) = 2;
    EXPECT_NORMAL(MapVersion(Version(SEC$K_MATEQU, 1, 0)));
    EXPECT_EQ(*BYTES(second.start), 1);
    EXPECT_NORMAL(MapVersion(Version(SEC$K_MATEQU, 2, 0)));
    EXPECT_EQ(*BYTES(second.start), 2);
  }
}

static void SectionMappingCases(void) {
  Service("$MGBLSC");

  CASE("maps from a pagelet on", OBSERVATION, 0) {
    EXPECT_STATUS(CreateSection("S", 4, 0, &first), SS$_CREATED);
    BYTES(first.start)[2 * PAGELET] = 'x';
    EXPECT_NORMAL(MapPart(RangeOf(0, 0), SEC$M_EXPREG, 2));
    EXPECT(SIZE_OF(second) == 1024 && *BYTES(second.start) == 'x');
  }

  CASE("refuses a pagelet beyond the end, and an unknown name", OBSERVATION, 0) {
    EXPECT_STATUS(CreateSection("S", 4, 0, &first), SS$_CREATED);
    EXPECT_STATUS(MapPart(RangeOf(0, 0), SEC$M_EXPREG, 4), SS$_ENDOFFILE);
    EXPECT(NOTHING(second));
    EXPECT_STATUS(MapSection("T", 0, &first), SS$_NOSUCHSEC);
    EXPECT(NOTHING(first));
  }

  CASE("maps no more than the range holds", MANUAL, 0) {
    const unsigned hole = NewHole(2);
    EXPECT_STATUS(CreateSection("S", 64, 0, &first), SS$_CREATED);
    BYTES(first.start)[17 * PAGELET] = 'x';
    EXPECT_NORMAL(MapPart(PagesAt(hole, 1), 0, 17));
    EXPECT(second.start == hole + PAGELET && second.end == hole + PAGE - 1);
    EXPECT(*BYTES(second.start) == 'x' && !Readable(BYTES(hole + PAGE)));
  }

  CASE("refuses a range that is not whole pages, and relpag with no retadr", MANUAL, 0) {
    const unsigned hole = NewHole(2);
    EXPECT_STATUS(CreateSection("S", 32, 0, &first), SS$_CREATED);
    EXPECT_STATUS(MapPart(RangeOf(hole, hole), 0, 0), SS$_INVARG);
    EXPECT_STATUS(MapPart(RangeOf(hole + PAGELET, hole + PAGE - 1), 0, 0), SS$_INVARG);
    EXPECT_STATUS(sys$mgblsc(PagesAt(hole, 1), 0, 0, 0, Text("S"), 0, 16), SS$_INVARG);
    EXPECT_STATUS(MapPart(PagesAt(SYSTEM_SPACE, 1), 0, 0), SS$_NOPRIV);
    EXPECT_STATUS(MapPart(NO_ACCESS, 0, 0), SS$_ACCVIO);
    EXPECT_STATUS(MapPart(PagesAt(hole, 1), 0x80000000, 0), SS$_IVSECFLG);
    EXPECT_STATUS(MapVersion(NO_ACCESS), SS$_ACCVIO);
  }

  CASE("maps for reading unless it is asked, and nothing can change that", MANUAL, 0) {
    EXPECT_STATUS(CreateSection("S", 16, 0, &first), SS$_CREATED);
    EXPECT_NORMAL(MapSection("S", 0, &second));
    EXPECT_STATUS(sys$setprt(&second, 0, 0, PRT$C_UW), SS$_NOPRIV);
    EXPECT(Readable(BYTES(second.start)) && !Writable(BYTES(second.start)));
  }

  CASE("maps pages that can be locked in the working set only if read-only", MANUAL, 0) {
    EXPECT_STATUS(CreateSection("S", 16, 0, &first), SS$_CREATED);
    EXPECT_NORMAL(MapSection("S", 0, &second));
    EXPECT_STATUS(sys$lkwset(&first), SS$_NOPRIV);
    EXPECT_STATUS(sys$lkwset(&second), SS$_WASCLR);
    EXPECT_STATUS(sys$lckpag(&first), SS$_WASCLR);
  }

  CASE("matches an equal version, or any with no ident", OBSERVATION, 0) {
    EXPECT_STATUS(CreateVersion(Version(0, 1, 5)), SS$_CREATED);
    EXPECT_NORMAL(MapVersion(Version(SEC$K_MATEQU, 1, 5)));
    EXPECT_STATUS(MapVersion(Version(SEC$K_MATEQU, 1, 6)), SS$_NOSUCHSEC);
    EXPECT_NORMAL(MapVersion(0));
    EXPECT_STATUS(MapVersion(Version(7, 1, 5)), SS$_IVSECIDCTL);
  }

  CASE("matches a minor version that is no later, or all versions", OBSERVATION, 0) {
    EXPECT_STATUS(CreateVersion(Version(0, 1, 5)), SS$_CREATED);
    EXPECT_NORMAL(MapVersion(Version(SEC$K_MATLEQ, 1, 4)));
    EXPECT_STATUS(MapVersion(Version(SEC$K_MATLEQ, 1, 6)), SS$_NOSUCHSEC);
    EXPECT_STATUS(MapVersion(Version(SEC$K_MATLEQ, 2, 5)), SS$_NOSUCHSEC);
    EXPECT_NORMAL(MapVersion(Version(SEC$K_MATALL, 2, 0)));
  }

  CASE("hides a section with no version from one who names a version", MANUAL, 0) {
    EXPECT_STATUS(CreateVersion(0), SS$_CREATED);
    EXPECT_STATUS(MapVersion(Version(SEC$K_MATALL, 1, 0)), SS$_NOSUCHSEC);
  }

  CASE("tells cases apart, and drops a leading underscore", MANUAL, 0) {
    EXPECT_STATUS(CreateSection("_Mixed", 1, 0, &first), SS$_CREATED);
    EXPECT(SectionExists("Mixed") && SectionExists("_Mixed") && !SectionExists("MIXED"));
    EXPECT_STATUS(MapSection("A:B", 0, &second), SS$_IVLOGNAM);
  }

  CASE("follows the logical names that start with GBL$", MANUAL, 0) {
    Define("LNM$PROCESS", "GBL$A", "B");
    Define("LNM$JOB", "GBL$B", "C");
    Define("LNM$PROCESS", "GBL$LOOP", "LOOP");
    EXPECT_STATUS(CreateSection("A", 1, 0, &first), SS$_CREATED);
    EXPECT(SectionExists("C") && SectionExists("B") && !SectionExists("_A"));
    EXPECT_STATUS(MapSection("LOOP", 0, &second), SS$_TOOMANYLNAM);
    EXPECT_STATUS(MapSection("_LOOP", 0, &second), SS$_NOSUCHSEC);
  }
}

void SectionCases(void) {
  SectionCreationCases();
  SectionMappingCases();
}
