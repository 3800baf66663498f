/* A command table, made by SET COMMAND. */
/* clang-format off */
extern int routine0() __asm__("send_routine");
extern int routine1() __asm__("status_routine");
const struct {
  char magic[8];
  unsigned version, routine_count, text_length, reserved;
  int (*routines[2])();
  char text[1110 + 1];
} table __asm__("conformance_commands") = {
  "STARLCLD", 1, 2, 1110, 0, {routine0, routine1},
  "! The verbs that cases/commands.c parses. commands.c, here, is their table in its first version.\n"
  "MODULE CONFORMANCE_COMMANDS\n"
  "IDENT \"V1.0\"\n"
  "\n"
  "DEFINE VERB SEND, SYNONYM TRANSMIT, ROUTINE SEND_ROUTINE\n"
  "  PARAMETER P1, LABEL=FILES, PROMPT=\"What\", VALUE(REQUIRED, LIST, TYPE=$FILE)\n"
  "  PARAMETER P2, LABEL=TO, VALUE(DEFAULT=\"HOME\")\n"
  "  QUALIFIER AFTER, VALUE(REQUIRED, TYPE=$DATETIME)\n"
  "  QUALIFIER COPIES, PLACEMENT=POSITIONAL, VALUE(REQUIRED, TYPE=$NUMBER)\n"
  "  QUALIFIER FIRST, PLACEMENT=LOCAL\n"
  "  QUALIFIER FORMAT, VALUE(LIST, TYPE=FORMATS)\n"
  "  QUALIFIER LOG, DEFAULT\n"
  "  QUALIFIER NOTE, NONNEGATABLE, VALUE(LIST, DEFAULT=\"none\")\n"
  "  QUALIFIER QUOTE, VALUE(TYPE=$QUOTED_STRING)\n"
  "  QUALIFIER STATUS, SYNTAX=SEND_STATUS\n"
  "  DISALLOW AFTER AND NEG LOG\n"
  "\n"
  "DEFINE SYNTAX SEND_STATUS, ROUTINE STATUS_ROUTINE\n"
  "  NOPARAMETERS, NODISALLOWS\n"
  "  QUALIFIER FULL\n"
  "\n"
  "DEFINE TYPE FORMATS\n"
  "  KEYWORD PLAIN, DEFAULT\n"
  "  KEYWORD WRAP, NEGATABLE\n"
  "  KEYWORD MARGINS, VALUE(REQUIRED, LIST, TYPE=SIDES)\n"
  "\n"
  "DEFINE TYPE SIDES\n"
  "  KEYWORD LEFT, VALUE(REQUIRED, TYPE=$NUMBER)\n"
  "  KEYWORD RIGHT, VALUE(DEFAULT=\"80\")\n"
  "\n"
  "DEFINE VERB SETTLE\n"
  "  PARAMETER P1, VALUE(TYPE=$REST_OF_LINE)\n"
};
#if __SIZEOF_POINTER__ == 4
const void* const value __asm__("globalvalue$conformance_commands") = &table;
#endif
