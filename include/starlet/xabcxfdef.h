/* The XAB for the saved context of a FAB. */
#ifndef __XABCXFDEF_LOADED
#define __XABCXFDEF_LOADED 1
#pragma GCC system_header

#include "starlet_rms.h"

/* Codes */
#define XAB$C_CXF 32

/* Masks */
#define XAB$M_CXFRST 0x1

/* Bit positions */
#define XAB$V_CXFRST 0

/* Lengths */
#define XAB$C_CXFLEN __STARLET_BY_POINTER_SIZE(60, 72)
#define XAB$K_CXFLEN __STARLET_BY_POINTER_SIZE(60, 72)

struct XABCXF {
  unsigned char xab$b_cod;
  unsigned char xab$b_bln;
  void* xab$l_nxt;
  unsigned int xab$l_cxfsts;
  unsigned int xab$l_cxfstv;
  union {
    unsigned int xab$l_cxfcop;
    struct {
      unsigned int xab$v_cxfrst : 1;
    };
  };
  unsigned int xab$l_cxfbkp;
  unsigned short xab$w_cxfifi;
  unsigned char xab$b_cxfver;
  unsigned char __xab_spare1[5];
  unsigned short xab$w_cxfdeq;
  unsigned char xab$b_cxffac;
  unsigned char xab$b_cxfshr;
  unsigned short xab$w_cxfrte;
  unsigned char __xab_spare2;
  unsigned char xab$b_cxforg;
  unsigned short xab$w_cxfgbc;
  unsigned char xab$b_cxfrtv;
  unsigned char __xab_spare3[17];
};
__STARLET_BLOCK(XABCXF, XABCXFDEF)
#define xabcxfdef  XABCXF
#define _xabcxfdef XABCXF

#endif
