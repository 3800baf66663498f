/* The item list of a terminal read with IO$M_EXTEND. */
#ifndef __TRMDEF_LOADED
#define __TRMDEF_LOADED 1
#pragma GCC system_header

/* Items */
#define TRM$_MODIFIERS 0
#define TRM$_EDITMODE  1
#define TRM$_TIMEOUT   2
#define TRM$_TERM      3
#define TRM$_PROMPT    4
#define TRM$_INISTRNG  5
#define TRM$_PICSTRNG  6
#define TRM$_FILLCHR   7
#define TRM$_INIOFFSET 8
#define TRM$_ALTECHSTR 9
#define TRM$_ESCTRMOVR 10

/* Masks */
#define TRM$M_TM_NOECHO    0x40
#define TRM$M_TM_TIMED     0x80
#define TRM$M_TM_CVTLOW    0x100
#define TRM$M_TM_NOFILTR   0x200
#define TRM$M_TM_DSABLMBX  0x400
#define TRM$M_TM_PURGE     0x800
#define TRM$M_TM_TRMNOECHO 0x1000
#define TRM$M_TM_REFRESH   0x2000
#define TRM$M_TM_ESCAPE    0x4000
#define TRM$M_TM_NOEDIT    0x8000
#define TRM$M_TM_NORECALL  0x10000
#define TRM$M_TM_R_JUST    0x20000
#define TRM$M_TM_AUTO_TAB  0x40000

/* Bit positions */
#define TRM$V_TM_NOECHO    6
#define TRM$V_TM_TIMED     7
#define TRM$V_TM_CVTLOW    8
#define TRM$V_TM_NOFILTR   9
#define TRM$V_TM_DSABLMBX  10
#define TRM$V_TM_PURGE     11
#define TRM$V_TM_TRMNOECHO 12
#define TRM$V_TM_REFRESH   13
#define TRM$V_TM_ESCAPE    14
#define TRM$V_TM_NOEDIT    15
#define TRM$V_TM_NORECALL  16
#define TRM$V_TM_R_JUST    17
#define TRM$V_TM_AUTO_TAB  18

#endif
