/* VAX C's name for <namdef.h>. */
#pragma GCC system_header
#include "namdef.h"
