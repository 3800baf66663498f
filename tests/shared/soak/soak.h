/* What the soak test's supervisor shares with its workers. */
#ifndef STARLET_TESTS_SOAK_H
#define STARLET_TESTS_SOAK_H

#include "supervision.h"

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
_Noreturn void Work(const char* name);

/* Upsets two processes that exchange messages as fast as they can, this many times. */
void Rally(unsigned upsets);

const char* MailboxName(enum Mailbox mailbox);

/* Returns the status in the status block. */
int Transfer(unsigned short channel, unsigned function, void* buffer, unsigned size);

#endif
