#include <iosadef.h>

#include "conformance.h"
#include "harness/memory.h"

static unsigned MapFile(unsigned short channel, unsigned flags) {
  return sys$crmpsc(RangeOf(0, 0), 0, 0, SEC$M_EXPREG | flags, Text("S"), 0, 0, channel, 1);
}

static unsigned CreateOfFile(Quad offset, Quad length, unsigned short channel, unsigned flags) {
  Quad made;
  return sys$create_gfile(Text("S"), 0, offset, length, channel, 0, flags, &made);
}

static unsigned short UnassignedChannel(void) {
  const unsigned short channel = Assign("NLA0:");
  EXPECT_NORMAL(sys$dassgn(channel));
  return channel;
}

void FileSectionCases(void) {
  Range range;
  Extent extent;

  Service("$CRMPSC");

  CASE("refuses a channel that has no file", MANUAL, 0) {
    EXPECT_STATUS(MapFile(0, 0), SS$_IVCHAN);
    EXPECT_STATUS(MapFile(UnassignedChannel(), 0), SS$_NOPRIV);
    EXPECT_STATUS(MapFile(NewMailbox(8, 8), 0), SS$_NOTFILEDEV);
    EXPECT_STATUS(MapFile(Assign("NLA0:"), SEC$M_GBL), SS$_NOTFILEDEV);
  }

  CASE("needs PFNMAP for page frames", MANUAL, 0) {
    DisablePrivileges(PRIV(PFNMAP));
    EXPECT_STATUS(MapFile(0, SEC$M_PFNMAP), SS$_NOPRIV);
  }

  Service("$CREATE_GFILE");

  CASE("refuses bad flags, parts of blocks and a channel that has no file", MANUAL, 0) {
    const unsigned short mailbox = NewMailbox(8, 8);
    EXPECT_STATUS(CreateOfFile(0, 0, mailbox, SEC$M_DZRO), SS$_IVSECFLG);
    EXPECT_STATUS(CreateOfFile(0, 0, mailbox, SEC$M_DZRO | SEC$M_WRT | SEC$M_CRF), SS$_IVSECFLG);
    EXPECT_STATUS(CreateOfFile(1, 0, mailbox, 0), SS$_OFF_NOTBLKALGN);
    EXPECT_STATUS(CreateOfFile(0, 1, mailbox, 0), SS$_LEN_NOTBLKMULT);
    EXPECT_STATUS(CreateOfFile(0, 0, UnassignedChannel(), 0), SS$_IVCHAN);
    EXPECT_STATUS(CreateOfFile(0, 0, mailbox, 0), SS$_NOTFILEDEV);
  }

  Service("$CRMPSC_FILE_64");

  CASE("and its global form refuse a channel that has no file", MANUAL, 0) {
    const unsigned short mailbox = NewMailbox(8, 8);
    Quad* p2 = QuadRef(VA$C_P2);
    EXPECT_STATUS(sys$crmpsc_file_64(p2, 0, 0, mailbox, 0, SEC$M_EXPREG, INTO(extent)),
                  SS$_NOTFILEDEV);
    EXPECT(extent.start == NO_ADDRESS);
    EXPECT_STATUS(sys$crmpsc_gfile_64(Text("S"), 0, 0, 0, 0, p2, 0, 0, SEC$M_EXPREG, INTO(extent)),
                  SS$_IVCHAN);
  }

  Service("$UPDSEC");

  CASE("finds nothing to write in pages that have no file", MANUAL, 0) {
    Range section;
    EXPECT_STATUS(CreateSection("S", 16, 0, &section), SS$_CREATED);
    *BYTES(section.start) = 1;
    EXPECT_STATUS(sys$updsec(&section), SS$_NOTMODIFIED);
    EXPECT_STATUS(sys$updsecw(PagesAt(NewPages(1), 1)), SS$_NOTMODIFIED);
  }

  CASE("completes with no AST when there is nothing to write", OBSERVATION, 0) {
    Iosb iosb;
    EXPECT_STATUS(sys$updsec(PagesAt(NewPages(1), 1), &range, 0, 1, 5, &iosb, CountAst, 9),
                  SS$_NOTMODIFIED);
    EXPECT(NOTHING(range) && FlagIsSet(5) && iosb.status == SS$_NOTMODIFIED);
    Linger();
    EXPECT_EQ(ast_count, 0);
  }

  CASE("refuses bad arguments, and then does not complete", MANUAL, 0) {
    Range* page = PagesAt(NewPages(1), 1);
    EXPECT_SUCCESS(sys$clref(5));
    EXPECT_STATUS(sys$updsec(page, &range, 0, 2, 5), SS$_IVSECFLG);
    EXPECT_STATUS(sys$updsec(page, 0, 0, 0, 200), SS$_ILLEFC);
    EXPECT_STATUS(sys$updsec(PagesAt(SYSTEM_SPACE, 1), 0, 0, 0, 5), SS$_NOPRIV);
    EXPECT_STATUS(sys$updsec(PagesAt(ExecutivePage(), 1), 0, 0, 0, 5), SS$_PAGOWNVIO);
    EXPECT_STATUS(sys$updsec(NO_ACCESS, 0, 0, 0, 5), SS$_ACCVIO);
    EXPECT(NOTHING(range) && !FlagIsSet(5));
  }

  Service("$UPDSEC_64");

  CASE("clears the status area, and completes with nothing to write", INFERENCE, 0) {
    IOSA iosa;
    Poison(&iosa, sizeof iosa);
    EXPECT_STATUS(sys$updsec_64w(BYTES(NewPages(1)), PAGE, 0, 0, 5, &iosa, INTO(extent)),
                  SS$_NOTMODIFIED);
    EXPECT(iosa.iosa$l_status == SS$_NOTMODIFIED && iosa.iosa$q_resq == 0 && FlagIsSet(5));
  }
}
