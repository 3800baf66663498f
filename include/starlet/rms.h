/* The control blocks and condition values of RMS. <starlet.h> declares its services. */
#ifndef __RMS_LOADED
#define __RMS_LOADED 1
#pragma GCC system_header

#include "fabdef.h"
#include "namdef.h"
#include "rabdef.h"
#include "rmsdef.h"
#include "xabdef.h"

#endif
