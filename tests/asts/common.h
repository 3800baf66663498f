/* Timers, and ways to watch a thread. */
#ifndef STARLET_TESTS_ASTS_COMMON_H
#define STARLET_TESTS_ASTS_COMMON_H

#include <descrip.h>
#include <efndef.h>
#include <iodef.h>
#include <lib$routines.h>
#include <ssdef.h>
#include <starlet.h>
#include <starlet_runtime.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../runner/runner.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Arguments, which last until the end of the enclosing block. */
#define STRING(length, class, text) (&(struct dsc$descriptor){length, DSC$K_DTYPE_T, class, text})
#define TEXT(text) STRING((unsigned short)strlen(text), DSC$K_CLASS_S, (char*)(text))
#define LONG(value) (&(int){value})
#define MICROSECONDS(count) (&(long long){-10LL * (count)})

typedef void (*Routine)(void);

/* Has an AST call `routine` on this thread. */
void After(int microseconds, Routine routine);

/* Adds one to `ticks`. */
void Tick(void);
extern volatile long ticks;

/* Does that from now on, five thousand times a second if it can. */
void TickForEver(void);

/* Computes, with no call of a service, until the library's signal has come since it had this count.
 */
void ComputeUntilInterrupted(unsigned count);

/* Checks that ASTs come within 10 ms to a thread that calls `lap` again and again. */
void CheckAstsGetThrough(Routine lap);

/* Returns when Linux shows the thread asleep. */
void AwaitSleep(int thread);

/* Moves to a new directory, which goes when the system does. */
void EnterScratchDirectory(void);

#ifdef __cplusplus
}
#endif

#endif
