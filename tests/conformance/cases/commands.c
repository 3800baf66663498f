/* The CLI$ routines, with the verbs of tables/commands.cld. */

#include <cli$routines.h>
#include <climsgdef.h>
#include <rmsdef.h>
#include <shrdef.h>
#include <stsdef.h>

#include "conformance.h"

extern const char conformance_commands[];

unsigned send_routine(size_t argument) { return 2 * (unsigned)argument + 1; }
unsigned status_routine(void) { return cli$present(Text("FULL")); }

/* The last signal's condition and its fourth argument, which follows one of a message's own. */
static unsigned signalled, second_condition;

static unsigned NoteSignal(unsigned* signal) {
  signalled = signal[1];
  second_condition = signal[0] > 5 ? signal[4] : 0;
  return SS$_CONTINUE;
}

static void NoteSignals(void) { EXPECT_NORMAL(sys$setexv(0, NoteSignal, 0, 0)); }

/* It gives each of `answers` in turn, and then the end of the file. */
static const char* const* answers;
static char prompts[100];

static unsigned Answer(Descriptor* line, Descriptor* prompt, unsigned short* length) {
  strncat(prompts, prompt->dsc$a_pointer, prompt->dsc$w_length);
  if (*answers == NULL) return RMS$_EOF;
  *length = (unsigned short)strlen(*answers);
  memcpy(line->dsc$a_pointer, *answers++, *length);
  return SS$_NORMAL;
}

static unsigned Parse(const char* line) {
  return cli$dcl_parse(Text(line), conformance_commands, 0, 0, 0);
}

static void ExpectValue(const char* file, int line, const char* entity, const char* expected,
                        unsigned status) {
  char text[100];
  unsigned short length = 0;
  ExpectEqual(file, line, entity, cli$get_value(Text(entity), Buffer(text, sizeof text), &length),
              status);
  if (status != CLI$_ABSENT) ExpectText(file, line, text, length, expected);
}

#define PARSE(line) EXPECT_STATUS(Parse(line), CLI$_NORMAL)
#define EXPECT_PRESENCE(entity, status) EXPECT_STATUS(cli$present(Text(entity)), status)
#define EXPECT_VALUE(entity, text, status) ExpectValue(HERE, entity, text, status)

static void PresenceCases(void) {
  Service("CLI$PRESENT");

  CASE("tells what was given, negated, defaulted and left out", MANUAL, 0) {
    PARSE("send/noformat/note a");
    EXPECT_PRESENCE("FILES", CLI$_PRESENT);
    EXPECT_PRESENCE("NOTE", CLI$_PRESENT);
    EXPECT_PRESENCE("FORMAT", CLI$_NEGATED);
    EXPECT_PRESENCE("LOG", CLI$_DEFAULTED);
    EXPECT_PRESENCE("AFTER", CLI$_ABSENT);
  }

  CASE("follows the last mention of a qualifier", MANUAL, 0) {
    PARSE("SEND/LOG A/NOLOG");
    EXPECT_PRESENCE("LOG", CLI$_NEGATED);
  }

  CASE("finds a keyword by its path, or by the end of it", MANUAL, 0) {
    PARSE("SEND/FORM=(NOWRAP,MARG=(LEFT:2)) A");
    EXPECT_PRESENCE("FORMAT.WRAP", CLI$_NEGATED);
    EXPECT_PRESENCE("FORMAT.MARGINS.LEFT", CLI$_PRESENT);
    EXPECT_PRESENCE("MARGINS.RIGHT", CLI$_ABSENT);
    EXPECT_PRESENCE("LEFT", CLI$_PRESENT);
  }

  CASE("has a default keyword only where no other is given", OBSERVATION, 0) {
    PARSE("SEND/FORMAT A");
    EXPECT_PRESENCE("FORMAT.PLAIN", CLI$_DEFAULTED);
    PARSE("SEND/FORMAT=WRAP A");
    EXPECT_PRESENCE("FORMAT.PLAIN", CLI$_ABSENT);
  }

  CASE("looks for a local qualifier at the value that was last fetched", MANUAL, 0) {
    PARSE("SEND/COPIES=2 A/COPIES=3/FIRST,B/NOFIRST,C");
    EXPECT_PRESENCE("COPIES", CLI$_PRESENT);
    EXPECT_VALUE("FILES", "A", CLI$_COMMA);
    EXPECT_PRESENCE("COPIES", CLI$_LOCPRES);
    EXPECT_VALUE("COPIES", "3", SS$_NORMAL);
    EXPECT_VALUE("FILES", "B", CLI$_COMMA);
    EXPECT_PRESENCE("FIRST", CLI$_LOCNEG);
    EXPECT_VALUE("COPIES", "2", SS$_NORMAL);
    EXPECT_VALUE("FILES", "C", SS$_NORMAL);
    EXPECT_PRESENCE("FIRST", CLI$_ABSENT);
  }

  CASE("signals a syntax error for an entity that is not in the table", MANUAL, 0) {
    NoteSignals();
    PARSE("SEND A");
    EXPECT(cli$present(Text("COLOUR")) % 2 == 0);
    EXPECT_EQ(signalled & STS$M_MSG_NO, SHR$_SYNTAX);
    EXPECT_EQ(second_condition, CLI$_ENTNF);
  }
}

static void ValueCases(void) {
  Service("CLI$GET_VALUE");

  CASE("says what follows each value of a list", MANUAL, 0) {
    PARSE("SEND a.txt + b , c");
    EXPECT_VALUE("FILES", "A.TXT", CLI$_CONCAT);
    EXPECT_VALUE("FILES", "B", CLI$_COMMA);
    EXPECT_VALUE("FILES", "C", SS$_NORMAL);
    EXPECT_VALUE("FILES", "", CLI$_ABSENT);
  }

  CASE("keeps the case of what is quoted, and the marks for $QUOTED_STRING", MANUAL, 0) {
    PARSE("SEND/NOTE=(one,\"Two \"\"2\"\"\")/QUOTE=\"Three\" A");
    EXPECT_VALUE("NOTE", "ONE", CLI$_COMMA);
    EXPECT_VALUE("NOTE", "Two \"2\"", SS$_NORMAL);
    EXPECT_VALUE("QUOTE", "\"Three\"", SS$_NORMAL);
  }

  CASE("gives default values", MANUAL, 0) {
    PARSE("SEND/NOTE/FORMAT=MARGINS=RIGHT A");
    EXPECT_VALUE("TO", "HOME", SS$_NORMAL);
    EXPECT_VALUE("NOTE", "none", SS$_NORMAL);
    EXPECT_VALUE("FORMAT.MARGINS.RIGHT", "80", SS$_NORMAL);
    EXPECT_VALUE("LOG", "", CLI$_ABSENT);
  }

  CASE("gives numbers in decimal, and times in full", MANUAL, 0) {
    PARSE("SEND/COPIES=%X10/AFTER=17-OCT-2030:8 A");
    EXPECT_VALUE("COPIES", "16", SS$_NORMAL);
    EXPECT_VALUE("AFTER", "17-OCT-2030 08:00:00.00", SS$_NORMAL);
  }

  CASE("gives four letters of the verb, and the tidied line", MANUAL, 0) {
    PARSE("sett  what/ever   \"it Is\" ! not this");
    EXPECT_VALUE("$VERB", "SETT", SS$_NORMAL);
    EXPECT_VALUE("$LINE", "SETT WHAT/EVER \"it Is\"", SS$_NORMAL);
    PARSE("tr a");
    EXPECT_VALUE("$VERB", "TRAN", SS$_NORMAL);
  }
}

static void ExpectRefusal(const char* line, unsigned status) {
  signalled = 0;
  ExpectEqual(HERE, line, Parse(line), status);
  ExpectEqual(HERE, line, signalled, status);
}

static void ParsingCases(void) {
  Service("CLI$DCL_PARSE");

  CASE("both signals and returns a mistake", MANUAL, 0) {
    NoteSignals();
    ExpectRefusal("FETCH", CLI$_IVVERB);
    ExpectRefusal("SE", CLI$_ABVERB);
    ExpectRefusal("SEND", CLI$_INSFPRM);
    ExpectRefusal("SEND A B C", CLI$_MAXPARM);
    ExpectRefusal("SEND A B,C", CLI$_NOLIST);
    ExpectRefusal("SEND/COLOUR A", CLI$_IVQUAL);
    ExpectRefusal("SEND/FIRST A", CLI$_IVQLOC);
    ExpectRefusal("SEND/NONOTE A", CLI$_NOTNEG);
    ExpectRefusal("SEND/LOG=1 A", CLI$_NOVALU);
    ExpectRefusal("SEND/COPIES A", CLI$_VALREQ);
    ExpectRefusal("SEND/COPIES=X A", CLI$_NUMBER);
    ExpectRefusal("SEND/COPIES=(1,2) A", CLI$_ONEVAL);
    ExpectRefusal("SEND/FORMAT=FANCY A", CLI$_IVKEYW);
    ExpectRefusal("SEND/AFTER=TODAY/NOLOG A", CLI$_CONFLICT);
  }

  CASE("asks for a required parameter by its prompt", MANUAL, 0) {
    static const char* const typed[] = {"a there/nolog", NULL};
    answers = typed;
    EXPECT_STATUS(cli$dcl_parse(Text("SEND"), conformance_commands, Answer, 0, 0), CLI$_NORMAL);
    EXPECT_TEXT(prompts, strlen(prompts), "_What: ");
    EXPECT_VALUE("TO", "THERE", SS$_NORMAL);
    EXPECT_PRESENCE("LOG", CLI$_NEGATED);
    NoteSignals();
    EXPECT_STATUS(cli$dcl_parse(Text("SEND"), conformance_commands, Answer, 0, 0), CLI$_NOCOMD);
  }

  CASE("asks for a whole command, and for its continuation", MANUAL, 0) {
    static const char* const typed[] = {"send - ! more", "a", "", NULL};
    answers = typed;
    NoteSignals();
    EXPECT_STATUS(cli$dcl_parse(0, conformance_commands, 0, Answer, Text("X> ")), CLI$_NORMAL);
    EXPECT_VALUE("FILES", "A", SS$_NORMAL);
    EXPECT_STATUS(cli$dcl_parse(0, conformance_commands, 0, Answer, 0), CLI$_NOCOMD);
    EXPECT_STATUS(cli$dcl_parse(0, conformance_commands, 0, Answer, Text("Y> ")), RMS$_EOF);
    EXPECT_TEXT(prompts, strlen(prompts), "X> _X> COMMAND> Y> ");
  }

  CASE("refuses what is no command table", INFERENCE, 0) {
    NoteSignals();
    EXPECT_STATUS(cli$dcl_parse(Text("SEND A"), ReadOnly(), 0, 0, 0), CLI$_INVTAB);
  }

  Service("CLI$DISPATCH");

  CASE("passes its argument to the verb's routine, and returns that one's status", MANUAL, 0) {
    PARSE("SEND A");
    EXPECT_EQ(cli$dispatch(20), 41);
  }

  CASE("calls the routine of an alternate syntax", MANUAL, 0) {
    PARSE("SEND/STATUS/FULL");
    EXPECT_STATUS(cli$dispatch(0), CLI$_PRESENT);
  }

  CASE("fails for a verb that has no routine", MANUAL, 0) {
    NoteSignals();
    PARSE("SETTLE");
    EXPECT_STATUS(cli$dispatch(0), CLI$_INVROUT);
  }
}

void CommandCases(void) {
  PresenceCases();
  ValueCases();
  ParsingCases();
}
