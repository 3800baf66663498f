/* The extended attribute blocks, which are chained to a FAB or a RAB. */
#ifndef __XABDEF_LOADED
#define __XABDEF_LOADED 1
#pragma GCC system_header

#include "xaballdef.h"
#include "xabcxfdef.h"
#include "xabcxrdef.h"
#include "xabdatdef.h"
#include "xabfhcdef.h"
#include "xabitmdef.h"
#include "xabjnldef.h"
#include "xabkeydef.h"
#include "xabprodef.h"
#include "xabrdtdef.h"
#include "xabrudef.h"
#include "xabsumdef.h"
#include "xabtrmdef.h"

/* Codes */
#define XAB$C_CXT_VER1 1

/* Field sizes */
#define XAB$S_RDT 8

/* How every XAB starts */
struct XAB {
  unsigned char xab$b_cod;
  unsigned char xab$b_bln;
  void* xab$l_nxt;
};
__STARLET_BLOCK(XAB, XABDEF)
#define xabdef  XAB
#define _xabdef XAB

#endif
