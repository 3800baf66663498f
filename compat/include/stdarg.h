/* The compiler's <stdarg.h>, with DEC C's addition. */
#include_next <stdarg.h>

/* The C library includes this file for its types alone, and then there is no va_start. */
#if defined va_start && !defined va_count
/* Sets `count` to the number of arguments in the call of this function. */
#define va_count(count) ((count) = __decc_own_count)

/* DEC C's list is a pointer, which programs cast. On Linux's processors there is nothing to end. */
#undef va_end
#define va_end(list) ((void)0)
#endif
