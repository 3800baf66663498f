/* The header of a library's module, as LBR$SET_MODULE gives it. */
#ifndef __MHDDEF_LOADED
#define __MHDDEF_LOADED 1
#pragma GCC system_header

#include "starlet_types.h"

#define MHD$C_MHDID    173
#define MHD$K_INSTIME  8
#define MHD$C_INSTIME  8
#define MHD$K_USRDAT   16
#define MHD$C_USRDAT   16
#define MHD$K_MHDLEN   16
#define MHD$C_MHDLEN   16
#define MHD$K_OBJIDENT 18
#define MHD$C_OBJIDENT 18

__STARLET_RECORD(struct mhddef, _mhddef, MHDDEF) {
  unsigned char mhd$b_lbrflag;
  unsigned char mhd$b_id;
  unsigned short mhd$w_reserved;
  unsigned int mhd$l_refcnt;
  unsigned int mhd$l_datim; /* When it was inserted: a quadword, with the next. */
  unsigned int mhd$l_datim_high;
  union {
    unsigned char mhd$b_usrdat;
    unsigned char mhd$b_objstat;
  };
  unsigned char mhd$b_objidlng;
  char mhd$t_objident[31];
};

#endif
