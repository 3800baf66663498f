/* The I/O status area, in which $UPDSEC_64 reports its outcome. */
#ifndef __IOSADEF_LOADED
#define __IOSADEF_LOADED 1
#pragma GCC system_header

#include "starlet_types.h"

typedef struct _iosa {
  unsigned int iosa$l_status;
  unsigned int iosa$l_resd;
  __starlet_uquad iosa$q_count_q;
  union {
    void* iosa$ph_upsec_nowrt_va; /* The first byte that was not written */
    __starlet_uquad __nowrt_va;
  };
  __starlet_uquad iosa$q_resq;
} IOSA;

#endif
