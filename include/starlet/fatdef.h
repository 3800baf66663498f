/* A file's record attributes, which ATR$C_RECATTR holds. */
#ifndef __FATDEF_LOADED
#define __FATDEF_LOADED 1
#pragma GCC system_header

#include "starlet_rms.h"

/* Codes */
#define FAT$C_UNDEFINED     0
#define FAT$C_FIXED         1
#define FAT$C_VARIABLE      2
#define FAT$C_VFC           3
#define FAT$C_STREAM        4
#define FAT$C_STREAMLF      5
#define FAT$C_STREAMCR      6
#define FAT$C_SEQUENTIAL    0
#define FAT$C_RELATIVE      1
#define FAT$C_INDEXED       2
#define FAT$C_DIRECT        3
#define FAT$C_SPECIAL       4
#define FAT$C_FIFO          1
#define FAT$C_CHAR_SPECIAL  2
#define FAT$C_BLOCK_SPECIAL 3
#define FAT$C_SYMLINK       4
#define FAT$K_LENGTH        32
#define FAT$C_LENGTH        32

/* Masks */
#define FAT$M_FORTRANCC 0x1
#define FAT$M_IMPLIEDCC 0x2
#define FAT$M_PRINTCC   0x4
#define FAT$M_NOSPAN    0x8
#define FAT$M_MSBRCW    0x10

/* Bit positions */
#define FAT$V_RTYPE     0
#define FAT$V_FILEORG   4
#define FAT$V_FORTRANCC 0
#define FAT$V_IMPLIEDCC 1
#define FAT$V_PRINTCC   2
#define FAT$V_NOSPAN    3
#define FAT$V_MSBRCW    4

/* Sizes */
#define FAT$S_RTYPE   4
#define FAT$S_FILEORG 4

struct fatdef {
  union {
    unsigned char fat$b_rtype;
    struct {
      unsigned char fat$v_rtype : 4;
      unsigned char fat$v_fileorg : 4;
    };
  };
  union {
    unsigned char fat$b_rattrib;
    struct {
      unsigned char fat$v_fortrancc : 1;
      unsigned char fat$v_impliedcc : 1;
      unsigned char fat$v_printcc : 1;
      unsigned char fat$v_nospan : 1;
      unsigned char fat$v_msbrcw : 1;
    };
  };
  unsigned short fat$w_rsize;
  union {
    unsigned int fat$l_hiblk; /* The high word comes first. */
    struct {
      unsigned short fat$w_hiblkh;
      unsigned short fat$w_hiblkl;
    };
  };
  union {
    unsigned int fat$l_efblk; /* The high word comes first. */
    struct {
      unsigned short fat$w_efblkh;
      unsigned short fat$w_efblkl;
    };
  };
  unsigned short fat$w_ffbyte;
  unsigned char fat$b_bktsize;
  unsigned char fat$b_vfcsize;
  unsigned short fat$w_maxrec;
  unsigned short fat$w_defext;
  unsigned short fat$w_gbc;
  unsigned short __fat_spare1;
  unsigned int fat$l_gbc_long;
  unsigned short __fat_spare2;
  unsigned short fat$w_versions;
};
__STARLET_BLOCK(fatdef, FATDEF)
__STARLET_BLOCK(fatdef, FAT)

#endif
