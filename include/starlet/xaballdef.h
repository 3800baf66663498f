/* The XAB for the allocation of a file or of one of its areas. */
#ifndef __XABALLDEF_LOADED
#define __XABALLDEF_LOADED 1
#pragma GCC system_header

#include "starlet_rms.h"

/* Codes */
#define XAB$C_ALL 20
#define XAB$C_ANY 0
#define XAB$C_CYL 1
#define XAB$C_LBN 2
#define XAB$C_VBN 3
#define XAB$C_RFI 4

/* Masks */
#define XAB$M_HRD 0x1
#define XAB$M_ONC 0x2
#define XAB$M_CBT 0x20
#define XAB$M_CTG 0x80

/* Bit positions */
#define XAB$V_HRD 0
#define XAB$V_ONC 1
#define XAB$V_CBT 5
#define XAB$V_CTG 7

/* Field sizes */
#define XAB$S_RFI 6

/* Lengths */
#define XAB$C_ALLLEN __STARLET_BY_POINTER_SIZE(32, 40)
#define XAB$K_ALLLEN __STARLET_BY_POINTER_SIZE(32, 40)

struct XABALL {
  unsigned char xab$b_cod;
  unsigned char xab$b_bln;
  void* xab$l_nxt;
  union {
    unsigned char xab$b_aop;
    struct {
      unsigned char xab$v_hrd : 1;
      unsigned char xab$v_onc : 1;
      unsigned char : 3;
      unsigned char xab$v_cbt : 1;
      unsigned char : 1;
      unsigned char xab$v_ctg : 1;
    };
  };
  unsigned char xab$b_aln;
  unsigned short xab$w_vol;
  unsigned int xab$l_loc;
  unsigned int xab$l_alq;
  unsigned short xab$w_deq;
  unsigned char xab$b_bkz;
  unsigned char xab$b_aid;
  union {
    unsigned short xab$w_rfi[3];
    struct {
      unsigned short xab$w_rfi0;
      unsigned short xab$w_rfi2;
      unsigned short xab$w_rfi4;
    };
  };
  unsigned char __xab_spare1[2];
};
__STARLET_BLOCK(XABALL, XABALLDEF)
#define xaballdef  XABALL
#define _xaballdef XABALL

/* A block with its code, length and defaults set, to be copied */
__STARLET_EXTERN struct XABALL cc$rms_xaball;

#endif
