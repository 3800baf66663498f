/* The counter soak's load, and its checks that a lock never has two holders. */

#include <efndef.h>
#include <fcntl.h>
#include <lckdef.h>
#include <secdef.h>
#include <ssdef.h>
#include <starlet.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "counter.h"

static void MapSection(const char* name, unsigned range[2]) {
  unsigned p0[2] = {0};
  MUST(sys$crmpsc(p0, range, 0, SEC$M_GBL | SEC$M_PAGFIL | SEC$M_EXPREG, TEXT(name), 0, 0, 0, 16));
}

struct Counter* MapCounter(unsigned range[2]) {
  MapSection("COUNTER", range);
  return (struct Counter*)(size_t)range[0];
}

/* It has then given up its memory, so its size is 0. */
int HasEnded(pid_t process) {
  char text[64];
  snprintf(text, sizeof text, "/proc/%d/statm", process);
  const int file = open(text, O_RDONLY | O_CLOEXEC);
  const int has_memory = read(file, text, 1) == 1 && text[0] != '0';
  close(file);
  return !has_memory;
}

/* A mark that is left over can only be that of a holder who was killed. */
static int CheckNoLiveHolder(pid_t holder) {
  if (holder != 0 && !HasEnded(holder)) Fail("the lock is also held by", holder);
  return holder != 0;
}

/* A death may have cast doubt on the value block, and the lock manager must then say so. */
static void CheckGrant(const struct Counter* counter, const LKSB* lock, unsigned flags) {
  unsigned long long copy = 0;
  memcpy(&copy, lock->lksb$b_valblk, sizeof copy);
  if (lock->lksb$w_status == SS$_VALNOTVALID) return;
  if (lock->lksb$w_status != SS$_NORMAL) Fail("the lock was not granted", lock->lksb$w_status);
  if ((flags & LCK$M_VALBLK) && copy != counter->in_block) Fail("the value block has", (long)copy);
}

void Add(struct Counter* counter, LKSB* lock, unsigned flags) {
  const pid_t self = getpid();
  if (CheckNoLiveHolder(atomic_exchange(&counter->writer, self))) {
    ++counter->dead_holders;
    if (counter->value == counter->additions + 1) ++counter->additions;
  }
  for (int worker = 0; worker < kWorkers; ++worker) {
    CheckNoLiveHolder(atomic_exchange(&counter->readers[worker], 0));
  }
  CheckGrant(counter, lock, flags);

  const unsigned long long value = counter->value + 1;
  if (random() % 16 == 0) Dawdle(500);
  for (; counter->linger; usleep(100)) counter->lingering = self;
  counter->value = value;
  if (++counter->additions != value) Fail("an addition has been lost, at", (long)value);
  if (flags & LCK$M_VALBLK) {
    counter->in_block = value;
    memcpy(lock->lksb$b_valblk, &value, sizeof value);
  }

  const pid_t holder = atomic_exchange(&counter->writer, 0);
  if (holder != self) Fail("the lock was given meanwhile to", holder);
}

static void Read(struct Counter* counter, int worker, const LKSB* lock, unsigned flags) {
  counter->readers[worker] = getpid();
  CheckNoLiveHolder(counter->writer);
  CheckGrant(counter, lock, flags);
  if (random() % 16 == 0) Dawdle(500);
  CheckGrant(counter, lock, flags);
  counter->readers[worker] = 0;
}

static void Use(struct Counter* counter, int worker, LKSB* lock, unsigned flags) {
  const unsigned mode = random() % 4 ? LCK$K_EXMODE : LCK$K_PRMODE;
  MUST(sys$enqw(EFN$C_ENF, mode, lock, flags, TEXT(kResource)));
  mode == LCK$K_EXMODE ? Add(counter, lock, flags) : Read(counter, worker, lock, flags);
}

static int MayAsk(const struct Counter* counter) {
  const pid_t alone = counter->alone;
  return alone == 0 || alone == getpid();
}

/* A run of conversions with nobody else asking earns a lease, which the next to ask breaks. */
void Count(int worker) {
  LKSB kept;
  srandom((unsigned)random() + (unsigned)worker);
  MUST(sys$enqw(EFN$C_ENF, LCK$K_NLMODE, &kept, LCK$M_EXPEDITE, TEXT(kResource)));
  for (;; Dawdle(8000)) {
    unsigned range[2], scratch[2];
    struct Counter* counter = MapCounter(range);
    counter->started[worker] = 1;
    MapSection("SCRATCH", scratch);
    while (!MayAsk(counter)) usleep(200);
    if (random() % 2) {
      LKSB lock;
      Use(counter, worker, &lock, LCK$M_VALBLK);
      MUST(sys$deq(lock.lksb$l_lkid, lock.lksb$b_valblk));
    }
    for (long left = random() % 32; MayAsk(counter) && (left > 0 || counter->alone); --left) {
      /* Writing the value block takes a request, lease or no lease. */
      const unsigned flags = LCK$M_CONVERT | (counter->alone || random() % 2 ? 0 : LCK$M_VALBLK);
      Use(counter, worker, &kept, flags);
      MUST(sys$enqw(EFN$C_ENF, LCK$K_NLMODE, &kept, flags));
    }
    ++counter->rounds[worker];
    MUST(sys$deltva(scratch));
    MUST(sys$deltva(range));
  }
}
