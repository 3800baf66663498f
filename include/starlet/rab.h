/* VAX C's name for <rabdef.h>. */
#pragma GCC system_header
#include "rabdef.h"
