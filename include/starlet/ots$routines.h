/* The OTS$ routines of the run-time library.
   Generated from tools/routines.txt by tools/generate_routines.py. */
#ifndef __OTS_ROUTINES_LOADED
#define __OTS_ROUTINES_LOADED 1
#pragma GCC system_header

#include "starlet_call.h"

/* clang-format off */

/* Converts binary text to an integer. */
__STARLET_DECLARE(unsigned int, ots$cvt_tb_l, (void* input_string, void* output_value,
    int output_value_size, unsigned int flags_value))
#define ots$cvt_tb_l(...) __STARLET_CALL(ots$cvt_tb_l, (__VA_ARGS__))
#define OTS$CVT_TB_L ots$cvt_tb_l

/* Converts octal text to an integer. */
__STARLET_DECLARE(unsigned int, ots$cvt_to_l, (void* input_string, void* output_value,
    int output_value_size, unsigned int flags_value))
#define ots$cvt_to_l(...) __STARLET_CALL(ots$cvt_to_l, (__VA_ARGS__))
#define OTS$CVT_TO_L ots$cvt_to_l

/* Converts unsigned decimal text to an integer. */
__STARLET_DECLARE(unsigned int, ots$cvt_tu_l, (void* input_string, void* output_value,
    int output_value_size, unsigned int flags_value))
#define ots$cvt_tu_l(...) __STARLET_CALL(ots$cvt_tu_l, (__VA_ARGS__))
#define OTS$CVT_TU_L ots$cvt_tu_l

/* Converts signed decimal text to an integer. */
__STARLET_DECLARE(unsigned int, ots$cvt_ti_l, (void* input_string, void* output_value,
    int output_value_size, unsigned int flags_value))
#define ots$cvt_ti_l(...) __STARLET_CALL(ots$cvt_ti_l, (__VA_ARGS__))
#define OTS$CVT_TI_L ots$cvt_ti_l

/* Converts hexadecimal text to an integer. */
__STARLET_DECLARE(unsigned int, ots$cvt_tz_l, (void* input_string, void* output_value,
    int output_value_size, unsigned int flags_value))
#define ots$cvt_tz_l(...) __STARLET_CALL(ots$cvt_tz_l, (__VA_ARGS__))
#define OTS$CVT_TZ_L ots$cvt_tz_l

#endif
