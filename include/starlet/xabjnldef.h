/* The XAB for a file's journals. */
#ifndef __XABJNLDEF_LOADED
#define __XABJNLDEF_LOADED 1
#pragma GCC system_header

#include "starlet_rms.h"

/* Codes */
#define XAB$C_JNL           34
#define XAB$C_JNL_TYPE_NONE 0
#define XAB$C_AI            1
#define XAB$C_BI            2
#define XAB$C_AT            3
#define XAB$C_RU_DEFAULT    4

/* Masks */
#define XAB$M_JOURNAL_DISABLED 0x1
#define XAB$M_BACKUP_DONE      0x2

/* Bit positions */
#define XAB$V_JOURNAL_DISABLED 0
#define XAB$V_BACKUP_DONE      1

/* Field sizes */
#define XAB$S_JNL_VERIFY_CDATE 8
#define XAB$S_JNL_MOD_TIME     8

/* Lengths */
#define XAB$C_JNLLEN __STARLET_BY_POINTER_SIZE(80, 104)
#define XAB$K_JNLLEN __STARLET_BY_POINTER_SIZE(80, 104)

struct FAB;

struct XABJNL {
  unsigned char xab$b_cod;
  unsigned char xab$b_bln;
  void* xab$l_nxt;
  unsigned char xab$b_xabjnl_type;
  union {
    unsigned short xab$w_jnl_flags;
    struct {
      unsigned short xab$v_journal_disabled : 1;
      unsigned short xab$v_backup_done : 1;
    };
  };
  struct FAB* xab$l_jnl_fab;
  char* xab$l_volnam_buf;
  unsigned short xab$w_volnam_siz;
  unsigned short xab$w_volnam_len;
  __STARLET_QUAD_FIELD(xab$q_jnl_verify_cdate);
  unsigned int xab$l_jnlidx;
  unsigned int xab$l_backup_seqno;
  __STARLET_QUAD_FIELD(xab$q_jnl_mod_time);
  unsigned char __xab_spare1[32];
};
__STARLET_BLOCK(XABJNL, XABJNLDEF)
#define xabjnldef  XABJNL
#define _xabjnldef XABJNL

#endif
