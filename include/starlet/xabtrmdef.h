/* The XAB for the item list of a read from a terminal. */
#ifndef __XABTRMDEF_LOADED
#define __XABTRMDEF_LOADED 1
#pragma GCC system_header

#include "starlet_rms.h"

/* Codes */
#define XAB$C_TRM 31

/* Lengths */
#define XAB$C_TRMLEN __STARLET_BY_POINTER_SIZE(36, 48)
#define XAB$K_TRMLEN __STARLET_BY_POINTER_SIZE(36, 48)

struct XABTRM {
  unsigned char xab$b_cod;
  unsigned char xab$b_bln;
  void* xab$l_nxt;
  void* xab$l_itmlst;
  unsigned short xab$w_itmlst_len;
  unsigned char __xab_spare1[22];
};
__STARLET_BLOCK(XABTRM, XABTRMDEF)
#define xabtrmdef  XABTRM
#define _xabtrmdef XABTRM

/* A block with its code, length and defaults set, to be copied */
__STARLET_EXTERN struct XABTRM cc$rms_xabtrm;

#endif
