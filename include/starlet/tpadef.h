/* The argument block of LIB$TABLE_PARSE, and its state tables. */
#ifndef __TPADEF_LOADED
#define __TPADEF_LOADED 1
#pragma GCC system_header

#include "starlet_types.h"

#define TPA$K_COUNT0  8
#define TPA$C_LENGTH0 (__SIZEOF_POINTER__ == 4 ? 36 : 48)
#define TPA$K_LENGTH0 TPA$C_LENGTH0

#define TPA$M_BLANKS 0x1
#define TPA$M_ABBREV 0x2
#define TPA$M_ABBRFM 0x4
#define TPA$M_AMBIG  0x10000

__STARLET_RECORD(struct tpadef, _tpadef, TPADEF) {
  unsigned int tpa$l_count;
  union {
    unsigned int tpa$l_options;
    struct {
      unsigned int tpa$v_blanks : 1;
      unsigned int tpa$v_abbrev : 1;
      unsigned int tpa$v_abbrfm : 1;
      unsigned int : 13;
      unsigned int tpa$v_ambig : 1;
      unsigned int : 7;
      unsigned int tpa$b_mcount : 8;
    };
  };
  unsigned int tpa$l_stringcnt;
  void* tpa$l_stringptr __attribute__((__packed__, __aligned__(4)));
  unsigned int tpa$l_tokencnt;
  void* tpa$l_tokenptr __attribute__((__packed__, __aligned__(4)));
  union {
    unsigned int tpa$l_char;
    unsigned char tpa$b_char;
  };
  unsigned int tpa$l_number;
  unsigned long tpa$l_param __attribute__((__packed__, __aligned__(4)));
};

/* On VMS a state table is written in MACRO or BLISS. Here it is written in C, with macros of the
   same names. All that follows is Starlet's own. A label is a string, and 0 is the next state.

     $INIT_STATE(states, keys)
       $STATE("start")
         $TRAN_KEYWORD("SHOW", "what")
         $TRAN(TPA$_EOS, TPA$_EXIT)
       $STATE("what")
         $TRAN(TPA$_DECIMAL, "start", action, mask, &mask_address, argument)
         $TRAN_CALL("subexpression")
     $END_STATE */
struct tpa$row {
  int tpa$l_type; /* A character, or one of those below */
  const char* tpa$a_text;
  const char* tpa$a_target;
  void* tpa$a_action;
  unsigned int tpa$l_mask;
  void* tpa$a_mask_address;
  unsigned long tpa$l_argument;
};

#define TPA$_ANY     256
#define TPA$_ALPHA   257
#define TPA$_DIGIT   258
#define TPA$_STRING  259
#define TPA$_SYMBOL  260
#define TPA$_BLANK   261
#define TPA$_DECIMAL 262
#define TPA$_OCTAL   263
#define TPA$_HEX     264
#define TPA$_LAMBDA  265
#define TPA$_EOS     266

#define TPA$_EXIT "!exit"
#define TPA$_FAIL "!fail"

#define TPA$K_KEYWORD 0x200
#define TPA$K_CALL    0x201
#define TPA$K_STATE   0x202
#define TPA$K_END     0x203
#define TPA$K_TABLE_1 0x54504131 /* The first row of a table in this format */

/* clang-format off */
#define $INIT_STATE(states, keys) \
  const int keys = 0;             \
  const struct tpa$row states[] = {{TPA$K_TABLE_1},
#define $STATE(label)            {TPA$K_STATE, label},
#define $TRAN(type, ...)         {type, 0, __VA_ARGS__},
#define $TRAN_KEYWORD(word, ...) {TPA$K_KEYWORD, word, __VA_ARGS__},
#define $TRAN_CALL(label, ...)   {TPA$K_CALL, label, __VA_ARGS__},
#define $END_STATE               {TPA$K_END}};
/* clang-format on */

#endif
