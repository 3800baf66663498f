/* The routines that sort and merge.
   Generated from tools/routines.txt by tools/generate_routines.py. */
#ifndef __SOR_ROUTINES_LOADED
#define __SOR_ROUTINES_LOADED 1
#pragma GCC system_header

#include "starlet_call.h"

/* clang-format off */

/* Names an input file, and the output file. */
__STARLET_DECLARE(unsigned int, sor$pass_files, (void* inp_desc, void* out_desc, unsigned char* org,
    unsigned char* rfm, unsigned char* bks, unsigned short* bls, unsigned short* mrs,
    unsigned int* alq, unsigned int* fop, unsigned char* fsz, unsigned int* context))
#define sor$pass_files(...) __STARLET_CALL(sor$pass_files, (__VA_ARGS__))
#define SOR$PASS_FILES sor$pass_files

/* Reads a specification. */
__STARLET_DECLARE(unsigned int, sor$spec_file, (void* spec_file, void* spec_buffer,
    unsigned int* context))
#define sor$spec_file(...) __STARLET_CALL(sor$spec_file, (__VA_ARGS__))
#define SOR$SPEC_FILE sor$spec_file

/* Defines a type of key that a routine compares. Partly: there are no NCS collating sequences. */
__STARLET_DECLARE(unsigned int, sor$dtype, (unsigned int* context, unsigned short* dtype_code,
    unsigned int* usage, __starlet_routine p1))
#define sor$dtype(...) __STARLET_CALL(sor$dtype, (__VA_ARGS__))
#define SOR$DTYPE sor$dtype

/* Begins a sort. */
__STARLET_DECLARE(unsigned int, sor$begin_sort, (void* key_buffer, unsigned short* lrl,
    unsigned int* options, unsigned int* file_alloc, __starlet_routine user_compare,
    __starlet_routine user_equal, unsigned char* sort_process, unsigned char* work_files,
    unsigned int* context))
#define sor$begin_sort(...) __STARLET_CALL(sor$begin_sort, (__VA_ARGS__))
#define SOR$BEGIN_SORT sor$begin_sort

/* Begins a merge, and does all of one that has an output file. */
__STARLET_DECLARE(unsigned int, sor$begin_merge, (void* key_buffer, unsigned short* lrl,
    unsigned int* options, unsigned char* merge_order, __starlet_routine user_compare,
    __starlet_routine user_equal, __starlet_routine user_input, unsigned int* context))
#define sor$begin_merge(...) __STARLET_CALL(sor$begin_merge, (__VA_ARGS__))
#define SOR$BEGIN_MERGE sor$begin_merge

/* Gives a record to a sort. */
__STARLET_DECLARE(unsigned int, sor$release_rec, (void* desc, unsigned int* context))
#define sor$release_rec(...) __STARLET_CALL(sor$release_rec, (__VA_ARGS__))
#define SOR$RELEASE_REC sor$release_rec

/* Sorts the records. */
__STARLET_DECLARE(unsigned int, sor$sort_merge, (unsigned int* context))
#define sor$sort_merge(...) __STARLET_CALL(sor$sort_merge, (__VA_ARGS__))
#define SOR$SORT_MERGE sor$sort_merge

/* Takes the next record in order. */
__STARLET_DECLARE(unsigned int, sor$return_rec, (void* desc, unsigned short* length,
    unsigned int* context))
#define sor$return_rec(...) __STARLET_CALL(sor$return_rec, (__VA_ARGS__))
#define SOR$RETURN_REC sor$return_rec

/* Reads a figure of a sort or a merge. Partly: there is no SOR$K_IDENT. */
__STARLET_DECLARE(unsigned int, sor$stat, (unsigned int* code, unsigned int* result,
    unsigned int* context))
#define sor$stat(...) __STARLET_CALL(sor$stat, (__VA_ARGS__))
#define SOR$STAT sor$stat

/* Ends a sort or a merge. */
__STARLET_DECLARE(unsigned int, sor$end_sort, (unsigned int* context))
#define sor$end_sort(...) __STARLET_CALL(sor$end_sort, (__VA_ARGS__))
#define SOR$END_SORT sor$end_sort

#endif
