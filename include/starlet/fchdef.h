/* A file's characteristics, which ATR$C_UCHAR holds. */
#ifndef __FCHDEF_LOADED
#define __FCHDEF_LOADED 1
#pragma GCC system_header

#include "starlet_rms.h"

/* Masks */
#define FCH$M_VCC_STATE   0x700
#define FCH$M_ASSOCIATED  0x800
#define FCH$M_EXISTENCE   0x1000
#define FCH$M_WASCONTIG   0x1
#define FCH$M_NOBACKUP    0x2
#define FCH$M_WRITEBACK   0x4
#define FCH$M_READCHECK   0x8
#define FCH$M_WRITCHECK   0x10
#define FCH$M_CONTIGB     0x20
#define FCH$M_LOCKED      0x40
#define FCH$M_CONTIG      0x80
#define FCH$M_BADACL      0x800
#define FCH$M_SPOOL       0x1000
#define FCH$M_DIRECTORY   0x2000
#define FCH$M_BADBLOCK    0x4000
#define FCH$M_MARKDEL     0x8000
#define FCH$M_NOCHARGE    0x10000
#define FCH$M_ERASE       0x20000
#define FCH$M_SHELVED     0x80000
#define FCH$M_SCRATCH     0x100000
#define FCH$M_NOMOVE      0x200000
#define FCH$M_NOSHELVABLE 0x400000
#define FCH$M_PRESHELVED  0x800000

/* Bit positions */
#define FCH$V_VCC_STATE   8
#define FCH$V_ASSOCIATED  11
#define FCH$V_EXISTENCE   12
#define FCH$V_WASCONTIG   0
#define FCH$V_NOBACKUP    1
#define FCH$V_WRITEBACK   2
#define FCH$V_READCHECK   3
#define FCH$V_WRITCHECK   4
#define FCH$V_CONTIGB     5
#define FCH$V_LOCKED      6
#define FCH$V_CONTIG      7
#define FCH$V_BADACL      11
#define FCH$V_SPOOL       12
#define FCH$V_DIRECTORY   13
#define FCH$V_BADBLOCK    14
#define FCH$V_MARKDEL     15
#define FCH$V_NOCHARGE    16
#define FCH$V_ERASE       17
#define FCH$V_SHELVED     19
#define FCH$V_SCRATCH     20
#define FCH$V_NOMOVE      21
#define FCH$V_NOSHELVABLE 22
#define FCH$V_PRESHELVED  23
#define FCH$V_ACL         11

/* Sizes */
#define FCH$S_VCC_STATE 3

struct fchdef {
  unsigned int fch$v_wascontig : 1;
  unsigned int fch$v_nobackup : 1;
  unsigned int fch$v_writeback : 1;
  unsigned int fch$v_readcheck : 1;
  unsigned int fch$v_writcheck : 1;
  unsigned int fch$v_contigb : 1;
  unsigned int fch$v_locked : 1;
  unsigned int fch$v_contig : 1;
  unsigned int fch$v_vcc_state : 3;
  unsigned int fch$v_badacl : 1;
  unsigned int fch$v_spool : 1;
  unsigned int fch$v_directory : 1;
  unsigned int fch$v_badblock : 1;
  unsigned int fch$v_markdel : 1;
  unsigned int fch$v_nocharge : 1;
  unsigned int fch$v_erase : 1;
  unsigned int : 1;
  unsigned int fch$v_shelved : 1;
  unsigned int fch$v_scratch : 1;
  unsigned int fch$v_nomove : 1;
  unsigned int fch$v_noshelvable : 1;
  unsigned int fch$v_preshelved : 1;
  unsigned int : 8;
};
__STARLET_BLOCK(fchdef, FCHDEF)

#endif
