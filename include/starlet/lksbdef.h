/* The lock status block, in which $ENQ reports its outcome. */
#ifndef __LKSBDEF_LOADED
#define __LKSBDEF_LOADED 1
#pragma GCC system_header

typedef struct _lksb {
  unsigned short lksb$w_status;
  unsigned short lksb$w_reserved;
  unsigned int lksb$l_lkid;
  /* LCK$M_VALBLK uses the first 16 bytes, and with LCK$M_XVALBLK all 64. */
  unsigned char lksb$b_valblk[64];
} LKSB;

#endif
