/* What the soak test's supervisor shares with its workers. */
#ifndef STARLET_TESTS_SOAK_H
#define STARLET_TESTS_SOAK_H

#include <descrip.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/types.h>

/* The keeper reads one mailbox, and is never killed. The reader of the other may be killed with one
 * message in its hands. A message's number says which it is for. */
enum Mailbox { kKept, kRisky, kMailboxes };
enum { kMostMessages = 1 << 24 };
enum Written { kNotWritten, kBeingWritten, kWritten };

/* A file that all have mapped, which no killing can lose. */
struct Record {
  atomic_int failed;
  atomic_uint rally_written, rally_read; /* The last number of each. */
  atomic_uint messages;
  atomic_uint reads[kMailboxes];
  atomic_uchar written[kMostMessages];
  atomic_uchar times_read[kMostMessages];
};
extern struct Record* record;

void MapRecord(void);
_Noreturn void Fail(const char* what, long value);
_Noreturn void Work(const char* name);

/* Upsets two processes that exchange messages as fast as they can, this many times. */
void Rally(unsigned upsets);

/* Nought while there is none. */
pid_t Executive(void);

/* Each step has a time limit, and ends the run if a worker has failed. */
void Begin(const char* what);

#define AWAIT(condition) \
  for (Begin(#condition); !(condition) && !record->failed;) usleep(200)

#define MUST(call)                            \
  do {                                        \
    const int status_ = (int)(call);          \
    if (!(status_ & 1)) Fail(#call, status_); \
  } while (0)

#define TEXT(text)                                                                        \
  (&(struct dsc$descriptor_s){(unsigned short)strlen(text), DSC$K_DTYPE_T, DSC$K_CLASS_S, \
                              (char*)(text)})

const char* MailboxName(enum Mailbox mailbox);

/* Returns the status in the status block. */
int Transfer(unsigned short channel, unsigned function, void* buffer, unsigned size);

/* Sleeps for a random time of up to this long. */
void Dawdle(unsigned microseconds);

#endif
