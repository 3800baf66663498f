/* <starlet/testing.h>. Each case starts in a system that it did not boot. */
#include <capdef.h>
#include <dirent.h>
#include <errno.h>
#include <lckdef.h>
#include <lksbdef.h>
#include <malloc.h>
#include <poll.h>
#include <pqldef.h>
#include <prcdef.h>
#include <pthread.h>
#include <rms.h>
#include <rsndef.h>
#include <sched.h>
#include <secdef.h>
#include <signal.h>
#include <starlet/testing.h>
#include <statedef.h>
#include <syidef.h>
#include <sys/syscall.h>
#include <sys/wait.h>

#include "common.h"

typedef struct starlet$test_options Options;
typedef struct starlet$test_call Call;

#define BOOT(...) starlet$test_boot(&(Options){sizeof(Options), __VA_ARGS__})

#define AWAIT(truth)                                           \
  for (int tries = 0; !(truth); ++tries, (void)usleep(1000)) { \
    CHECK(tries < 30000 && #truth);                            \
  }

static void* const kUnmapped = (void*)16;

static unsigned long long Jpi(unsigned pid, unsigned short code) {
  unsigned long long value = 0;
  ILE3 items[] = {{sizeof value, code, &value, 0}, {0}};
  CHECK_NORMAL(sys$getjpiw(EFN$C_ENF, &pid, 0, items, 0, 0, 0));
  return value;
}

static unsigned Syi(unsigned short code) {
  unsigned value = 0;
  ILE3 items[] = {{sizeof value, code, &value, 0}, {0}};
  CHECK_NORMAL(sys$getsyiw(EFN$C_ENF, 0, 0, items, 0, 0, 0));
  return value;
}

static unsigned Rename(const char* text) {
  struct dsc$descriptor_s name = Describe(text);
  return sys$setprn(&name);
}

static unsigned CreateHibernating(unsigned* pid, unsigned uic) {
  $DESCRIPTOR(image, "/bin/true");
  return sys$creprc(pid, &image, 0, 0, 0, 0, 0, 0, 4, uic, 0, PRC$M_HIBER);
}

static int HandleOf(unsigned pid) {
  const int handle = (int)syscall(SYS_pidfd_open, pid, 0);
  CHECK(handle >= 0);
  return handle;
}

static int EndsWithin(int handle, int milliseconds) {
  return poll(&(struct pollfd){handle, POLLIN}, 1, milliseconds) == 1;
}

static int OpenDescriptors(void) {
  int count = 0;
  DIR* const directory = opendir("/proc/self/fd");
  while (readdir(directory) != NULL) ++count;
  closedir(directory);
  return count;
}

static void CheckPowerless(void) {
  CHECK_EQ(starlet$test_fail_call(NULL, 1, SS$_ABORT), SS$_NOPRIV);
  CHECK_EQ(starlet$test_cancel_failures(), SS$_NOPRIV);
  CHECK_EQ(starlet$test_exhaust_quota(PQL$_TQELM), SS$_NOPRIV);
  CHECK_EQ(starlet$test_replenish_quota(PQL$_TQELM), SS$_NOPRIV);
  CHECK_EQ(starlet$test_read_calls(NULL, 1, NULL), SS$_NOPRIV);
  CHECK_EQ(starlet$test_discard(), SS$_NOPRIV);
  CHECK_NORMAL(sys$wake(0, 0));
}

/* Booting and discarding */

CASE(ChoosesTheMachine) {
  CHECK_NORMAL(BOOT(.cpus = 96, .rads = 3));
  CHECK_EQ(Syi(SYI$_ACTIVECPU_CNT), 96);
  CHECK_EQ(Syi(SYI$_RAD_MAX_RADS), 3);
  CHECK_EQ(Jpi(0, JPI$_UIC), 0x10004);
  CHECK(Jpi(0, JPI$_CURPRIV) & PRV$M_CMKRNL);
}

CASE(ChoosesTheCaller) {
  const unsigned long long enabled = PRV$M_TMPMBX;
  const unsigned long long authorized = PRV$M_TMPMBX | PRV$M_WORLD;
  unsigned long long wanted = PRV$M_WORLD | PRV$M_CMKRNL;
  CHECK_NORMAL(BOOT(.uic = 0300 << 16 | 017, .privileges = &enabled, .authorized = &authorized));
  CHECK_EQ(Jpi(0, JPI$_UIC), 0300 << 16 | 017);
  CHECK_EQ(Jpi(0, JPI$_CURPRIV), enabled);
  CHECK_EQ(sys$setprv(1, &wanted, 0, 0), SS$_NOTALLPRIV);
  CHECK_EQ(Jpi(0, JPI$_CURPRIV), authorized);
}

CASE(EitherMaskStandsInForTheOther) {
  const unsigned long long none = 0;
  const unsigned long long some = PRV$M_GROUP | PRV$M_SECURITY;
  CHECK_NORMAL(BOOT(.privileges = &none));
  CHECK_EQ(Jpi(0, JPI$_AUTHPRIV), 0);
  CHECK_NORMAL(starlet$test_discard());
  CHECK_NORMAL(BOOT(.authorized = &some));
  CHECK_EQ(Jpi(0, JPI$_CURPRIV), some);
}

CASE(RefusesBadOptions) {
  struct {
    Options known;
    int later[2];
  } newer = {{sizeof newer}, {0, 1}};
  CHECK_EQ(starlet$test_boot(&(Options){0}), SS$_BADPARAM);
  CHECK_EQ(starlet$test_boot(&(Options){~0U}), SS$_BADPARAM);
  CHECK_EQ(BOOT(.cpus = 1025), SS$_BADPARAM);
  CHECK_EQ(BOOT(.cpus = 2, .rads = 3), SS$_BADPARAM);
  CHECK_EQ(BOOT(.rads = 2), SS$_BADPARAM);
  CHECK_EQ(BOOT(.uic = 7), SS$_BADPARAM);
  CHECK_EQ(BOOT(.uic = ~0U), SS$_BADPARAM);
  CHECK_EQ(BOOT(.privileges = &(unsigned long long){3}, .authorized = &(unsigned long long){1}),
           SS$_BADPARAM);
  CHECK_EQ(BOOT(.privileges = kUnmapped), SS$_ACCVIO);
  CHECK_EQ(starlet$test_boot(kUnmapped), SS$_ACCVIO);
  CHECK_EQ(starlet$test_boot(&newer.known), SS$_BADPARAM);
  CheckPowerless();

  newer.later[1] = 0;
  CHECK_NORMAL(starlet$test_boot(&newer.known));
  CHECK_EQ(starlet$test_boot(NULL), SS$_IVSSRQ);
}

CASE(EachSystemIsFreshAndTheEarlierOneIsRejoined) {
  char* const outer = strdup(getenv("STARLET_SYSTEM"));
  const unsigned cpus = Syi(SYI$_ACTIVECPU_CNT);
  for (int round = 0; round < 3; ++round) {
    CHECK_NORMAL(BOOT(.cpus = cpus + 1));
    CHECK_EQ(sys$setef(1), SS$_WASCLR);
    CHECK_EQ(sys$setrwm(1), SS$_WASCLR);
    CHECK_EQ(Syi(SYI$_ACTIVECPU_CNT), cpus + 1);
    CHECK_NORMAL(starlet$test_discard());
    CHECK_STRING(getenv("STARLET_SYSTEM"), outer);
    CHECK_EQ(Syi(SYI$_ACTIVECPU_CNT), cpus);
  }
  free(outer);
}

CASE(DiscardingLeavesNothing) {
  unsigned subprocess = 0;
  unsigned detached = 0;
  const int descriptors = OpenDescriptors();
  unsetenv("STARLET_SYSTEM");
  CHECK_NORMAL(starlet$test_boot(NULL));
  char* const directory = strdup(getenv("STARLET_SYSTEM"));
  CHECK_NORMAL(CreateHibernating(&subprocess, 0));
  CHECK_NORMAL(CreateHibernating(&detached, 0x20002));
  const int handles[] = {HandleOf(subprocess), HandleOf(detached)};

  errno = EDOM;
  CHECK_NORMAL(starlet$test_discard());
  CHECK_EQ(errno, EDOM);
  CHECK(EndsWithin(handles[0], 0) && EndsWithin(handles[1], 0));
  CHECK(access(directory, F_OK) != 0);
  CHECK(getenv("STARLET_SYSTEM") == NULL);
  CHECK_EQ(waitpid(-1, NULL, WNOHANG | __WALL), -1);
  CHECK_EQ(OpenDescriptors(), descriptors + 2);
  free(directory);
}

CASE(ManySystemsTakeNoMoreMemoryThanOne) {
  size_t before = 0;
  for (int round = 0; round < 12; ++round) {
    if (round == 2) before = mallinfo2().uordblks + mallinfo2().hblkhd;
    CHECK_NORMAL(starlet$test_boot(NULL));
    CHECK_NORMAL(starlet$test_discard());
  }
  CHECK(mallinfo2().uordblks + mallinfo2().hblkhd < before + 65536);
}

CASE(DiscardingGivesTheCpusBack) {
  cpu_set_t before;
  cpu_set_t now;
  unsigned long long one = 1;
  unsigned long long flags = CAP$M_FLAG_PERMANENT;
  sched_getaffinity(0, sizeof before, &before);
  CHECK_NORMAL(BOOT(.cpus = 4));
  CHECK_NORMAL(sys$process_affinity(0, 0, &(unsigned long long){~0ULL}, &one, 0, &flags));
  sched_getaffinity(0, sizeof now, &now);
  CHECK_EQ(CPU_COUNT(&now), 1);
  CHECK_NORMAL(starlet$test_discard());
  sched_getaffinity(0, sizeof now, &now);
  CHECK(CPU_EQUAL(&before, &now));
}

static void DiscardInAst(void) { CHECK_EQ(starlet$test_discard(), SS$_IVSSRQ), Note("ast"); }

CASE(AnAstCannotDiscard) {
  CHECK_NORMAL(starlet$test_boot(NULL));
  CHECK_NORMAL(sys$dclast(DiscardInAst, 0, 0));
  CHECK_TRAIL("ast");
}

/* Its forked child would otherwise hold the system up, and the system the child. */
static void DieLeavingAChild(void) {
  CHECK_NORMAL(starlet$test_boot(NULL));
  const pid_t child = fork();
  if (child == 0) sys$hiber();
  unsigned pid = (unsigned)child;
  ILE3 nothing[] = {{0}};
  AWAIT(sys$getjpiw(EFN$C_ENF, &pid, 0, nothing, 0, 0, 0) == SS$_NORMAL);
  dprintf(STDOUT_FILENO, "%d %s", child, getenv("STARLET_SYSTEM"));
  raise(SIGKILL);
}

CASE(TheSystemGoesWhenItsTestIsKilled) {
  const struct Outcome* const outcome = Run(DieLeavingAChild);
  char* directory = NULL;
  const pid_t child = (pid_t)strtol(outcome->output, &directory, 10);
  CHECK_EQ(outcome->exit_code, -SIGKILL);
  AWAIT(access(directory + 1, F_OK) != 0 && kill(child, 0) != 0);
}

CASE(TestsInParallelNeverMeet) {
  int gate[2];
  CHECK(pipe(gate) == 0);
  for (int test = 0; test < 8; ++test) {
    if (fork() != 0) continue;
    CHECK_NORMAL(starlet$test_boot(NULL));
    CHECK_NORMAL(Rename("ONLY_ONE"));
    close(gate[1]);
    CHECK_EQ(read(gate[0], &test, 1), 0); /* until all have the name */
    _exit(starlet$test_discard() != SS$_NORMAL);
  }
  close(gate[1]);
  for (int status = 0; wait(&status) > 0;) CHECK_EQ(status, 0);
}

/* Where it has no power */

CASE(HasNoPowerOverAnotherSystem) {
  CheckPowerless();
  CHECK_NORMAL(starlet$test_boot(NULL));
  CHECK_NORMAL(starlet$test_fail_call(NULL, STARLET$K_TEST_EVERY_CALL, SS$_ABORT));
  CHECK_NORMAL(starlet$test_discard());
  CheckPowerless();
}

static void JoinPowerless(void) {
  CheckPowerless();
  CHECK_EQ(Syi(SYI$_ACTIVECPU_CNT), 77);
}

CASE(AChildJoinsTheSystemWithNoPowerOverIt) {
  CHECK_NORMAL(BOOT(.cpus = 77));
  CHECK_NORMAL(starlet$test_fail_call("sys$wake", 1, SS$_ABORT));
  CHECK_STRING(Run(JoinPowerless)->error, "");
  CHECK_EQ(sys$wake(0, 0), SS$_ABORT);
}

CASE(LosesItsPowerWhenTheSystemIsStopped) {
  char* const outer = strdup(getenv("STARLET_SYSTEM"));
  CHECK_NORMAL(starlet$test_boot(NULL));
  CHECK_NORMAL(starlet$test_fail_call(NULL, STARLET$K_TEST_EVERY_CALL, SS$_ABORT));
  CHECK_EQ(system(STARLET_COMMAND " stop >/dev/null"), 0);
  setenv("STARLET_SYSTEM", outer, 1);
  CHECK_NORMAL(sys$wake(0, 0));
  CHECK_NORMAL(sys$wake(0, 0));
  CHECK_EQ(starlet$test_exhaust_quota(PQL$_TQELM), SS$_NOPRIV);
  CHECK_NORMAL(starlet$test_discard());
  free(outer);
}

/* Failures */

CASE(OnlyTheNthCallFailsAndItDoesNothing) {
  CHECK_NORMAL(starlet$test_boot(NULL));
  CHECK_EQ(sys$setef(1), SS$_WASCLR);
  CHECK_NORMAL(starlet$test_fail_call("SYS$SETEF", 2, SS$_ILLEFC));
  CHECK_EQ(sys$setef(2), SS$_WASCLR);
  CHECK_EQ(sys$clref(3), SS$_WASCLR);
  CHECK_EQ((sys$setef)(3), SS$_ILLEFC);
  CHECK_EQ(sys$setef(3), SS$_WASCLR);
}

static unsigned seen_by_error_routine;
static void NoteError(struct RAB* rab) { seen_by_error_routine = rab->rab$l_sts; }

CASE(AnRmsFailureReachesItsBlockAndItsErrorRoutine) {
  struct FAB fab = cc$rms_fab;
  struct RAB rab = cc$rms_rab;
  CHECK_NORMAL(starlet$test_boot(NULL));
  CHECK_NORMAL(starlet$test_fail_call(NULL, STARLET$K_TEST_EVERY_CALL, RMS$_FUL));
  CHECK_EQ(sys$create(&fab), RMS$_FUL);
  CHECK_EQ(fab.fab$l_sts, RMS$_FUL);
  CHECK_EQ(sys$put(&rab, NoteError), RMS$_FUL);
  CHECK_EQ(seen_by_error_routine, RMS$_FUL);
}

CASE(TheFirstFailureAskedForWinsUntilCancelled) {
  CHECK_NORMAL(starlet$test_boot(NULL));
  CHECK_NORMAL(starlet$test_fail_call(NULL, 2, SS$_INSFMEM));
  CHECK_NORMAL(starlet$test_fail_call("sys$wake", STARLET$K_TEST_EVERY_CALL, SS$_NONEXPR));
  CHECK_EQ(sys$setef(1), SS$_WASCLR);
  CHECK_EQ(sys$wake(0, 0), SS$_INSFMEM);
  CHECK_EQ(sys$wake(0, 0), SS$_NONEXPR);
  CHECK_EQ(sys$wake(0, 0), SS$_NONEXPR);
  CHECK_NORMAL(starlet$test_cancel_failures());
  CHECK_NORMAL(sys$wake(0, 0));
}

CASE(RefusesAFailureThatCannotBe) {
  CHECK_NORMAL(starlet$test_boot(NULL));
  CHECK_EQ(starlet$test_fail_call("sys$wak", 1, SS$_ABORT), SS$_ILLSER);
  CHECK_EQ(starlet$test_fail_call("lib$wait", 1, SS$_ABORT), SS$_ILLSER);
  CHECK_EQ(starlet$test_fail_call("", 1, SS$_ABORT), SS$_ILLSER);
  CHECK_EQ(starlet$test_fail_call(kUnmapped, 1, SS$_ABORT), SS$_ACCVIO);
  CHECK_EQ(starlet$test_fail_call("sys$wake", 1, SS$_WASSET), SS$_BADPARAM);
  CHECK_EQ(starlet$test_fail_call("sys$wake", 1, 0), SS$_BADPARAM);
  CHECK_NORMAL(sys$wake(0, 0));
}

static void* CountFailures(void* failures) {
  for (int call = 0; call < 500; ++call) *(int*)failures += sys$setef(1) == SS$_ABORT;
  return NULL;
}

CASE(ThreadsShareOneCount) {
  pthread_t threads[4];
  int failures[4] = {0};
  unsigned count = 0;
  CHECK_NORMAL(starlet$test_boot(NULL));
  CHECK_NORMAL(starlet$test_fail_call("sys$setef", 2000, SS$_ABORT));
  for (int i = 0; i < 4; ++i) pthread_create(&threads[i], NULL, CountFailures, &failures[i]);
  for (int i = 0; i < 4; ++i) pthread_join(threads[i], NULL);
  CHECK_EQ(failures[0] + failures[1] + failures[2] + failures[3], 1);
  CHECK_NORMAL(starlet$test_read_calls(NULL, ~0U, &count));
  CHECK_EQ(count, 2000);
}

/* Quotas */

static unsigned short mailbox;

static unsigned SetTimer(void) { return sys$setimr(1, &(long long){-36000000000}, 0, 0, 0); }
static unsigned MakeMailbox(void) { return sys$crembx(0, &mailbox, 0, 0, 0, 0, 0); }
static unsigned WriteMailbox(void) {
  return sys$qiow(EFN$C_ENF, mailbox, IO$_WRITEVBLK | IO$M_NOW, 0, 0, 0, "x", 1);
}

static const struct Limit {
  unsigned quota;
  unsigned short remaining;
  unsigned resource;
  unsigned (*use)(void);
} kLimits[] = {{PQL$_TQELM, JPI$_TQCNT, RSN$_JQUOTA, SetTimer},
               {PQL$_BYTLM, JPI$_BYTCNT, RSN$_JQUOTA, MakeMailbox},
               {PQL$_BIOLM, JPI$_BIOCNT, RSN$_ASTWAIT, WriteMailbox}};

CASE(AnExhaustedQuotaFailsACallerThatWillNotWait) {
  CHECK_NORMAL(starlet$test_boot(NULL));
  sys$setrwm(1);
  for (const struct Limit* limit = kLimits; limit < kLimits + 3; ++limit) {
    const unsigned long long remaining = Jpi(0, limit->remaining);
    CHECK_NORMAL(starlet$test_exhaust_quota(limit->quota));
    CHECK_NORMAL(starlet$test_exhaust_quota(limit->quota));
    CHECK_EQ(Jpi(0, limit->remaining), 0);
    CHECK_EQ(limit->use(), limit->quota == PQL$_BYTLM ? SS$_EXBYTLM : SS$_EXQUOTA);
    CHECK_NORMAL(starlet$test_replenish_quota(limit->quota));
    CHECK_EQ(Jpi(0, limit->remaining), remaining);
    CHECK_NORMAL(limit->use());
  }
}

CASE(AnExhaustedEnqueueQuotaRefusesNewLocks) {
  $DESCRIPTOR(name, "R");
  LKSB held, refused;
  CHECK_NORMAL(starlet$test_boot(NULL));
  CHECK_NORMAL(sys$enqw(0, LCK$K_NLMODE, &held, 0, &name));
  CHECK_NORMAL(starlet$test_exhaust_quota(PQL$_ENQLM));
  CHECK_EQ(Jpi(0, JPI$_ENQCNT), 0);
  CHECK_EQ(sys$enqw(0, LCK$K_NLMODE, &refused, 0, &name), SS$_EXENQLM);
  CHECK_NORMAL(sys$enqw(0, LCK$K_EXMODE, &held, LCK$M_CONVERT));
  CHECK_NORMAL(starlet$test_replenish_quota(PQL$_ENQLM));
  CHECK_NORMAL(sys$enqw(0, LCK$K_NLMODE, &refused, 0, &name));
}

/* A lease must not stand in for a lock of a system that has gone. */
CASE(LocksGoWithTheirSystem) {
  $DESCRIPTOR(name, "R");
  LKSB lock;
  CHECK_NORMAL(starlet$test_boot(NULL));
  CHECK_NORMAL(sys$enqw(0, LCK$K_NLMODE, &lock, 0, &name));
  for (int i = 0; i < 10; ++i) CHECK_NORMAL(sys$enqw(0, LCK$K_EXMODE, &lock, LCK$M_CONVERT));
  CHECK_NORMAL(starlet$test_discard());
  CHECK_NORMAL(starlet$test_boot(NULL));
  CHECK_EQ(sys$enqw(0, LCK$K_NLMODE, &lock, LCK$M_CONVERT), SS$_IVLOCKID);
}

static void* ReplenishOnceWaiting(void* which) {
  const struct Limit* const limit = which;
  const unsigned pid = (unsigned)getpid();
  AWAIT(Jpi(pid, JPI$_STATE) == SCH$C_MWAIT && Jpi(pid, JPI$_EFWM) == limit->resource);
  CHECK_NORMAL(starlet$test_replenish_quota(limit->quota));
  return NULL;
}

CASE(AnExhaustedQuotaHoldsACallerUntilItIsReplenished) {
  CHECK_NORMAL(starlet$test_boot(NULL));
  for (const struct Limit* limit = kLimits; limit < kLimits + 3; ++limit) {
    pthread_t thread;
    CHECK_NORMAL(starlet$test_exhaust_quota(limit->quota));
    pthread_create(&thread, NULL, ReplenishOnceWaiting, (void*)limit);
    CHECK_NORMAL(limit->use());
    pthread_join(thread, NULL);
  }
}

CASE(NobodyWaitsForSubprocessQuota) {
  CHECK_NORMAL(starlet$test_boot(NULL));
  CHECK_NORMAL(starlet$test_exhaust_quota(PQL$_PRCLM));
  CHECK_EQ(CreateHibernating(0, 0), SS$_EXQUOTA);
  CHECK_EQ(Jpi(0, JPI$_JOBPRCCNT), 0);
  CHECK_EQ(starlet$test_exhaust_quota(PQL$_WSQUOTA), SS$_BADPARAM);
  CHECK_EQ(starlet$test_exhaust_quota(256 + PQL$_TQELM), SS$_BADPARAM);
}

/* The calls that were made */

CASE(RecordsEachCallOnce) {
  Call calls[4];
  unsigned count = 0;
  unsigned pid = kNoSuchPid;
  sys$setef(9);
  CHECK_NORMAL(starlet$test_boot(NULL));
  CHECK_NORMAL(starlet$test_fail_call("sys$setef", 1, SS$_ABORT));
  sys$setef(5);
  sys$wake(&pid, 0);
  sys$fao(0, 0, 0, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17);

  CHECK_EQ(starlet$test_read_calls(kUnmapped, 4, &count), SS$_ACCVIO);
  CHECK_EQ(starlet$test_read_calls(calls, 4, kUnmapped), SS$_ACCVIO);
  CHECK_NORMAL(starlet$test_read_calls(calls, 1, NULL));
  CHECK_NORMAL(starlet$test_read_calls(calls + 1, 3, &count));
  CHECK_EQ(count, 2);
  CHECK_STRING(calls[0].service, "sys$setef");
  CHECK(calls[0].status == SS$_ABORT && calls[0].flags == STARLET$M_TEST_INJECTED);
  CHECK(calls[0].argument_count == 1 && calls[0].arguments[0] == 5 && calls[0].arguments[1] == 0);
  CHECK_STRING(calls[1].service, "sys$wake");
  CHECK(calls[1].status == SS$_NONEXPR && calls[1].flags == 0);
  CHECK_EQ(calls[1].thread, gettid());
  CHECK_EQ(calls[1].arguments[0], (size_t)&pid);
  CHECK(calls[2].argument_count == 17 && calls[2].arguments[15] == 16);
  CHECK_NORMAL(starlet$test_read_calls(calls, 4, &count));
  CHECK_EQ(count, 0);
}

CASE(LeavesThePagesOfASectionButNotItsName) {
  $DESCRIPTOR(name, "S");
  const unsigned flags = SEC$M_GBL | SEC$M_PAGFIL | SEC$M_EXPREG;
  unsigned p0[2] = {0}, first[2], second[2];
  CHECK_NORMAL(starlet$test_boot(NULL));
  CHECK_EQ(sys$crmpsc(p0, first, 0, flags | SEC$M_PERM, &name, 0, 0, 0, 1), SS$_CREATED);
  *(char*)(size_t)first[0] = 1;
  CHECK_NORMAL(starlet$test_discard());

  CHECK_NORMAL(starlet$test_boot(NULL));
  CHECK_EQ(sys$crmpsc(p0, second, 0, flags, &name, 0, 0, 0, 1), SS$_CREATED);
  CHECK(*(char*)(size_t)first[0] == 1 && *(char*)(size_t)second[0] == 0);
  CHECK_NORMAL(sys$deltva(first));
  CHECK_NORMAL(sys$mgblsc(p0, first, 0, flags, &name));
}

CASE(SaysWhenItHasDroppedCalls) {
  Call oldest;
  unsigned count = 0;
  CHECK_NORMAL(starlet$test_boot(NULL));
  sys$clref(1);
  for (int call = 0; call < STARLET$K_TEST_CALLS; ++call) sys$setef(1);
  CHECK_EQ(starlet$test_read_calls(&oldest, 1, &count), SS$_DATAOVERUN);
  CHECK_STRING(oldest.service, "sys$setef");
  CHECK_NORMAL(starlet$test_read_calls(NULL, ~0U, &count));
  CHECK_EQ(count, STARLET$K_TEST_CALLS - 1);
}
