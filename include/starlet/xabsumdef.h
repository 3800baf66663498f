/* The XAB for the number of a file's areas and keys. */
#ifndef __XABSUMDEF_LOADED
#define __XABSUMDEF_LOADED 1
#pragma GCC system_header

#include "starlet_rms.h"

/* Codes */
#define XAB$C_SUM 22

/* Lengths */
#define XAB$C_SUMLEN __STARLET_BY_POINTER_SIZE(12, 24)
#define XAB$K_SUMLEN __STARLET_BY_POINTER_SIZE(12, 24)

struct XABSUM {
  unsigned char xab$b_cod;
  unsigned char xab$b_bln;
  void* xab$l_nxt;
  unsigned char xab$b_noa;
  unsigned char xab$b_nok;
  unsigned short xab$w_pvn;
};
__STARLET_BLOCK(XABSUM, XABSUMDEF)
#define xabsumdef  XABSUM
#define _xabsumdef XABSUM

/* A block with its code, length and defaults set, to be copied */
__STARLET_EXTERN struct XABSUM cc$rms_xabsum;

#endif
