/* The C library's <time.h>, but clock counts hundredths of a second, as times does. */
#include_next <time.h>

/* DEC C declares gettimeofday and select here. */
#ifdef __USE_MISC
#include <sys/time.h>
#include <sys/types.h>
#endif

#undef CLOCKS_PER_SEC
#define CLOCKS_PER_SEC __DECC_CLOCKS_PER_SEC
#undef CLK_TCK
#define CLK_TCK __DECC_CLOCKS_PER_SEC
