/* The XAB for a file's dates. */
#ifndef __XABDATDEF_LOADED
#define __XABDATDEF_LOADED 1
#pragma GCC system_header

#include "starlet_rms.h"

/* Codes */
#define XAB$C_DAT 18

/* Field sizes */
#define XAB$S_CDT 8
#define XAB$S_EDT 8
#define XAB$S_BDT 8
#define XAB$S_RCD 8
#define XAB$S_EFF 8
#define XAB$S_ACC 8
#define XAB$S_ATT 8
#define XAB$S_MOD 8

/* Lengths */
#define XAB$C_DATLEN               __STARLET_BY_POINTER_SIZE(84, 96)
#define XAB$K_DATLEN               __STARLET_BY_POINTER_SIZE(84, 96)
#define XAB$K_DATLEN_V2            __STARLET_BY_POINTER_SIZE(36, 44)
#define XAB$C_DATLEN_V2            __STARLET_BY_POINTER_SIZE(36, 44)
#define XAB$K_DATLEN_V54           __STARLET_BY_POINTER_SIZE(44, 52)
#define XAB$C_DATLEN_V54           __STARLET_BY_POINTER_SIZE(44, 52)
#define XAB$K_DATLEN_PRE_ACCDATES  __STARLET_BY_POINTER_SIZE(60, 68)
#define XAB$C_DATLEN_PRE_ACCDATES  __STARLET_BY_POINTER_SIZE(60, 68)
#define XAB$K_DATLEN_POST_ACCDATES __STARLET_BY_POINTER_SIZE(84, 92)
#define XAB$C_DATLEN_POST_ACCDATES __STARLET_BY_POINTER_SIZE(84, 92)

struct XABDAT {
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
  union {
    __STARLET_QUAD_FIELD(xab$q_cdt);
    struct {
      unsigned int xab$l_cdt0;
      int xab$l_cdt4;
    };
  };
  union {
    __STARLET_QUAD_FIELD(xab$q_edt);
    struct {
      unsigned int xab$l_edt0;
      int xab$l_edt4;
    };
  };
  union {
    __STARLET_QUAD_FIELD(xab$q_bdt);
    struct {
      unsigned int xab$l_bdt0;
      int xab$l_bdt4;
    };
  };
  union {
    __STARLET_QUAD_FIELD(xab$q_rcd);
    struct {
      unsigned int xab$l_rcd0;
      int xab$l_rcd4;
    };
  };
  union {
    __STARLET_QUAD_FIELD(xab$q_eff);
    struct {
      unsigned int xab$l_eff0;
      int xab$l_eff4;
    };
  };
  union {
    __STARLET_QUAD_FIELD(xab$q_acc);
    struct {
      unsigned int xab$l_acc0;
      int xab$l_acc4;
    };
  };
  union {
    __STARLET_QUAD_FIELD(xab$q_att);
    struct {
      unsigned int xab$l_att0;
      int xab$l_att4;
    };
  };
  union {
    __STARLET_QUAD_FIELD(xab$q_mod);
    struct {
      unsigned int xab$l_mod0;
      int xab$l_mod4;
    };
  };
};
__STARLET_BLOCK(XABDAT, XABDATDEF)
#define xabdatdef  XABDAT
#define _xabdatdef XABDAT

/* A block with its code, length and defaults set, to be copied */
__STARLET_EXTERN struct XABDAT cc$rms_xabdat;

#endif
