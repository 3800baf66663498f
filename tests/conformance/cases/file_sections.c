#include <iosadef.h>

#include "conformance.h"
#include "harness/disk.h"
#include "harness/memory.h"

static unsigned MapFile(unsigned short channel, unsigned flags) {
  return sys$crmpsc(RangeOf(0, 0), 0, 0, SEC$M_EXPREG | flags, Text("S"), 0, 0, channel, 1);
}

static unsigned CreateOfFile(Quad offset, Quad length, unsigned short channel, unsigned flags) {
  Quad made;
  return sys$create_gfile(Text("S"), 0, offset, length, channel, 0, flags, &made);
}

static unsigned MapBlocks(unsigned short channel, unsigned flags, unsigned first, unsigned count,
                          Range* mapped) {
  return sys$crmpsc(RangeOf(0, 0), mapped, 0, SEC$M_EXPREG | flags, Text("S"), 0, 0, channel, count,
                    first);
}

static char FirstByteOfBlock(unsigned number) {
  char block[BLOCK];
  const unsigned short channel = OpenBlocks(0);
  EXPECT_NORMAL(ReadBlocks(channel, number, block, sizeof block));
  EXPECT_NORMAL(sys$dassgn(channel));
  return block[0];
}

/* Each block is filled with a letter, from "a" on. */
static unsigned short LetteredBlocks(unsigned count) {
  const unsigned short channel = CreateBlocks(count);
  char block[BLOCK];
  for (; count > 0; --count) {
    memset(block, 'a' + (int)count - 1, sizeof block);
    EXPECT_NORMAL(WriteBlocks(channel, count, block, sizeof block));
  }
  return channel;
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

  CASE("maps all the blocks that a new file was given, and writes them to it", OBSERVATION, 0) {
    const unsigned short channel = CreateBlocks(10);
    struct FAB fab;
    struct XABFHC header;
    EXPECT_STATUS(MapBlocks(channel, SEC$M_WRT, 0, 0, &range), SS$_CREATED);
    EXPECT_EQ(SIZE_OF(range), 10 * BLOCK);
    BYTES(range.start)[5 * BLOCK] = 'x';
    EXPECT(Writable(BYTES(range.start + PAGE - 8)));
    EXPECT_NORMAL(sys$deltva(&range));
    EXPECT_NORMAL(sys$dassgn(channel));
    EXPECT_EQ(FirstByteOfBlock(6), 'x');
    fab = BlocksFab();
    header = cc$rms_xabfhc;
    fab.fab$l_xab = (void*)&header;
    EXPECT_SUCCESS(sys$open(&fab));
    EXPECT(header.xab$l_ebk == 11 && header.xab$w_ffb == 0);
  }

  CASE("maps from any block, and no further than the file goes", MANUAL, 0) {
    const unsigned short channel = LetteredBlocks(24);
    EXPECT_SUCCESS(MapBlocks(channel, 0, 2, 3, &range));
    EXPECT(SIZE_OF(range) == 3 * BLOCK && *BYTES(range.start) == 'b' && *BYTES(range.end) == 'd');
    EXPECT(!Writable(BYTES(range.start)));
    EXPECT_SUCCESS(MapBlocks(channel, SEC$M_WRT, 20, 99, &range));
    EXPECT(*BYTES(range.start) == 't' && *BYTES(range.start + 4 * BLOCK) == 'x');
    *BYTES(range.start + BLOCK) = '!';
    EXPECT_SUCCESS(sys$updsecw(&range));
    EXPECT_EQ(FirstByteOfBlock(21), '!');
    EXPECT_STATUS(MapBlocks(channel, 0, 999, 1, &range), SS$_ENDOFFILE);
  }

  CASE("keeps a copy's changes from the file, and zeroes a demand-zero section", MANUAL, 0) {
    const unsigned short channel = LetteredBlocks(2);
    EXPECT_STATUS(MapBlocks(OpenBlocks(0), SEC$M_WRT, 1, 1, &range), SS$_NOWRT);
    EXPECT_SUCCESS(MapBlocks(OpenBlocks(0), SEC$M_WRT | SEC$M_CRF, 1, 1, &range));
    *BYTES(range.start) = '!';
    EXPECT_STATUS(sys$updsecw(&range), SS$_NOTMODIFIED);
    EXPECT_EQ(FirstByteOfBlock(1), 'a');
    EXPECT_SUCCESS(MapBlocks(channel, SEC$M_GBL | SEC$M_WRT | SEC$M_DZRO, 1, 1, &range));
    EXPECT(*BYTES(range.start) == 0 && FirstByteOfBlock(2) == 'b');
  }

  CASE("shares a global section of a file, even when that has a newer version", MANUAL, 0) {
    Helper helper;
    HELPER(&helper) {
      EXPECT_NORMAL(MapSection("S", SEC$M_WRT, &range));
      EXPECT(SIZE_OF(range) == 3 * BLOCK && *BYTES(range.end) == 'c');
      *BYTES(range.start) = '!';
    }
    EXPECT_STATUS(MapBlocks(LetteredBlocks(3), SEC$M_GBL | SEC$M_WRT, 0, 3, &range), SS$_CREATED);
    CreateBlocks(1);
    START(&helper);
    FINISH(&helper);
    EXPECT_EQ(*BYTES(range.start), '!');
  }

  CASE("lets nobody write a global section of a file that was opened to read", OBSERVATION, 0) {
    LetteredBlocks(1);
    EXPECT_STATUS(MapBlocks(OpenBlocks(0), SEC$M_GBL, 0, 0, &range), SS$_CREATED);
    EXPECT_STATUS(MapSection("S", SEC$M_WRT, &range), SS$_NOPRIV);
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
    EXPECT_STATUS(CreateOfFile(0, 0, Assign("SYS$DISK:"), 0), SS$_IVCHNLSEC);
  }

  CASE("makes a permanent section, which is mapped by blocks", MANUAL, 0) {
    const unsigned short channel = LetteredBlocks(20);
    EXPECT_STATUS(CreateOfFile(0, 0, channel, 0), SS$_CREATED);
    EXPECT_STATUS(CreateOfFile(0, 0, channel, 0), SS$_DUPLNAM);
    EXPECT_NORMAL(sys$dassgn(channel));
    EXPECT_NORMAL(sys$mgblsc_64(Text("S"), 0, QuadRef(VA$C_P2), 17 * BLOCK, BLOCK, 0, SEC$M_EXPREG,
                                INTO(extent)));
    EXPECT(extent.length == BLOCK && *extent.start == 'r');
    EXPECT_NORMAL(sys$dgblsc(0, Text("S"), 0));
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

  CASE("and its global form map part of a file", MANUAL, 0) {
    const unsigned short channel = LetteredBlocks(20);
    Quad* p2 = QuadRef(VA$C_P2);
    EXPECT_NORMAL(sys$crmpsc_file_64(p2, PAGE, 2 * BLOCK, channel, 0, SEC$M_EXPREG, INTO(extent)));
    EXPECT(extent.length == 2 * BLOCK && *extent.start == 'q');
    EXPECT_STATUS(
        sys$crmpsc_gfile_64(Text("S"), 0, 0, 0, channel, p2, BLOCK, 0, SEC$M_EXPREG, INTO(extent)),
        SS$_CREATED);
    EXPECT_EQ(*extent.start, 'b');
  }

  Service("$UPDSEC");

  CASE("writes a file's pages if they have changed, and only then has an AST", OBSERVATION, 0) {
    Iosb iosb;
    Range written;
    EXPECT_SUCCESS(MapBlocks(CreateBlocks(16), SEC$M_WRT, 0, 0, &range));
    EXPECT_STATUS(sys$updsec(&range, &written, 0, 0, 5, &iosb, CountAst, 9), SS$_NOTMODIFIED);
    EXPECT(iosb.status == SS$_NOTMODIFIED && FlagIsSet(5));
    *BYTES(range.start) = '!';
    EXPECT_NORMAL(sys$updsecw(&range, &written, 0, 0, 5, &iosb, CountAst, 9));
    EXPECT(iosb.status == SS$_NORMAL && written.start == range.start);
    EVENTUALLY(ast_count == 1);
    EXPECT_EQ(FirstByteOfBlock(1), '!');
  }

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
