/* The delivery of ASTs, and the access modes that order them. */

#include <lib$routines.h>
#include <psldef.h>

#include "conformance.h"

/* A letter for each thing that has happened, in order. */
static char trail[16];

static void Note(size_t letter) { trail[strlen(trail)] = (char)letter; }

#define EXPECT_TRAIL(expected) EXPECT_TEXT(trail, strlen(trail), expected)

static int NoteInMode(unsigned mode) { return sys$dclast(Note, (size_t) "KESU"[mode], mode); }

/* Queues the AST for a mode, and notes whether that interrupted it. */
static int Bracket(unsigned mode) {
  Note('(');
  EXPECT_NORMAL(NoteInMode(mode));
  Note(')');
  return SS$_NORMAL;
}

static void BracketAst(size_t mode) { Bracket((unsigned)mode); }

static void NoteProgress(void) { Note(lib$ast_in_prog() ? 'y' : 'n'); }

static void NoteFromExecutiveMode(void) {
  EXPECT_NORMAL(InExecutiveMode(NoteInMode, PSL$C_EXEC));
  Note('U');
}

static void UseServices(void) {
  const unsigned short channel = NewMailbox(8, 64);
  char letter;
  Put(channel, "m", 1);
  Pause(1);
  EXPECT_NORMAL(Get(channel, &letter, 1).status);
  Note((size_t)letter);
}

static void DeliveryCases(void) {
  Service("$DCLAST");

  CASE("runs the routine with its parameter before it returns, with no privilege", MANUAL, 0) {
    KeepOnlyPrivileges(0);
    EXPECT_NORMAL(sys$dclast(CountAst, (size_t)trail, 0));
    EXPECT_EQ(ast_count, 1);
    EXPECT(ast_parameter == (size_t)trail);
  }

  CASE("does not interrupt an AST with another of its mode", MANUAL, 0) {
    EXPECT_NORMAL(sys$dclast(BracketAst, PSL$C_USER, 0));
    EXPECT_TRAIL("()U");
  }

  CASE("gives no more privileged a mode than the caller's", MANUAL, 0) {
    EXPECT_SUCCESS(sys$setast(0));
    EXPECT_NORMAL(NoteInMode(PSL$C_KERNEL));
    EXPECT_TRAIL("");
    EXPECT_SUCCESS(sys$setast(1));
    EXPECT_TRAIL("K");
  }

  CASE("holds an outer mode's AST until the inner mode is left", MANUAL, 0) {
    EXPECT_NORMAL(InExecutiveMode(Bracket, PSL$C_USER));
    EXPECT_NORMAL(InExecutiveMode(Bracket, PSL$C_EXEC));
    EXPECT_TRAIL("()U(E)");
  }

  CASE("interrupts a user AST with an executive one", MANUAL, 0) {
    EXPECT_NORMAL(sys$dclast(NoteFromExecutiveMode, 0, 0));
    EXPECT_TRAIL("EU");
  }

  CASE("lets the routine call services, and wait", MANUAL, 0) {
    EXPECT_NORMAL(sys$dclast(UseServices, 0, 0));
    EXPECT_TRAIL("m");
  }

  CASE("runs the routine as an AST in progress", MANUAL, 0) {
    NoteProgress();
    EXPECT_NORMAL(sys$dclast(NoteProgress, 0, 0));
    NoteProgress();
    EXPECT_TRAIL("nyn");
  }
}

static void ClearAndBracket(void) {
  sys$clrast();
  Bracket(PSL$C_USER);
}

static int HoldExecutiveAst(void) {
  EXPECT_STATUS(sys$setast(0), SS$_WASSET);
  return NoteInMode(PSL$C_EXEC);
}

static int EnableAsts(void) { return sys$setast(1); }

static void EnablingCases(void) {
  Service("$SETAST");

  CASE("returns whether delivery was enabled", MANUAL, 0) {
    EXPECT_STATUS(sys$setast(1), SS$_WASSET);
    EXPECT_STATUS(sys$setast(0), SS$_WASSET);
    EXPECT_STATUS(sys$setast(0), SS$_WASCLR);
    EXPECT_STATUS(sys$setast(1), SS$_WASCLR);
  }

  CASE("holds ASTs, and then delivers them in order", MANUAL, 0) {
    EXPECT_SUCCESS(sys$setast(0));
    EXPECT_NORMAL(sys$dclast(Note, 'a', 0));
    EXPECT_NORMAL(sys$setimr(1, Delta(1), Note, 'b', 0));
    EXPECT_NORMAL(sys$waitfr(1));
    EXPECT_NORMAL(sys$dclast(Note, 'c', 0));
    EXPECT_TRAIL("");
    EXPECT_SUCCESS(sys$setast(1));
    EXPECT_TRAIL("abc");
  }

  CASE("does not hold an inner mode's ASTs", MANUAL, 0) {
    EXPECT_SUCCESS(sys$setast(0));
    EXPECT_NORMAL(NoteInMode(PSL$C_USER));
    EXPECT_NORMAL(InExecutiveMode(NoteInMode, PSL$C_EXEC));
    EXPECT_TRAIL("E");
  }

  CASE("delivers the inner mode's ASTs first", MANUAL, 0) {
    EXPECT_NORMAL(sys$cmexec(HoldExecutiveAst, 0));
    EXPECT_NORMAL(NoteInMode(PSL$C_USER));
    EXPECT_TRAIL("");
    EXPECT_STATUS(sys$cmexec(EnableAsts, 0), SS$_WASCLR);
    EXPECT_TRAIL("EU");
  }

  Service("$CLRAST");

  CASE("lets another AST of the mode interrupt this one", INFERENCE, 0) {
    EXPECT_NORMAL(sys$dclast(ClearAndBracket, 0, 0));
    EXPECT_TRAIL("(U)");
  }
}

static int Subtract(unsigned a, unsigned b) { return (int)(a - b); }

static void ModeCases(void) {
  size_t entries[3] = {2, 50, 7};
  void* const arguments = entries;
  Service("$CMEXEC");

  CASE("passes the argument list, and returns the routine's value", MANUAL, 0) {
    EXPECT_EQ(sys$cmexec(Subtract, arguments), 43);
  }

  CASE("needs CMEXEC or CMKRNL", MANUAL, 0) {
    DisablePrivileges(PRIV(CMEXEC) | PRIV(CMKRNL));
    EXPECT_STATUS(sys$cmexec(Subtract, arguments), SS$_NOPRIV);
    KeepOnlyPrivileges(PRIV(CMEXEC));
    EXPECT_EQ(sys$cmexec(Subtract, arguments), 43);
    KeepOnlyPrivileges(PRIV(CMKRNL));
    EXPECT_EQ(sys$cmexec(Subtract, arguments), 43);
  }

  Service("$CMKRNL");

  CASE("runs the routine in kernel mode, where executive ASTs wait", MANUAL, 0) {
    entries[0] = 1;
    entries[1] = PSL$C_EXEC;
    EXPECT_NORMAL(sys$cmkrnl(Bracket, arguments));
    EXPECT_TRAIL("()E");
  }

  CASE("needs CMKRNL", MANUAL, 0) {
    DisablePrivileges(PRIV(CMKRNL));
    EXPECT_STATUS(sys$cmkrnl(Subtract, arguments), SS$_NOCMKRNL);
    KeepOnlyPrivileges(PRIV(CMKRNL));
    EXPECT_EQ(sys$cmkrnl(Subtract, arguments), 43);
  }
}

void AstCases(void) {
  DeliveryCases();
  EnablingCases();
  ModeCases();
}
