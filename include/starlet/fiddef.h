/* A file's identification. */
#ifndef __FIDDEF_LOADED
#define __FIDDEF_LOADED 1
#pragma GCC system_header

#include "starlet_rms.h"

/* Codes */
#define FID$K_LENGTH 6
#define FID$C_LENGTH 6
#define FID$C_INDEXF 1
#define FID$C_BITMAP 2
#define FID$C_BADBLK 3
#define FID$C_MFD    4
#define FID$C_CORIMG 5
#define FID$C_VOLSET 6
#define FID$C_CONTIN 7
#define FID$C_BACKUP 8
#define FID$C_BADLOG 9
#define FID$C_FREFIL 10

/* Sizes */
#define FID$S_FID 6

struct fiddef {
  union {
    unsigned short fid$w_fid[3];
    struct {
      unsigned short fid$w_num;
      unsigned short fid$w_seq;
      union {
        unsigned short fid$w_rvn;
        struct {
          unsigned char fid$b_rvn;
          unsigned char fid$b_nmx;
        };
      };
    };
  };
};
__STARLET_BLOCK(fiddef, FIDDEF)

#endif
