/* A main line that spends nearly all its time in a run-time library. */
#include <dlfcn.h>
#include <execinfo.h>
#include <pthread.h>
#include <setjmp.h>
#include <signal.h>
#include <str$routines.h>
#include <sys/wait.h>
#include <time.h>
#include <ucontext.h>

#include "common.h"

static char large[1 << 20];

#define LOOP_CASE(name)                            \
  static void LapOf##name(void);                   \
  CASE(name) { CheckAstsGetThrough(LapOf##name); } \
  static void LapOf##name(void)

LOOP_CASE(AnAstGetsThroughMemset) { memset(large, 1, sizeof large); }

LOOP_CASE(AnAstGetsThroughLocaltime) {
  const time_t now = time(NULL);
  CHECK(localtime(&now) != NULL);
}

LOOP_CASE(AnAstGetsThroughFopen) { fclose(fopen("/proc/self/stat", "r")); }

LOOP_CASE(AnAstGetsThroughDlopen) { dlclose(dlopen("libanl.so.1", RTLD_NOW)); }

LOOP_CASE(AnAstGetsThroughTheRunTimeLibrary) {
  struct dsc$descriptor* text = STRING(60000, DSC$K_CLASS_S, large);
  CHECK_EQ(str$upcase(text, text), SS$_NORMAL);
}

LOOP_CASE(AnAstGetsThroughACriticalSectionWithoutEnteringIt) {
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  sigprocmask(SIG_SETMASK, &all, &before);
  const long ticks_at_start = ticks;
  memset(large, 1, sizeof large);
  CHECK_EQ(ticks, ticks_at_start);
  sigprocmask(SIG_SETMASK, &before, NULL);
}

/* The rest are calls that a changed return address might upset. */
static void RepeatUnderAsts(Routine lap) {
  for (TickForEver(); ticks < 500;) lap();
}

#define STORM_CASE(name)                       \
  static void LapOf##name(void);               \
  CASE(name) { RepeatUnderAsts(LapOf##name); } \
  static void LapOf##name(void)

STORM_CASE(ResultsSurviveInEveryRegister) {
  memset(large, '0', 20000);
  memcpy(large + 20000, "81985529216486895", 18);
  CHECK(strtoll(large, NULL, 10) == 0x123456789ABCDEF);
  memcpy(large + 20000, "1.5", 4);
  CHECK(strtod(large, NULL) == 1.5);
  CHECK(strtold(large, NULL) == 1.5L);
}

STORM_CASE(SetjmpMayCopyATrap) {
  sigjmp_buf place;
  volatile int returns = 0;
  sigsetjmp(place, 1);
  if (++returns < 4) siglongjmp(place, 1);
}

STORM_CASE(DlsymStillKnowsItsCaller) { CHECK(dlsym(RTLD_NEXT, "sys$hiber") != NULL); }

__attribute__((noinline)) static void CheckBacktrace(void) {
  void* frames[32];
  int count = backtrace(frames, 32);
  while (count > 0 && frames[count - 1] != __builtin_return_address(0)) --count;
  CHECK(count > 0);
}

STORM_CASE(ABacktraceStillReachesTheCallers) { CheckBacktrace(); }

static void UseTheCLibrary(void) {
  const time_t now = time(NULL);
  char* text = NULL;
  CHECK(asprintf(&text, "%5000d", localtime(&now)->tm_year) == 5000);
  free(text);
  tzset();
}

static void UseTheCLibraryForEver(void) {
  UseTheCLibrary();
  Tick();
  After(100, UseTheCLibraryForEver);
}

static void* DoNothing(void* unused) { return unused; }

/* Its locks are real ones only in a program that has had a second thread. */
CASE(AnAstNeverFindsTheCLibraryLocked) {
  pthread_t thread;
  pthread_create(&thread, NULL, DoNothing, NULL);
  pthread_join(thread, NULL);
  unsetenv("TZ");
  for (UseTheCLibraryForEver(); ticks < 2000;) UseTheCLibrary();
}

#ifndef __SANITIZE_ADDRESS__ /* It does not follow a change of stacks. */

static ucontext_t contexts[2];

static void SwapForEver(void) {
  for (;;) swapcontext(&contexts[1], &contexts[0]);
}

CASE(CoroutinesMayCopyATrap) {
  getcontext(&contexts[1]);
  contexts[1].uc_stack = (stack_t){.ss_sp = large, .ss_size = sizeof large};
  makecontext(&contexts[1], SwapForEver, 0);
  for (TickForEver(); ticks < 500;) swapcontext(&contexts[0], &contexts[1]);
}

#endif

STORM_CASE(AChildThatReturnsThroughATrapRunsNoAst) {
  const int child = fork();
  if (child == 0) {
    const long before = ticks;
    memset(large, 1, sizeof large);
    Quit(ticks != before);
  }
  int status = -1;
  CHECK_EQ(waitpid(child, &status, 0), child);
  CHECK_EQ(status, 0);
}
