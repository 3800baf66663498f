/* The XAB for the revision date and number that $CLOSE gives a file. */
#ifndef __XABRDTDEF_LOADED
#define __XABRDTDEF_LOADED 1
#pragma GCC system_header

#include "starlet_rms.h"

/* Codes */
#define XAB$C_RDT 30

/* Lengths */
#define XAB$C_RDTLEN __STARLET_BY_POINTER_SIZE(20, 32)
#define XAB$K_RDTLEN __STARLET_BY_POINTER_SIZE(20, 32)

struct XABRDT {
  unsigned char xab$b_cod;
  unsigned char xab$b_bln;
  void* xab$l_nxt;
  unsigned short xab$w_rvn;
  unsigned char __xab_spare1[2];
  union {
    __STARLET_QUAD_FIELD(xab$q_rdt);
    struct {
      unsigned int xab$l_rdt0;
      int xab$l_rdt4;
    };
  };
};
__STARLET_BLOCK(XABRDT, XABRDTDEF)
#define xabrdtdef  XABRDT
#define _xabrdtdef XABRDT

/* A block with its code, length and defaults set, to be copied */
__STARLET_EXTERN struct XABRDT cc$rms_xabrdt;

#endif
