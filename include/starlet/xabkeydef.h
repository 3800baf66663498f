/* The XAB for a key of an indexed file. */
#ifndef __XABKEYDEF_LOADED
#define __XABKEYDEF_LOADED 1
#pragma GCC system_header

#include "starlet_rms.h"

/* Codes */
#define XAB$C_KEY        21
#define XAB$C_STG        0
#define XAB$C_IN2        1
#define XAB$C_BN2        2
#define XAB$C_IN4        3
#define XAB$C_BN4        4
#define XAB$C_PAC        5
#define XAB$C_IN8        6
#define XAB$C_BN8        7
#define XAB$C_COL        8
#define XAB$C_MAX_ASCEND 8
#define XAB$C_DSTG       32
#define XAB$C_DIN2       33
#define XAB$C_DBN2       34
#define XAB$C_DIN4       35
#define XAB$C_DBN4       36
#define XAB$C_DPAC       37
#define XAB$C_DIN8       38
#define XAB$C_DBN8       39
#define XAB$C_DCOL       40
#define XAB$C_MAXDTP     40
#define XAB$C_PRG3       3
#define XAB$C_PRG2       2
#define XAB$C_PRG1       1

/* Masks */
#define XAB$M_DUP       0x1
#define XAB$M_CHG       0x2
#define XAB$M_NUL       0x4
#define XAB$M_IDX_NCMPR 0x8
#define XAB$M_KEY_NCMPR 0x40
#define XAB$M_DAT_NCMPR 0x80

/* Bit positions */
#define XAB$V_DUP       0
#define XAB$V_CHG       1
#define XAB$V_NUL       2
#define XAB$V_IDX_NCMPR 3
#define XAB$V_KEY_NCMPR 6
#define XAB$V_DAT_NCMPR 7

/* Field sizes */
#define XAB$S_POS 16
#define XAB$S_SIZ 8
#define XAB$S_TYP 8

/* Lengths */
#define XAB$C_KEYLEN    __STARLET_BY_POINTER_SIZE(100, 128)
#define XAB$K_KEYLEN    __STARLET_BY_POINTER_SIZE(100, 128)
#define XAB$K_KEYLEN_V2 __STARLET_BY_POINTER_SIZE(64, 80)
#define XAB$C_KEYLEN_V2 __STARLET_BY_POINTER_SIZE(64, 80)
#define XAB$K_KEYLEN_V4 __STARLET_BY_POINTER_SIZE(76, 92)
#define XAB$C_KEYLEN_V4 __STARLET_BY_POINTER_SIZE(76, 92)

struct XABKEY {
  unsigned char xab$b_cod;
  unsigned char xab$b_bln;
  void* xab$l_nxt;
  unsigned char xab$b_ian;
  unsigned char xab$b_lan;
  unsigned char xab$b_dan;
  unsigned char xab$b_lvl;
  unsigned char xab$b_ibs;
  unsigned char xab$b_dbs;
  unsigned int xab$l_rvb __attribute__((__packed__));
  union {
    unsigned char xab$b_flg;
    struct {
      unsigned char xab$v_dup : 1;
      unsigned char xab$v_chg : 1;
      unsigned char xab$v_nul : 1;
      unsigned char xab$v_idx_ncmpr : 1;
      unsigned char : 2;
      unsigned char xab$v_key_ncmpr : 1;
      unsigned char xab$v_dat_ncmpr : 1;
    };
  };
  unsigned char xab$b_dtp;
  unsigned char xab$b_nsg;
  unsigned char xab$b_nul;
  unsigned char xab$b_tks;
  unsigned char xab$b_ref;
  unsigned short xab$w_mrl;
  unsigned short xab$w_ifl;
  unsigned short xab$w_dfl;
  union {
    unsigned short xab$w_pos[8];
    struct {
      unsigned short xab$w_pos0;
      unsigned short xab$w_pos1;
      unsigned short xab$w_pos2;
      unsigned short xab$w_pos3;
      unsigned short xab$w_pos4;
      unsigned short xab$w_pos5;
      unsigned short xab$w_pos6;
      unsigned short xab$w_pos7;
    };
  };
  union {
    unsigned char xab$b_siz[8];
    struct {
      unsigned char xab$b_siz0;
      unsigned char xab$b_siz1;
      unsigned char xab$b_siz2;
      unsigned char xab$b_siz3;
      unsigned char xab$b_siz4;
      unsigned char xab$b_siz5;
      unsigned char xab$b_siz6;
      unsigned char xab$b_siz7;
    };
  };
  char* xab$l_knm;
  unsigned int xab$l_dvb;
  union {
    unsigned char xab$b_typ[8];
    struct {
      unsigned char xab$b_typ0;
      unsigned char xab$b_typ1;
      unsigned char xab$b_typ2;
      unsigned char xab$b_typ3;
      unsigned char xab$b_typ4;
      unsigned char xab$b_typ5;
      unsigned char xab$b_typ6;
      unsigned char xab$b_typ7;
    };
  };
  unsigned char xab$b_prolog;
  void* xab$l_coltbl;
  unsigned int xab$l_colsiz;
  void* xab$l_colnam;
  unsigned char __xab_spare1[12];
};
__STARLET_BLOCK(XABKEY, XABKEYDEF)
#define xabkeydef  XABKEY
#define _xabkeydef XABKEY

/* A block with its code, length and defaults set, to be copied */
__STARLET_EXTERN struct XABKEY cc$rms_xabkey;

#endif
