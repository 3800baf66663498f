/* DEC C keeps its headers in one library, with no directories. */
#include <sys/timeb.h>

#ifndef __TIMEB_LOADED
#define __TIMEB_LOADED 1
typedef struct timeb timeb_t;
#endif
