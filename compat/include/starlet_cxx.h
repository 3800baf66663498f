/* CXX rewrites nothing. These send its calls of the C library to DEC C's functions, where those
   take the same arguments. */
#ifndef __STARLET_CXX_LOADED
#define __STARLET_CXX_LOADED 1

#ifndef _POSIX_EXIT
#pragma redefine_extname exit __decc_exit
#pragma redefine_extname system __decc_system
#endif
#pragma redefine_extname access __decc_access
#pragma redefine_extname chdir __decc_chdir
#pragma redefine_extname chmod __decc_chmod
#pragma redefine_extname fopen __decc_vms_fopen
#pragma redefine_extname freopen __decc_vms_freopen
#pragma redefine_extname getenv __decc_getenv
#pragma redefine_extname opendir __decc_opendir
#pragma redefine_extname perror __decc_perror
#pragma redefine_extname remove __decc_remove
#pragma redefine_extname rename __decc_vms_rename
#pragma redefine_extname rmdir __decc_rmdir
#pragma redefine_extname strerror __decc_strerror
#pragma redefine_extname unlink __decc_unlink

#endif
