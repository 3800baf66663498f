/* What the routines of recorder.cc saw of the last call. */
#ifndef STARLET_TESTS_HEADERS_RECORDER_H
#define STARLET_TESTS_HEADERS_RECORDER_H

#include <starlet_types.h>

struct Record {
  __starlet_uquad words[32];
  unsigned count;
  int scopes; /* Open while the routine ran */
  struct {
    char name[32];
    unsigned count;
    unsigned status;
    int scopes;
  } finish; /* What CallWithHooks saw */
};

/* What sys$setprn, lib$put_output and str$upcase throw, by their first argument. */
enum { kThrowBadAlloc = 1, kThrowLogicError };

#ifdef __cplusplus
extern "C" {
#endif
extern struct Record starlet$record __attribute__((visibility("default")));
#ifdef __cplusplus
}
#endif

#endif
