/* Item codes of $GETLKI, and the layouts of its answers. */
#ifndef __LKIDEF_LOADED
#define __LKIDEF_LOADED 1
#pragma GCC system_header

#include "starlet_types.h"

#define LKI$C_LISTEND 0
#define LKI$C_LKBTYPE 1
#define LKI$C_RSBTYPE 2

/* Items about the lock */
#define LKI$_PID       256
#define LKI$_STATE     257
#define LKI$_PARENT    258
#define LKI$_LCKREFCNT 259
#define LKI$_LOCKID    260
#define LKI$_REMLKID   261
#define LKI$_MSTLKID   262
#define LKI$_LKID      263
#define LKI$_CSID      264
#define LKI$_BRL       265
#define LKI$_RANGE     266
#define LKI$_LASTLKB   267

/* Items about its resource */
#define LKI$_NAMSPACE     512
#define LKI$_RESNAM       513
#define LKI$_RSBREFCNT    514
#define LKI$_VALBLK       515
#define LKI$_SYSTEM       516
#define LKI$_LCKCOUNT     517
#define LKI$_BLOCKEDBY    518
#define LKI$_BLOCKING     519
#define LKI$_LOCKS        520
#define LKI$_CVTCOUNT     521
#define LKI$_WAITCOUNT    522
#define LKI$_GRANTCOUNT   523
#define LKI$_MSTCSID      524
#define LKI$_VALBLKST     525
#define LKI$_BLOCKEDBY_BR 526
#define LKI$_BLOCKING_BR  527
#define LKI$_LOCKS_BR     528
#define LKI$_BLOCKER_BR   529
#define LKI$_XVALBLK      530
#define LKI$_XVALNOTVALID 531
#define LKI$_LASTRSB      532

/* Queues */
#define LKI$C_GRANTED   1
#define LKI$C_CONVERT   0
#define LKI$C_WAITING   (-1)
#define LKI$C_RETRY     (-2)
#define LKI$C_SCSWAIT   (-3)
#define LKI$C_RSPNOTQED (-4)
#define LKI$C_RSPQUEUED (-5)
#define LKI$C_RSPGRANTD (-6)
#define LKI$C_RSPDOLOCL (-7)
#define LKI$C_RSPRESEND (-8)

/* One entry of LKI$_LOCKS, LKI$_BLOCKING or LKI$_BLOCKEDBY. The last four members are only in the
 * lists of byte-range locks, so step through a list by the length that $GETLKI gives. */
typedef struct _lkidef {
  union {
    unsigned int lki$l_mstlkid;
    unsigned int lki$l_lockid;
  };
  unsigned int lki$l_pid;
  union {
    unsigned int lki$l_mstcsid;
    unsigned int lki$l_sysid;
  };
  unsigned char lki$b_rqmode;
  unsigned char lki$b_grmode;
  signed char lki$b_queue;
  unsigned char lki$b_spare;
  union {
    unsigned int lki$l_lkid;
    unsigned int lki$l_remlkid;
  };
  union {
    unsigned int lki$l_csid;
    unsigned int lki$l_remsysid;
  };
  __starlet_uquad lki$q_rqstart;
  __starlet_uquad lki$q_rqlength;
  __starlet_uquad lki$q_grstart;
  __starlet_uquad lki$q_grlength;
} LKIDEF;

#define LKI$K_LENGTH    24
#define LKI$C_LENGTH    24
#define LKI$K_BR_LENGTH 56
#define LKI$C_BR_LENGTH 56

/* LKI$_NAMSPACE */
typedef struct _namspace {
  unsigned short lki$w_group;
  unsigned char lki$b_rmod;
  unsigned char lki$b_status : 7;
  unsigned char lki$v_sysnam : 1;
} NAMSPACE;

#define LKI$M_SYSNAM   0x80000000
#define LKI$S_NAMSPACE 4

/* LKI$_STATE */
typedef struct _statef {
  unsigned char lki$b_state_rqmode;
  unsigned char lki$b_state_grmode;
  signed char lki$b_state_queue;
} STATEF;

#define LKI$S_STATEF 3

#endif
