/* Every header of the C library starts with this one, so here DEC C's feature macros take effect.
 */
#if !defined _FEATURES_H && (defined _LARGEFILE || defined _USE_STD_STAT)
#ifndef _FILE_OFFSET_BITS
#define _FILE_OFFSET_BITS 64
#endif
#endif

#if !defined _FEATURES_H && defined __DECC_VMS_DEFAULTS && !defined _USE_STD_STAT && \
    !defined __cplusplus
#define __DECC_OLD_STAT 1
/* A device is known by its name, and a file by three words. */
typedef char* dev_t;
typedef unsigned short ino_t;
#define __dev_t_defined
#define __ino_t_defined
#endif

#include_next <features.h>

#if defined __USE_FILE_OFFSET64 && __SIZEOF_LONG__ == 4 && !defined __DECC_LARGE_LSEEK
#define __DECC_LARGE_LSEEK 1
__extension__ long long __decc_module_lseek(int, long long, int) __asm__("__decc_lseek64");
#endif
