/* The XAB for the saved context of a RAB. */
#ifndef __XABCXRDEF_LOADED
#define __XABCXRDEF_LOADED 1
#pragma GCC system_header

#include "starlet_rms.h"

/* Codes */
#define XAB$C_CXR      33
#define XAB$C_CXB_VER1 1
#define XAB$C_CXRBLEN  512

/* Masks */
#define XAB$M_CXRRST 0x1

/* Bit positions */
#define XAB$V_CXRRST  0
#define XAB$V_CXRBVER 28

/* Field sizes */
#define XAB$S_CXRBVER 4

/* Lengths */
#define XAB$C_CXRLEN __STARLET_BY_POINTER_SIZE(84, 96)
#define XAB$K_CXRLEN __STARLET_BY_POINTER_SIZE(84, 96)

struct XABCXR {
  unsigned char xab$b_cod;
  unsigned char xab$b_bln;
  void* xab$l_nxt;
  unsigned int xab$l_cxrsts;
  unsigned int xab$l_cxrstv;
  union {
    unsigned int xab$l_cxrcop;
    struct {
      unsigned int xab$v_cxrrst : 1;
      unsigned int : 27;
      unsigned int xab$v_cxrbver : 4;
    };
  };
  unsigned int xab$l_cxrbkp;
  unsigned short xab$w_cxrisi;
  unsigned char xab$b_cxrver;
  unsigned char __xab_spare1[5];
  unsigned char xab$b_cxrmbf;
  unsigned char xab$b_cxrmbc;
  unsigned short xab$w_cxrbfz;
  unsigned int xab$l_cxrvbn;
  unsigned short xab$w_cxroff;
  unsigned int xab$l_cxrpos0;
  unsigned short xab$w_cxrpos4;
  unsigned int xab$l_cxrcur0;
  unsigned short xab$w_cxrcur4;
  unsigned int xab$l_cxrsid0;
  unsigned short xab$w_cxrsid4;
  unsigned char __xab_spare2[2];
  unsigned short xab$w_cxrcnt;
  unsigned char xab$b_cxrkref;
  unsigned char xab$b_cxrklen;
  void* xab$l_cxrbuf;
  unsigned char __xab_spare3[8];
};
__STARLET_BLOCK(XABCXR, XABCXRDEF)
#define xabcxrdef  XABCXR
#define _xabcxrdef XABCXR

#endif
