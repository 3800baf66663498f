/* What the counter soak's supervisor shares with its workers. */
#ifndef STARLET_TESTS_SOAK_COUNTER_H
#define STARLET_TESTS_SOAK_COUNTER_H

#include <lksbdef.h>

#include "supervision.h"

enum { kWorkers = 4 };
static const char kResource[] = "COUNTER";

/* The global section. */
struct Counter {
  /* Only the lock protects these. The second is what was last put in its value block. */
  volatile unsigned long long value;
  volatile unsigned long long in_block;

  /* The rest is how the lock is checked. */
  atomic_ullong additions;
  atomic_int writer; /* The PID of the one that believes that it holds the lock for writing. */
  atomic_int readers[kWorkers];
  atomic_uint dead_holders;

  /* How the supervisor brings about what chance seldom would. */
  atomic_int alone;     /* If not 0, the PID of the one worker that may ask for the lock. */
  atomic_int linger;    /* While it is set, a writer waits half way through its addition. */
  atomic_int lingering; /* The PID of one that does. */

  atomic_int started[kWorkers];
  atomic_uint rounds[kWorkers];
  atomic_int failed;
};

struct Counter* MapCounter(unsigned range[2]);

/* Adds one, for a caller that has just been granted the lock with these flags. */
void Add(struct Counter* counter, LKSB* lock, unsigned flags);

/* True once a process can run none of its own code, which is before it is a zombie. */
int HasEnded(pid_t process);

_Noreturn void Count(int worker);

#endif
