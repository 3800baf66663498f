/* A program with its own declarations reaches the bare entries, in either case. */
#define STARLET_BARE_CALLS
#include <ssdef.h>
#include <starlet.h>

#include "check.h"
#include "recorder.h"

int sys$creprc(long, long, long, long, long, long, long, long, long, long, long, long, long);
#if !defined __STDC_VERSION__ || __STDC_VERSION__ <= 201710L
int sys$fao();
#endif
unsigned LIB$GETSYI(long, long, long, long, long, long);
unsigned lib$signal(long, ...);

int main(void) {
  CHECK(sys$creprc(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13) == SS$_NORMAL);
  CHECK(starlet$record.count == 12 && starlet$record.words[11] == 12);

  CHECK(LIB$GETSYI(1, 2, 3, 4, 5, 6) == SS$_NORMAL);
  CHECK(starlet$record.count == 6 && starlet$record.words[5] == 6);

  CHECK(SYS$FAO(1L, 2L, 3L, 4L, 5L, 6L, 7L, 8L, 9L, 10L, 11L, 12L, 13L, 14L, 15L, 16L, 17L, 18L,
                19L, 20L) == SS$_NORMAL);
  CHECK(starlet$record.count == 20 && starlet$record.words[19] == 20);

  lib$signal(SS$_ABORT, 2L, 3L);
  CHECK(starlet$record.count == 1);
  return failures;
}
