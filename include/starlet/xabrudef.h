/* The XAB for a stream's recovery unit. */
#ifndef __XABRUDEF_LOADED
#define __XABRUDEF_LOADED 1
#pragma GCC system_header

#include "starlet_rms.h"

/* Codes */
#define XAB$C_RU 35

/* Masks */
#define XAB$M_NOJOIN 0x1

/* Bit positions */
#define XAB$V_NOJOIN 0

/* Lengths */
#define XAB$C_RULEN __STARLET_BY_POINTER_SIZE(48, 56)
#define XAB$K_RULEN __STARLET_BY_POINTER_SIZE(48, 56)

struct XABRU {
  unsigned char xab$b_cod;
  unsigned char xab$b_bln;
  void* xab$l_nxt;
  union {
    unsigned short xab$w_ru_flags;
    struct {
      unsigned short xab$v_nojoin : 1;
    };
  };
  unsigned int xab$l_ru_handle;
  unsigned int xab$l_ru_handle_joined;
  unsigned char __xab_spare1[28];
};
__STARLET_BLOCK(XABRU, XABRUDEF)
#define xabrudef  XABRU
#define _xabrudef XABRU

#endif
