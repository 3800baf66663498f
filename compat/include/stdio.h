/* The C library's <stdio.h>, with DEC C's additions. */
#include_next <stdio.h>

#if !defined __STARLET_STDIO_LOADED && !defined __STRICT_ANSI__
#define __STARLET_STDIO_LOADED 1

#ifndef L_cuserid
#define L_cuserid 9
#endif

#ifndef TRUE
#define TRUE 1
#endif
#ifndef FALSE
#define FALSE 0
#endif

/* A third argument asks for the name in VMS's style (1) or Linux's (0). */
char* fgetname(FILE*, char*, ...);

#endif
