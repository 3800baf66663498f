/* The routines that parse a command.
   Generated from tools/routines.txt by tools/generate_routines.py. */
#ifndef __CLI_ROUTINES_LOADED
#define __CLI_ROUTINES_LOADED 1
#pragma GCC system_header

#include "starlet_call.h"

/* clang-format off */

/* Says whether the command has a parameter, qualifier or keyword. */
__STARLET_DECLARE(unsigned int, cli$present, (void* entity_desc))
#define cli$present(...) __STARLET_CALL(cli$present, (__VA_ARGS__))
#define CLI$PRESENT cli$present

/* Gets the next value of one. */
__STARLET_DECLARE(unsigned int, cli$get_value, (void* entity_desc, void* retdesc,
    unsigned short* retlength))
#define cli$get_value(...) __STARLET_CALL(cli$get_value, (__VA_ARGS__))
#define CLI$GET_VALUE cli$get_value

/* Parses a command by a table from SET COMMAND/OBJECT. */
__STARLET_DECLARE(unsigned int, cli$dcl_parse, (void* command_string, void* table,
    __starlet_routine param_routine, __starlet_routine prompt_routine, void* prompt_string))
#define cli$dcl_parse(...) __STARLET_CALL(cli$dcl_parse, (__VA_ARGS__))
#define CLI$DCL_PARSE cli$dcl_parse

/* Calls the routine of the verb that was last parsed. */
__STARLET_DECLARE(unsigned int, cli$dispatch, (unsigned long userarg))
#define cli$dispatch(...) __STARLET_CALL(cli$dispatch, (__VA_ARGS__))
#define CLI$DISPATCH cli$dispatch

#endif
