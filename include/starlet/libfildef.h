/* The flags of lib$find_file, lib$delete_file and lib$rename_file. */
#ifndef __LIBFILDEF_LOADED
#define __LIBFILDEF_LOADED 1
#pragma GCC system_header

/* Masks */
#define LIB$M_FIL_NOWILD     0x1
#define LIB$M_FIL_MULTIPLE   0x2
#define LIB$M_FIL_CUR_VER    0x1
#define LIB$M_FIL_INH_SECUR  0x2
#define LIB$M_FIL_LONG_NAMES 0x4

/* Bit positions */
#define LIB$V_FIL_NOWILD     0
#define LIB$V_FIL_MULTIPLE   1
#define LIB$V_FIL_CUR_VER    0
#define LIB$V_FIL_INH_SECUR  1
#define LIB$V_FIL_LONG_NAMES 2

#endif
