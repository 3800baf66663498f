/* Leader election by lock. Start any number of these: one leads, and when it ends, however it ends,
 * the one that has waited longest takes over. Each leads until its input ends, and then resigns.
 *
 * The lock's value block passes the number of the term from each leader to the next. */

#include <lckdef.h>
#include <lksbdef.h>
#include <ssdef.h>
#include <stdio.h>
#include <unistd.h>

#include "common.h"

int main(void) {
  $DESCRIPTOR(office, "EXAMPLE_LEADER");
  LKSB lock;
  unsigned term;
  setvbuf(stdout, 0, _IOLBF, 0);

  Check(sys$enq(1, LCK$K_EXMODE, &lock, LCK$M_VALBLK, &office));
  printf("%d is standing\n", getpid());
  Check(sys$synch(1, &lock));

  /* A leader that was killed leaves the block as it last wrote it, with a warning. */
  const int last_one_died = lock.lksb$w_status == SS$_VALNOTVALID;
  if (!last_one_died) Check(lock.lksb$w_status);
  memcpy(&term, lock.lksb$b_valblk, sizeof term);
  ++term;

  /* A conversion from EX to EX writes the block and keeps the lock. */
  memcpy(lock.lksb$b_valblk, &term, sizeof term);
  Check(sys$enqw(1, LCK$K_EXMODE, &lock, LCK$M_CONVERT | LCK$M_VALBLK));
  printf("%d leads in term %u%s\n", getpid(), term, last_one_died ? "; the last leader died" : "");

  while (getchar() != EOF) continue;
  Check(sys$deq(lock.lksb$l_lkid));
  return 0;
}
