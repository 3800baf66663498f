#include "common.h"

#include <fcntl.h>
#include <time.h>

volatile long ticks;

void After(int microseconds, Routine routine) {
  CHECK_EQ(sys$setimr(EFN$C_ENF, MICROSECONDS(microseconds), routine), SS$_NORMAL);
}

void Tick(void) { ++ticks; }

void TickForEver(void) {
  Tick();
  After(200, TickForEver);
}

void ComputeUntilInterrupted(unsigned count) {
  while (starlet$interrupt_count() == count) {
  }
  /* Long enough for the handler to find it here, if that was not where the signal struck. */
  for (volatile int i = 0; i < 3000000; ++i) {
  }
}

static long long CpuMicroseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return now.tv_sec * 1000000LL + now.tv_nsec / 1000;
}

/* The time is the thread's own, which other programs cannot use up, and runs from the end of the
   lap in which the signal came. A virtual machine may still be stopped unawares, so two of the
   trials may be late. */
void CheckAstsGetThrough(Routine lap) {
  int late = 0;
  for (int trial = 0; trial < 20; ++trial) {
    const long before = ticks;
    After(500, Tick);
    const unsigned count = starlet$interrupt_count();
    while (ticks == before && starlet$interrupt_count() == count) lap();
    const long long start = CpuMicroseconds();
    while (ticks == before) lap();
    late += CpuMicroseconds() - start > 10000;
  }
  CHECK(late <= 2);
}

void AwaitSleep(int thread) {
  char path[64];
  snprintf(path, sizeof path, "/proc/%d/stat", thread);
  for (;; usleep(1000)) {
    char text[512] = "";
    const int file = open(path, O_RDONLY);
    CHECK(read(file, text, sizeof text - 1) > 0);
    close(file);
    if (strstr(text, ") S ") != NULL) return;
  }
}

void EnterScratchDirectory(void) {
  char path[4096];
  snprintf(path, sizeof path, "%s/XXXXXX", getenv("STARLET_SYSTEM"));
  CHECK(mkdtemp(path) != NULL && chdir(path) == 0);
}
