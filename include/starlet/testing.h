/* For test harnesses: a private system of the test's own, and the means to make its services fail.
 * This is an extension, which docs/guides/harnesses.md describes.
 *
 * Each routine returns a condition value. A bad address is SS$_ACCVIO. All but starlet$test_boot
 * return SS$_NOPRIV, and do nothing, unless this very process booted the system that it is in. */
#ifndef __STARLET_TESTING_LOADED
#define __STARLET_TESTING_LOADED 1
#pragma GCC system_header

#include "starlet_types.h"

/* Zero it, set `size`, and then set what you want changed. A later release may add members. */
struct starlet$test_options {
  unsigned int size; /* sizeof (struct starlet$test_options) */
  unsigned int cpus; /* 1 to 1024 simulated CPUs; 0 for the real machine */
  unsigned int rads; /* RADs that share those CPUs; 0 for one */
  unsigned int uic;  /* the caller's, as group << 16 | member; 0 for [1,4] */

  const __starlet_uquad* privileges; /* the PRV$M_ bits that are enabled; null for all authorized */
  const __starlet_uquad* authorized; /* those that $SETPRV may enable; null for `privileges` */
};

#define STARLET$K_TEST_EVERY_CALL 0     /* as `nth` */
#define STARLET$K_TEST_ARGUMENTS  16    /* kept of each call */
#define STARLET$K_TEST_CALLS      65536 /* kept unread */

#define STARLET$M_TEST_INJECTED 0x1 /* starlet$test_fail_call gave the status */

/* A call that has returned. Its layout is the same in 32-bit and 64-bit programs. */
struct starlet$test_call {
  char service[48];    /* such as "sys$creprc" */
  unsigned int status; /* what it returned */
  unsigned int flags;  /* STARLET$M_TEST_ bits */
  unsigned int thread; /* the PID of the kernel thread that called */
  unsigned int argument_count;
  __starlet_uquad arguments[STARLET$K_TEST_ARGUMENTS]; /* as passed, and then zeros */
};

#ifdef __cplusplus
extern "C" {
#endif

/* Boots a fresh system and moves the caller into it. `options` may be null. The processes that the
 * caller then starts, in any way, join it too. No other thread may be using the library.
 *
 * Returns SS$_BADPARAM for bad options; SS$_IVSSRQ if the last system has not been discarded, or in
 * an AST; SS$_UNREACHABLE, with the reason on standard error, if the executive does not start. */
int starlet$test_boot(const struct starlet$test_options* __options);

/* Ends every other process in the system, removes the system, and gives the caller's threads back
 * the CPUs that they had. No other thread may be using the library. SS$_IVSSRQ in an AST. If the
 * caller exits or is killed first, the system is discarded all the same. */
int starlet$test_discard(void);

/* Makes this process's `nth` call of `service` from now, counting from 1, do nothing and return
 * `status`. `service` is a name such as "sys$creprc", in either case, or null for any service. When
 * two failures fall on one call, the one that was asked for first wins.
 *
 * Returns SS$_ILLSER for an unknown service; SS$_BADPARAM if `status` is zero or a success. */
int starlet$test_fail_call(const char* __service, unsigned int __nth, unsigned int __status);

/* Cancels the failures that are still to come. */
int starlet$test_cancel_failures(void);

/* Leaves the caller's job with none of a quota, until it is replenished. A service that needs some
 * waits or fails, as $SETRWM says. `quota` is PQL$_BIOLM, PQL$_BYTLM, PQL$_TQELM, PQL$_PRCLM or
 * PQL$_ENQLM, and any other is SS$_BADPARAM. */
int starlet$test_exhaust_quota(unsigned int __quota);
int starlet$test_replenish_quota(unsigned int __quota);

/* Takes up to `capacity` of this process's system service calls that have not been read, in the
 * order in which they returned, and stores how many it took. With null `calls`, it throws them
 * away. `count` may be null.
 *
 * Returns SS$_DATAOVERUN, having done all that, if older calls were dropped to make room. */
int starlet$test_read_calls(struct starlet$test_call* __calls, unsigned int __capacity,
                            unsigned int* __count);

#ifdef __cplusplus
}
#endif

#endif
