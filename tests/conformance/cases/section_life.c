#include "conformance.h"
#include "harness/memory.h"

#define GROUP_READS_WORLD_NONE 0xFE00

static Range first, second;

static unsigned CreateUnmapped(const char* name, unsigned flags, unsigned protection) {
  return sys$crmpsc(0, 0, 0, PAGE_FILE | SEC$M_PERM | flags, Text(name), 0, 0, 0, 16, 0,
                    protection);
}

static void SharingCases(void) {
  Helper helper;

  Service("$CRMPSC");

  CASE("shares pages with another process, which keeps the section alive", MANUAL, 0) {
    HELPER(&helper) {
      EXPECT_NORMAL(MapSection("S", SEC$M_WRT, &second));
      Tell(++*BYTES(second.start));
      sys$hiber();
    }
    EXPECT_STATUS(CreateSection("S", 16, 0, &first), SS$_CREATED);
    *BYTES(first.start) = 41;
    START(&helper);
    EXPECT_EQ(HEAR(&helper), 42);
    EXPECT_EQ(*BYTES(first.start), 42);
    EXPECT_NORMAL(sys$deltva(&first));
    EXPECT(SectionExists("S"));
    EXPECT_NORMAL(sys$delprc(&helper.pid));
    AWAIT_END(&helper);
    EXPECT(!SectionExists("S"));
  }

  CASE("keeps a temporary section until its last page is deleted or replaced", MANUAL, 0) {
    EXPECT_STATUS(CreateSection("S", 48, 0, &first), SS$_CREATED);
    *BYTES(first.start) = 1;
    EXPECT_NORMAL(sys$deltva(PagesAt(first.start + PAGE, 1)));
    EXPECT_NORMAL(sys$deltva(PagesAt(first.start, 1)));
    EXPECT(SectionExists("S"));
    EXPECT_NORMAL(sys$cretva(PagesAt(first.start + 2 * PAGE, 1)));
    EXPECT_STATUS(CreateSection("S", 48, 0, &first), SS$_CREATED);
    EXPECT_EQ(*BYTES(first.start), 0);
  }

  CASE("keeps a section that is mapped over its own only mapping", INFERENCE, 0) {
    EXPECT_STATUS(CreateSection("S", 16, 0, &first), SS$_CREATED);
    *BYTES(first.start) = 1;
    EXPECT_NORMAL(sys$mgblsc(&first, 0, 0, 0, Text("S")));
    EXPECT(*BYTES(first.start) == 1 && SectionExists("S"));
  }

  CASE("maps for the life of the image, and keeps a permanent section beyond it", MANUAL, DCL) {
    Helper next;
    HELPER(&helper) {
      EXPECT_STATUS(CreateSection("GOES", 1, 0, &first), SS$_CREATED);
      EXPECT_STATUS(CreateSection("STAYS", 1, SEC$M_PERM, &first), SS$_CREATED);
      *BYTES(first.start) = 7;
    }
    HELPER(&next) {
      EXPECT(!SectionExists("GOES"));
      EXPECT_NORMAL(MapSection("STAYS", 0, &first));
      EXPECT_EQ(*BYTES(first.start), 7);
      EXPECT_NORMAL(sys$dgblsc(0, Text("STAYS")));
    }
    RUN_IMAGES(&helper, &next);
  }

  CASE("needs PRMGBL and SYSGBL to create, and neither to map", MANUAL, 0) {
    KeepOnlyPrivileges(PRIV(SYSGBL));
    EXPECT_STATUS(CreateUnmapped("P", 0, 0), SS$_NOPRIV);
    EXPECT_STATUS(CreateSection("S", 1, SEC$M_SYSGBL, &first), SS$_CREATED);
    KeepOnlyPrivileges(PRIV(PRMGBL));
    EXPECT_STATUS(CreateSection("T", 1, SEC$M_SYSGBL, &first), SS$_NOPRIV);
    EXPECT_STATUS(CreateUnmapped("P", 0, 0), SS$_CREATED);
    KeepOnlyPrivileges(0);
    EXPECT_NORMAL(CreateSection("S", 1, SEC$M_SYSGBL, &first));
    EXPECT_NORMAL(CreateSection("P", 1, SEC$M_PERM, &first));
    EXPECT_STATUS(CreateSection("T", 1, 0, &first), SS$_CREATED);
    EnablePrivileges(PRIV(PRMGBL));
    EXPECT_NORMAL(sys$dgblsc(0, Text("P")));
  }

  CASE("gives each group names of its own, and the system's to all", MANUAL, 0) {
    HELPER(&helper) {
      EXPECT(!SectionExists("S"));
      EXPECT_NORMAL(MapSection("S", SEC$M_SYSGBL, &second));
      EXPECT_EQ(*BYTES(second.start), 's');
    }
    EXPECT_STATUS(CreateSection("S", 1, 0, &first), SS$_CREATED);
    EXPECT_STATUS(CreateSection("S", 1, SEC$M_SYSGBL, &first), SS$_CREATED);
    *BYTES(first.start) = 's';
    helper.uic = ForeignUic();
    RUN(&helper);
  }

  CASE("applies the protection mask to other users", MANUAL, 0) {
    Helper owner, member;
    HELPER(&owner) {
      KeepOnlyPrivileges(PRIV(SYSGBL));
      EXPECT_STATUS(sys$crmpsc(RangeOf(0, 0), 0, 0, PAGE_FILE | SEC$M_EXPREG | SEC$M_SYSGBL,
                               Text("S"), 0, 0, 0, 1, 0, GROUP_READS_WORLD_NONE),
                    SS$_CREATED);
      EXPECT_NORMAL(MapSection("S", SEC$M_SYSGBL | SEC$M_WRT, &first));
      Tell(0);
      sys$hiber();
    }
    HELPER(&member) {
      KeepOnlyPrivileges(0);
      EXPECT_NORMAL(MapSection("S", SEC$M_SYSGBL, &first));
      EXPECT_STATUS(MapSection("S", SEC$M_SYSGBL | SEC$M_WRT, &first), SS$_NOPRIV);
      EXPECT_STATUS(CreateSection("S", 1, SEC$M_SYSGBL, &first), SS$_NOPRIV);
    }
    HELPER(&helper) {
      KeepOnlyPrivileges(0);
      EXPECT_STATUS(MapSection("S", SEC$M_SYSGBL, &first), SS$_NOPRIV);
      EnablePrivileges(PRIV(SYSPRV));
      EXPECT_NORMAL(MapSection("S", SEC$M_SYSGBL | SEC$M_WRT, &first));
    }
    owner.uic = ForeignUic();
    member.uic = ForeignUic() + 1;
    helper.uic = ForeignUic() + 0x10000;
    START(&owner);
    HEAR(&owner);
    RUN(&member);
    RUN(&helper);
  }

  CASE("counts a section against GBLSECTIONS and GBLPAGES", MANUAL, 0) {
    const Quad sections = Syi(SYI$_FREE_GBLSECTS), pagelets = Syi(SYI$_FREE_GBLPAGES);
    EXPECT_STATUS(CreateSection("S", 17, 0, &first), SS$_CREATED);
    EXPECT_EQ(Syi(SYI$_FREE_GBLSECTS), sections - 1);
    EXPECT_EQ(Syi(SYI$_FREE_GBLPAGES), pagelets - 32);
    EXPECT_STATUS(CreateSection("T", (unsigned)pagelets - 31, 0, &second), SS$_GPTFULL);
    EXPECT_NORMAL(sys$deltva(&first));
    EXPECT(Syi(SYI$_FREE_GBLSECTS) == sections && Syi(SYI$_FREE_GBLPAGES) == pagelets);
    EXPECT(Syi(SYI$_USED_GBLSECTMAX) > Syi(SYI$_USED_GBLSECTCNT));
  }
}

static void SectionDeletionCases(void) {
  Helper helper;

  Service("$DGBLSC");

  CASE("frees the name at once, and leaves the pages to those who have them", MANUAL, 0) {
    EXPECT_STATUS(CreateSection("S", 1, SEC$M_PERM, &first), SS$_CREATED);
    *BYTES(first.start) = 1;
    EXPECT_NORMAL(sys$dgblsc(0, Text("S")));
    EXPECT(!SectionExists("S"));
    EXPECT_STATUS(CreateSection("S", 1, 0, &second), SS$_CREATED);
    EXPECT(*BYTES(first.start) == 1 && *BYTES(second.start) == 0);
    EXPECT_NORMAL(sys$deltva(&first));
    EXPECT(SectionExists("S"));
  }

  CASE("refuses an unknown name, and a group's section as the system's", OBSERVATION, 0) {
    EXPECT_STATUS(sys$dgblsc(0, Text("S")), SS$_NOSUCHSEC);
    EXPECT_STATUS(CreateSection("S", 4, 0, &first), SS$_CREATED);
    EXPECT_STATUS(sys$dgblsc(SEC$M_SYSGBL, Text("S")), SS$_NOSUCHSEC);
  }

  CASE("needs the privileges that creating did", MANUAL, 0) {
    EXPECT_STATUS(CreateUnmapped("S", SEC$M_SYSGBL, 0), SS$_CREATED);
    KeepOnlyPrivileges(PRIV(SYSGBL));
    EXPECT_STATUS(sys$dgblsc(SEC$M_SYSGBL, Text("S")), SS$_NOPRIV);
    KeepOnlyPrivileges(PRIV(PRMGBL));
    EXPECT_STATUS(sys$dgblsc(SEC$M_SYSGBL, Text("S")), SS$_NOPRIV);
    EnablePrivileges(PRIV(SYSGBL));
    EXPECT_NORMAL(sys$dgblsc(SEC$M_SYSGBL, Text("S")));
    EXPECT_STATUS(MapSection("S", SEC$M_SYSGBL, &first), SS$_NOSUCHSEC);
  }

  CASE("needs write access to a group's section", MANUAL, 0) {
    HELPER(&helper) {
      KeepOnlyPrivileges(PRIV(PRMGBL));
      EXPECT_STATUS(CreateUnmapped("S", 0, 0xEEEE), SS$_CREATED);
      EXPECT_STATUS(sys$dgblsc(0, Text("S")), SS$_NOPRIV);
      EnablePrivileges(PRIV(BYPASS));
      EXPECT_NORMAL(sys$dgblsc(0, Text("S")));
    }
    RUN(&helper);
  }

  CASE("matches the version, and refuses bad arguments", MANUAL, 0) {
    EXPECT_STATUS(sys$create_gpfile(Text("S"), Version(0, 1, 5), 0, PAGE, 0, 0), SS$_CREATED);
    EXPECT_STATUS(sys$dgblsc(0, Text("S"), Version(SEC$K_MATEQU, 1, 4)), SS$_NOSUCHSEC);
    EXPECT_STATUS(sys$dgblsc(0, Text("S"), Version(3, 1, 5)), SS$_IVSECIDCTL);
    EXPECT_STATUS(sys$dgblsc(0x80000000, Text("S")), SS$_IVSECFLG);
    EXPECT_STATUS(sys$dgblsc(0, Text("")), SS$_IVLOGNAM);
    EXPECT_STATUS(sys$dgblsc(0, NO_ACCESS), SS$_ACCVIO);
    EXPECT_NORMAL(sys$dgblsc(0, Text("S"), Version(SEC$K_MATLEQ, 1, 4)));
  }
}

void SectionLifeCases(void) {
  SharingCases();
  SectionDeletionCases();
}
