/* VAX C's name for <xabdef.h>. */
#pragma GCC system_header
#include "xabdef.h"
