/* The C library's <errno.h>, with DEC C's additions. vaxc$errno needs no declaration. */
#include_next <errno.h>

#ifdef __cplusplus
#define vaxc$errno __decc_vms_errno
#else
/* A plain name, so that a program can declare it. starlet-cc makes it the thread's own. */
#undef errno
#define errno errno
#endif

#ifndef EVMSERR
/* The error is the condition value in vaxc$errno. */
#define EVMSERR __DECC_EVMSERR

/* Names that Linux lacks. Nothing here fails with them, and their values are Starlet's own. */
#define EPROCLIM 200
#define EFAIL 201
#define EINPROG 202
#define EABANDONED 203
#define EBADCAT 204
#define EFTYPE 205
#define EALIGN 206
#endif
