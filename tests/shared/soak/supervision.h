/* What the soaks have in common. Each runs in its system's directory. */
#ifndef STARLET_TESTS_SOAK_SUPERVISION_H
#define STARLET_TESTS_SOAK_SUPERVISION_H

#include <descrip.h>
#include <stdatomic.h>
#include <string.h>
#include <unistd.h>

/* From now on, a failure sets this flag, which is in memory that every process of the run has. */
void ShareFailure(atomic_int* flag);
_Noreturn void Fail(const char* what, long value);

#define MUST(call)                            \
  do {                                        \
    const int status_ = (int)(call);          \
    if (!(status_ & 1)) Fail(#call, status_); \
  } while (0)

#define TEXT(text)                                                                        \
  (&(struct dsc$descriptor_s){(unsigned short)strlen(text), DSC$K_DTYPE_T, DSC$K_CLASS_S, \
                              (char*)(text)})

/* Each step has a time limit, and ends the run if a worker has failed. */
void Begin(const char* what);
void EndIfFailed(void);
#define AWAIT(condition) \
  for (Begin(#condition); !(condition); EndIfFailed()) usleep(200)

/* Sleeps for a random time of up to this long. */
void Dawdle(unsigned microseconds);

/* Nought while there is none. */
pid_t Executive(void);

size_t CountFiles(const char* pattern);

#endif
