/* Flags of the FDL$ routines. */
#ifndef __FDLDEF_LOADED
#define __FDLDEF_LOADED 1
#pragma GCC system_header

#define FDL$M_SIGNAL         0x1
#define FDL$M_FDL_STRING     0x2
#define FDL$M_DEFAULT_STRING 0x4
#define FDL$M_FULL_OUTPUT    0x8
#define FDL$M_LONG_NAMES     0x20

#define FDL$V_SIGNAL         0
#define FDL$V_FDL_STRING     1
#define FDL$V_DEFAULT_STRING 2
#define FDL$V_FULL_OUTPUT    3
#define FDL$V_LONG_NAMES     5

#include "fdlmsgdef.h"

#endif
