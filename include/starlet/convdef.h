/* Flags, options and statistics of the CONV$ routines. */
#ifndef __CONVDEF_LOADED
#define __CONVDEF_LOADED 1
#pragma GCC system_header

#include "convmsgdef.h"

/* Flags, with the values of FDL$'s */
#define CONV$M_SIGNAL     0x1
#define CONV$M_FDL_STRING 0x2
#define CONV$V_SIGNAL     0
#define CONV$V_FDL_STRING 1

/* For CONV$PASS_OPTIONS. The first longword says how many of the others are given. */
struct conv$options {
  unsigned int conv$l_options_count;
  unsigned int conv$l_create;
  unsigned int conv$l_share;
  unsigned int conv$l_fast;
  unsigned int conv$l_merge;
  unsigned int conv$l_append;
  unsigned int conv$l_sort;
  unsigned int conv$l_work_files;
  unsigned int conv$l_key;
  unsigned int conv$l_pad;
  unsigned int conv$l_pad_character;
  unsigned int conv$l_truncate;
  unsigned int conv$l_exit;
  unsigned int conv$l_fixed_control;
  unsigned int conv$l_fill_buckets;
  unsigned int conv$l_read_check;
  unsigned int conv$l_write_check;
  unsigned int conv$l_fdl;
  unsigned int conv$l_exception;
  unsigned int conv$l_prologue;
  unsigned int conv$l_ignore_prologue;
  unsigned int conv$l_secondary;
};

#define CONV$K_OPTIONS_COUNT   0
#define CONV$K_CREATE          1
#define CONV$K_SHARE           2
#define CONV$K_FAST            3
#define CONV$K_MERGE           4
#define CONV$K_APPEND          5
#define CONV$K_SORT            6
#define CONV$K_WORK_FILES      7
#define CONV$K_KEY             8
#define CONV$K_PAD             9
#define CONV$K_PAD_CHARACTER   10
#define CONV$K_TRUNCATE        11
#define CONV$K_EXIT            12
#define CONV$K_FIXED_CONTROL   13
#define CONV$K_FILL_BUCKETS    14
#define CONV$K_READ_CHECK      15
#define CONV$K_WRITE_CHECK     16
#define CONV$K_FDL             17
#define CONV$K_EXCEPTION       18
#define CONV$K_PROLOGUE        19
#define CONV$K_IGNORE_PROLOGUE 20
#define CONV$K_SECONDARY       21
#define CONV$K_MAX_OPTIONS     21

/* For CONV$CONVERT. The first longword says how many of the others are wanted. */
struct conv$statistics {
  unsigned int conv$l_statistics_count;
  unsigned int conv$l_file_count;
  unsigned int conv$l_record_count;
  unsigned int conv$l_except_count;
  unsigned int conv$l_valid_count;
};

#define CONV$K_STATISTICS_COUNT 0
#define CONV$K_FILE_COUNT       1
#define CONV$K_RECORD_COUNT     2
#define CONV$K_EXCEPT_COUNT     3
#define CONV$K_VALID_COUNT      4
#define CONV$K_MAX_STATISTICS   4

#endif
