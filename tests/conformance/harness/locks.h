/* Short forms for the cases about locks. */

#ifndef CONFORMANCE_HARNESS_LOCKS_H_
#define CONFORMANCE_HARNESS_LOCKS_H_

#include <lckdef.h>
#include <lkidef.h>

#include "harness.h"

enum { NL, CR, CW, PR, PW, EX };

/* Declared here, as programs do. */
typedef struct {
  volatile unsigned short status;
  unsigned short reserved;
  unsigned id;
  char value[64];
} Lksb;

/* $ENQ's own status, for a root lock, a sublock or a conversion with no flag or AST. */
unsigned Enq(Lksb* lksb, unsigned mode, unsigned flags, const char* name);
unsigned EnqUnder(const Lksb* parent, Lksb* lksb, unsigned mode, unsigned flags, const char* name);
unsigned Convert(Lksb* lksb, unsigned mode, unsigned flags);
unsigned Deq(const Lksb* lksb, unsigned flags);

/* Each makes a request, and expects it to be granted at once or to wait. */
#define GRANTED(call, lksb)                                   \
  (ExpectStatus(HERE, #call, call, "SS$_NORMAL", SS$_NORMAL), \
   EXPECT_STATUS((lksb)->status, SS$_NORMAL))
#define QUEUED(call, lksb) \
  (ExpectStatus(HERE, #call, call, "SS$_NORMAL", SS$_NORMAL), EXPECT_EQ((lksb)->status, 0))
#define TAKE(lksb, mode, name) GRANTED(Enq(lksb, mode, 0, name), lksb)
#define WAIT_FOR(lksb, mode, name) QUEUED(Enq(lksb, mode, 0, name), lksb)

#define AWAIT_LOCK(lksb, expected)           \
  do {                                       \
    EVENTUALLY((lksb)->status != 0);         \
    EXPECT_STATUS((lksb)->status, expected); \
  } while (0)

/* One item of $GETLKI: its status, or its first longword. */
unsigned GetLki(unsigned id, int code, void* buffer, size_t size, unsigned* return_length);
unsigned Lki(unsigned id, int code);

/* The bytes of LKI$_STATE. */
#define STATE(requested, granted, queue) ((requested) | (granted) << 8 | ((queue)&0xFF) << 16)
#define EXPECT_HOLDS(lksb, mode) \
  EXPECT_EQ(Lki((lksb)->id, LKI$_STATE), STATE(mode, mode, LKI$C_GRANTED))
#define EXPECT_WAITS(lksb) EXPECT_EQ(Lki((lksb)->id, LKI$_STATE) >> 16, LKI$C_WAITING & 0xFF)

#endif /* CONFORMANCE_HARNESS_LOCKS_H_ */
