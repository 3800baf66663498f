/* The routines that read libraries.
   Generated from tools/routines.txt by tools/generate_routines.py. */
#ifndef __LBR_ROUTINES_LOADED
#define __LBR_ROUTINES_LOADED 1
#pragma GCC system_header

#include "starlet_call.h"

/* clang-format off */

/* Prepares to open a library. Partly: only for reading. */
__STARLET_DECLARE(unsigned int, lbr$ini_control, (unsigned int* library_index, unsigned int* func,
    ...))
#define lbr$ini_control(...) __STARLET_CALL(lbr$ini_control, (__VA_ARGS__))
#define LBR$INI_CONTROL lbr$ini_control

/* Opens a library. */
__STARLET_DECLARE(unsigned int, lbr$open, (unsigned int* library_index, void* fns, ...))
#define lbr$open(...) __STARLET_CALL(lbr$open, (__VA_ARGS__))
#define LBR$OPEN lbr$open

/* Closes a library. */
__STARLET_DECLARE(unsigned int, lbr$close, (unsigned int* library_index))
#define lbr$close(...) __STARLET_CALL(lbr$close, (__VA_ARGS__))
#define LBR$CLOSE lbr$close

/* Finds a module by its name, and prepares to read it. */
__STARLET_DECLARE(unsigned int, lbr$lookup_key, (unsigned int* library_index, void* key_name,
    void* txtrfa))
#define lbr$lookup_key(...) __STARLET_CALL(lbr$lookup_key, (__VA_ARGS__))
#define LBR$LOOKUP_KEY lbr$lookup_key

/* Prepares to read a module that has been found. */
__STARLET_DECLARE(unsigned int, lbr$find, (unsigned int* library_index, void* txtrfa))
#define lbr$find(...) __STARLET_CALL(lbr$find, (__VA_ARGS__))
#define LBR$FIND lbr$find

/* Reads a module's next record. */
__STARLET_DECLARE(unsigned int, lbr$get_record, (unsigned int* library_index, void* inbufdes,
    void* outbufdes))
#define lbr$get_record(...) __STARLET_CALL(lbr$get_record, (__VA_ARGS__))
#define LBR$GET_RECORD lbr$get_record

/* Calls a routine for each module or global symbol. */
__STARLET_DECLARE(unsigned int, lbr$get_index, (unsigned int* library_index,
    unsigned int* index_number, __starlet_routine routine_name, ...))
#define lbr$get_index(...) __STARLET_CALL(lbr$get_index, (__VA_ARGS__))
#define LBR$GET_INDEX lbr$get_index

/* Reads a module's header. */
__STARLET_DECLARE(unsigned int, lbr$set_module, (unsigned int* library_index, void* rfa,
    void* bufdesc, unsigned int* buflen, ...))
#define lbr$set_module(...) __STARLET_CALL(lbr$set_module, (__VA_ARGS__))
#define LBR$SET_MODULE lbr$set_module

#endif
