/* The routines that convert files.
   Generated from tools/routines.txt by tools/generate_routines.py. */
#ifndef __CONV_ROUTINES_LOADED
#define __CONV_ROUTINES_LOADED 1
#pragma GCC system_header

#include "starlet_call.h"

/* clang-format off */

/* Names the files of a conversion. */
__STARLET_DECLARE(unsigned int, conv$pass_files, (void* input_filespec, void* output_filespec,
    void* fdl_filespec, void* exception_filespec, unsigned int* flags))
#define conv$pass_files(...) __STARLET_CALL(conv$pass_files, (__VA_ARGS__))
#define CONV$PASS_FILES conv$pass_files

/* Gives the options of a conversion. */
__STARLET_DECLARE(unsigned int, conv$pass_options, (void* parameter_list_address,
    unsigned int* flags))
#define conv$pass_options(...) __STARLET_CALL(conv$pass_options, (__VA_ARGS__))
#define CONV$PASS_OPTIONS conv$pass_options

/* Converts the files. Partly: there are only the four basic statistics. */
__STARLET_DECLARE(unsigned int, conv$convert, (void* status_block_address, unsigned int* flags,
    __starlet_routine callback_routine))
#define conv$convert(...) __STARLET_CALL(conv$convert, (__VA_ARGS__))
#define CONV$CONVERT conv$convert

#endif
