#include "harness/disk.h"

#include <atrdef.h>
#include <dcdef.h>
#include <fatdef.h>
#include <fchdef.h>
#include <fibdef.h>

#include "conformance.h"

static unsigned Acp(unsigned short channel, unsigned function, struct fibdef* fib, const char* name,
                    struct atrdef* list) {
  Iosb iosb;
  const unsigned status =
      sys$qiow(0, channel, function, &iosb, 0, 0, Buffer(fib, sizeof *fib), Text(name), 0, 0, list);
  return status & 1 ? iosb.status : status;
}

static struct fibdef FibOfBlocks(void) {
  struct fibdef fib;
  memset(&fib, 0, sizeof fib);
  memcpy(fib.fib$w_fid, BlocksNam()->nam$w_fid, sizeof fib.fib$w_fid);
  return fib;
}

/* One attribute of the case's file, which is found by its identification. */
static unsigned Attribute(unsigned function, int type, void* value, size_t size) {
  struct fibdef fib = FibOfBlocks();
  struct atrdef list[2];
  memset(list, 0, sizeof list);
  list[0].atr$w_size = (unsigned short)size;
  list[0].atr$w_type = (unsigned short)type;
  list[0].atr$l_addr = value;
  return Acp(Assign("SYS$SCRATCH:"), function, &fib, 0, list);
}

static void NewClosedFile(unsigned blocks) { EXPECT_NORMAL(sys$dassgn(CreateBlocks(blocks))); }

void DiskCases(void) {
  char block[2 * BLOCK];
  struct fatdef records;
  struct fibdef fib;

  Service("$GETDVI");

  CASE("describes the disk", MANUAL, 0) {
    const unsigned short channel = Assign("SYS$DISK:");
    EXPECT_EQ(Dvi(channel, DVI$_DEVCLASS), DC$_DISK);
    EXPECT(Dvi(channel, DVI$_FOD) && Dvi(channel, DVI$_DIR) && Dvi(channel, DVI$_MNT));
    EXPECT(Dvi(channel, DVI$_MAXBLOCK) > 0 && Dvi(channel, DVI$_CLUSTER) > 0);
    EXPECT(Dvi(channel, DVI$_FREEBLOCKS) <= Dvi(channel, DVI$_MAXBLOCK));
    EXPECT_EQ(Dvi(Assign(DviText(channel, DVI$_FULLDEVNAM)->text), DVI$_DEVCLASS), DC$_DISK);
    EXPECT_EQ(Dvi(Assign("NLA0:"), DVI$_FREEBLOCKS), 0);
  }

  Service("$QIO");

  CASE("transfers the blocks of a file, as far as they are allocated", MANUAL, 0) {
    const unsigned short channel = CreateBlocks(8);
    EXPECT_NORMAL(Attribute(IO$_ACCESS, ATR$C_RECATTR, &records, sizeof records));
    memset(block, 'x', sizeof block);
    EXPECT_NORMAL(WriteBlocks(channel, 3, block, BLOCK));
    Poison(block, sizeof block);
    EXPECT_NORMAL(ReadBlocks(OpenBlocks(0), 3, block, BLOCK));
    EXPECT(block[0] == 'x' && block[BLOCK - 1] == 'x' && Untouched(block + BLOCK, BLOCK));
    EXPECT_STATUS(ReadBlocks(channel, records.fat$w_hiblkl, block, sizeof block), SS$_ENDOFFILE);
    EXPECT_STATUS(WriteBlocks(channel, records.fat$w_hiblkl + 1, block, BLOCK), SS$_ENDOFFILE);
    EXPECT_STATUS(WriteBlocks(OpenBlocks(0), 1, block, BLOCK), SS$_NOPRIV);
    EXPECT_STATUS(ReadBlocks(Assign("SYS$DISK:"), 1, block, BLOCK), SS$_FILNOTACC);
  }

  CASE("finds a file by its name, and gives its identification", MANUAL, 0) {
    const struct NAM* nam = BlocksNam();
    NewClosedFile(1);
    sprintf(block, "%.*s", nam->nam$b_name + nam->nam$b_type, nam->nam$l_name);
    memset(&fib, 0, sizeof fib);
    memcpy(fib.fib$w_did, nam->nam$w_did, sizeof fib.fib$w_did);
    EXPECT_NORMAL(Acp(Assign("SYS$SCRATCH:"), IO$_ACCESS, &fib, block, 0));
    EXPECT(memcmp(fib.fib$w_fid, nam->nam$w_fid, sizeof fib.fib$w_fid) == 0);
    EXPECT_STATUS(Acp(Assign("SYS$SCRATCH:"), IO$_ACCESS, &fib, "NO_SUCH.FILE;1", 0),
                  SS$_NOSUCHFILE);
  }

  CASE("accesses a file, extends it, and lets go of it", MANUAL, 0) {
    const unsigned short channel = Assign("SYS$SCRATCH:");
    struct FAB fab;
    NewClosedFile(1);
    fib = FibOfBlocks();
    fib.fib$l_acctl = FIB$M_WRITE | FIB$M_NOREAD | FIB$M_NOWRITE;
    EXPECT_NORMAL(Acp(channel, IO$_ACCESS | IO$M_ACCESS, &fib, 0, 0));
    EXPECT_STATUS(Acp(channel, IO$_ACCESS | IO$M_ACCESS, &fib, 0, 0), SS$_FILALRACC);
    EXPECT_STATUS(Acp(Assign("SYS$SCRATCH:"), IO$_ACCESS | IO$M_ACCESS, &fib, 0, 0),
                  SS$_ACCONFLICT);
    fab = BlocksFab();
    EXPECT_STATUS(sys$open(&fab), RMS$_FLK);
    fib.fib$w_exctl = FIB$M_EXTEND;
    fib.fib$l_exsz = 100;
    EXPECT_NORMAL(Acp(channel, IO$_MODIFY, &fib, 0, 0));
    EXPECT_NORMAL(WriteBlocks(channel, fib.fib$l_exvbn + 99, block, BLOCK));
    fib.fib$w_exctl = 0;
    EXPECT_NORMAL(Acp(channel, IO$_DEACCESS, &fib, 0, 0));
    EXPECT_STATUS(Acp(channel, IO$_DEACCESS, &fib, 0, 0), SS$_FILNOTACC);
    EXPECT_STATUS(sys$open(&fab), RMS$_NORMAL);
  }

  CASE("sets the record attributes and the end of file that RMS then sees", MANUAL, 0) {
    struct FAB fab;
    struct XABFHC header;
    NewClosedFile(4);
    EXPECT_NORMAL(Attribute(IO$_ACCESS, ATR$C_RECATTR, &records, sizeof records));
    EXPECT(records.fat$v_rtype == FAT$C_FIXED && records.fat$w_rsize == BLOCK);
    records.fat$v_rtype = FAT$C_STREAMLF;
    records.fat$b_rattrib = FAT$M_IMPLIEDCC;
    records.fat$w_efblkl = 2;
    records.fat$w_ffbyte = 7;
    EXPECT_NORMAL(Attribute(IO$_MODIFY, ATR$C_RECATTR, &records, sizeof records));
    fab = BlocksFab();
    header = cc$rms_xabfhc;
    fab.fab$l_xab = (void*)&header;
    EXPECT_SUCCESS(sys$open(&fab));
    EXPECT(fab.fab$b_rfm == FAB$C_STMLF && fab.fab$b_rat == FAB$M_CR);
    EXPECT(header.xab$l_ebk == 2 && header.xab$w_ffb == 7);
  }

  CASE("sets dates and protection", MANUAL, 0) {
    static const int kDates[] = {ATR$C_CREDATE, ATR$C_REVDATE, ATR$C_EXPDATE, ATR$C_BAKDATE};
    Quad date, read;
    unsigned short protection = 0xFA00;
    int i;
    NewClosedFile(1);
    for (i = 0; i < COUNT(kDates); ++i) {
      EXPECT_NORMAL(sys$bintim(Text("1-JUL-1999 12:34:56.78"), &date));
      date += i;
      EXPECT_NORMAL(Attribute(IO$_MODIFY, kDates[i], &date, sizeof date));
      EXPECT_NORMAL(Attribute(IO$_ACCESS, kDates[i], &read, sizeof read));
      EXPECT_EQ(read, date);
    }
    EXPECT_NORMAL(Attribute(IO$_MODIFY, ATR$C_FPRO, &protection, sizeof protection));
    protection = 0;
    EXPECT_NORMAL(Attribute(IO$_ACCESS, ATR$C_FPRO, &protection, sizeof protection));
    EXPECT_EQ(protection, 0xFA00);
  }

  CASE("gives a file's name and characteristics, and refuses an unknown attribute", MANUAL, 0) {
    unsigned characteristics = FCH$M_DIRECTORY;
    NewClosedFile(1);
    EXPECT_NORMAL(Attribute(IO$_ACCESS, ATR$C_ASCNAME, block, 80));
    EXPECT(memcmp(block, "BLOCKS_", 7) == 0 && block[79] == ' ');
    EXPECT_NORMAL(Attribute(IO$_ACCESS, ATR$C_UCHAR, &characteristics, sizeof characteristics));
    EXPECT_EQ(characteristics & FCH$M_DIRECTORY, 0);
    EXPECT_STATUS(Attribute(IO$_ACCESS, 999, block, 4), SS$_BADATTRIB);
    EXPECT_STATUS(Attribute(IO$_ACCESS, ATR$C_UCHAR, NO_ACCESS, 4), SS$_ACCVIO);
  }
}
