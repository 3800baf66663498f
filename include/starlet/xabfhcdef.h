/* The XAB for a file's header characteristics. */
#ifndef __XABFHCDEF_LOADED
#define __XABFHCDEF_LOADED 1
#pragma GCC system_header

#include "starlet_rms.h"

/* Codes */
#define XAB$C_FHC 29

/* Masks */
#define XAB$M_FTN 0x1
#define XAB$M_CR  0x2
#define XAB$M_PRN 0x4
#define XAB$M_BLK 0x8

/* Bit positions */
#define XAB$V_FTN 0
#define XAB$V_CR  1
#define XAB$V_PRN 2
#define XAB$V_BLK 3

/* Lengths */
#define XAB$C_FHCLEN __STARLET_BY_POINTER_SIZE(44, 56)
#define XAB$K_FHCLEN __STARLET_BY_POINTER_SIZE(44, 56)

struct XABFHC {
  unsigned char xab$b_cod;
  unsigned char xab$b_bln;
  void* xab$l_nxt;
  unsigned char xab$b_rfo;
  union {
    unsigned char xab$b_atr;
    struct {
      unsigned char xab$v_ftn : 1;
      unsigned char xab$v_cr : 1;
      unsigned char xab$v_prn : 1;
      unsigned char xab$v_blk : 1;
    };
  };
  unsigned short xab$w_lrl;
  union {
    unsigned int xab$l_hbk;
    struct {
      unsigned short xab$w_hbk0;
      unsigned short xab$w_hbk2;
    };
  };
  union {
    unsigned int xab$l_ebk;
    struct {
      unsigned short xab$w_ebk0;
      unsigned short xab$w_ebk2;
    };
  };
  unsigned short xab$w_ffb;
  unsigned char xab$b_bkz;
  unsigned char xab$b_hsz;
  unsigned short xab$w_mrz;
  unsigned short xab$w_dxq;
  unsigned short xab$w_gbc;
  unsigned char __xab_spare1[8];
  unsigned short xab$w_verlimit;
  unsigned int xab$l_sbn;
};
__STARLET_BLOCK(XABFHC, XABFHCDEF)
#define xabfhcdef  XABFHC
#define _xabfhcdef XABFHC

/* A block with its code, length and defaults set, to be copied */
__STARLET_EXTERN struct XABFHC cc$rms_xabfhc;

#endif
