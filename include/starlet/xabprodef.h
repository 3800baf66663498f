/* The XAB for a file's owner and protection. */
#ifndef __XABPRODEF_LOADED
#define __XABPRODEF_LOADED 1
#pragma GCC system_header

#include "starlet_rms.h"

/* Codes */
#define XAB$C_PRO 19

/* Masks */
#define XAB$M_NOREAD    0x1
#define XAB$M_NOWRITE   0x2
#define XAB$M_NOEXE     0x4
#define XAB$M_NODEL     0x8
#define XAB$M_PROPAGATE 0x1

/* Bit positions */
#define XAB$V_NOREAD    0
#define XAB$V_NOWRITE   1
#define XAB$V_NOEXE     2
#define XAB$V_NODEL     3
#define XAB$V_SYS       0
#define XAB$V_OWN       4
#define XAB$V_GRP       8
#define XAB$V_WLD       12
#define XAB$V_PROPAGATE 0

/* Field sizes */
#define XAB$S_SYS       4
#define XAB$S_OWN       4
#define XAB$S_GRP       4
#define XAB$S_WLD       4
#define XAB$S_PROT_MODE 8

/* Lengths */
#define XAB$C_PROLEN    __STARLET_BY_POINTER_SIZE(88, 104)
#define XAB$K_PROLEN    __STARLET_BY_POINTER_SIZE(88, 104)
#define XAB$K_PROLEN_V3 __STARLET_BY_POINTER_SIZE(16, 24)
#define XAB$C_PROLEN_V3 __STARLET_BY_POINTER_SIZE(16, 24)

struct XABPRO {
  unsigned char xab$b_cod;
  unsigned char xab$b_bln;
  void* xab$l_nxt;
  union {
    unsigned short xab$w_pro;
    struct {
      unsigned short xab$v_sys : 4;
      unsigned short xab$v_own : 4;
      unsigned short xab$v_grp : 4;
      unsigned short xab$v_wld : 4;
    };
  };
  unsigned char xab$b_mtacc;
  union {
    unsigned char xab$b_prot_opt;
    struct {
      unsigned char xab$v_propagate : 1;
    };
  };
  union {
    unsigned int xab$l_uic;
    struct {
      unsigned short xab$w_mbm;
      unsigned short xab$w_grp;
    };
  };
  union {
    __STARLET_QUAD_FIELD(xab$q_prot_mode);
    unsigned char xab$b_prot_mode;
  };
  void* xab$l_aclbuf;
  unsigned short xab$w_aclsiz;
  unsigned short xab$w_acllen;
  unsigned int xab$l_aclctx;
  unsigned int xab$l_aclsts;
  unsigned char __xab_spare1[48];
};
__STARLET_BLOCK(XABPRO, XABPRODEF)
#define xabprodef  XABPRO
#define _xabprodef XABPRO

/* A block with its code, length and defaults set, to be copied */
__STARLET_EXTERN struct XABPRO cc$rms_xabpro;

#endif
