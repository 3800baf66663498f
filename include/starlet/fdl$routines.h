/* The routines of the File Definition Language.
   Generated from tools/routines.txt by tools/generate_routines.py. */
#ifndef __FDL_ROUTINES_LOADED
#define __FDL_ROUTINES_LOADED 1
#pragma GCC system_header

#include "starlet_call.h"

/* clang-format off */

/* Makes an empty file from a definition. */
__STARLET_DECLARE(unsigned int, fdl$create, (void* fdl_desc, void* filename, void* default_name,
    void* result_name, void* fid_block, unsigned int* flags, unsigned int* stmnt_num,
    unsigned int* retlen, unsigned int* sts, unsigned int* stv, void* default_fdl_desc))
#define fdl$create(...) __STARLET_CALL(fdl$create, (__VA_ARGS__))
#define FDL$CREATE fdl$create

/* Makes RMS control blocks from a definition. */
__STARLET_DECLARE(unsigned int, fdl$parse, (void* fdl_desc, void* fdl_fab_pointer,
    void* fdl_rab_pointer, unsigned int* flags, void* default_fdl_desc, unsigned int* stmnt_num))
#define fdl$parse(...) __STARLET_CALL(fdl$parse, (__VA_ARGS__))
#define FDL$PARSE fdl$parse

/* Writes the definition of RMS control blocks. */
__STARLET_DECLARE(unsigned int, fdl$generate, (unsigned int* flags, void* fab_pointer,
    void* rab_pointer, void* fdl_file_dst, void* fdl_file_resnam, void* fdl_str_dst,
    void* bad_blk_addr, unsigned int* retlen))
#define fdl$generate(...) __STARLET_CALL(fdl$generate, (__VA_ARGS__))
#define FDL$GENERATE fdl$generate

/* Frees the blocks that fdl$parse made. */
__STARLET_DECLARE(unsigned int, fdl$release, (void* fab_pointer, void* rab_pointer,
    unsigned int* flags, void* badblk_addr))
#define fdl$release(...) __STARLET_CALL(fdl$release, (__VA_ARGS__))
#define FDL$RELEASE fdl$release

#endif
