/* Every exported routine, called while timer and mailbox ASTs keep arriving. storm.c says how. */
#ifndef STARLET_TESTS_ASTS_STORM_H
#define STARLET_TESTS_ASTS_STORM_H

#include "common.h"

enum { kMostArguments = 32, kGuesses = 8 };

/* A row of tools/routines.txt. */
struct Signature {
  char name[48];
  int returns_status;
  int required;
  int count;
  struct {
    char type[8];
    char name[48];
  } arguments[kMostArguments];
};

/* Reads the next row, and returns 0 if there is none. */
int ReadSignature(FILE* list, struct Signature* signature);

/* Calls the routine with arguments that are made up from their types, in one of kGuesses ways. */
int CallWithGuess(const struct Signature* signature, int guess);

/* ROW(name) { ... } calls a routine for which guessing will not do, undoes whatever would hinder
   the next call, and returns a success. */
typedef int (*Row)(void);
void AddRow(const char* name, Row row);

#define ROW(name)                                                                          \
  static int Row_##name(void);                                                             \
  __attribute__((constructor)) static void Add_##name(void) { AddRow(#name, Row_##name); } \
  static int Row_##name(void)

#define OK(call) ((call)&1)
#define MUST(call) CHECK(OK(call))

/* Starts the ASTs. Each tick sets this flag and wakes the process. */
void RaiseStorm(void);
enum { kStormFlag = 1 };

#endif
