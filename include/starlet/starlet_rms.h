/* What the headers of RMS's control blocks share. */
#ifndef __STARLET_RMS_LOADED
#define __STARLET_RMS_LOADED 1
#pragma GCC system_header

#include "starlet_types.h"

/* A block is `struct FAB`, and with __NEW_STARLET also FABDEF. */
#ifdef __NEW_STARLET
#define __STARLET_BLOCK(tag, name) typedef struct tag name;
#else
#define __STARLET_BLOCK(tag, name)
#endif

/* A block's length: VMS's, or that with 64-bit pointers */
#define __STARLET_BY_POINTER_SIZE(narrow, wide) (__SIZEOF_POINTER__ == 4 ? (narrow) : (wide))

#ifdef __cplusplus
#define __STARLET_EXTERN extern "C" __attribute__((__visibility__("default")))
#else
#define __STARLET_EXTERN extern __attribute__((__visibility__("default")))
#endif

#endif
