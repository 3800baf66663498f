/* The LIB$ routines that ask the system services. */
#include <dvidef.h>
#include <jpidef.h>
#include <libwaitdef.h>
#include <lnmdef.h>
#include <math.h>
#include <prvdef.h>
#include <psldef.h>
#include <pthread.h>
#include <syidef.h>
#include <sys/wait.h>
#include <time.h>

#include "common.h"

static unsigned short length;

static const char* ProcessText(int item) {
  static String text = {0, DSC$K_DTYPE_T, DSC$K_CLASS_D, 0};
  CHECK_EQ(lib$getjpi(&item, 0, 0, 0, &text), SS$_NORMAL);
  return Whole(&text);
}

CASE(GetjpiGivesANumberAndItsText) {
  unsigned int values[2] = {0, 99};
  unsigned int pid = 0;
  char hex[16];
  CHECK_EQ(lib$getjpi(LONG(JPI$_PID), &pid, 0, values), SS$_NORMAL);
  CHECK(pid == (unsigned)getpid() && values[0] == pid && values[1] == 99);
  snprintf(hex, sizeof hex, "%08X", pid);
  CHECK_STRING(ProcessText(JPI$_PID), hex);
  CHECK_STRING(ProcessText(JPI$_UIC), "[SYSTEM]");
  CHECK_STRING(ProcessText(JPI$_STATE), "CUR");
  CHECK_STRING(ProcessText(JPI$_PRIB), "4");
  CHECK_EQ(strlen(ProcessText(JPI$_USERNAME)), 12);
}

CASE(PrivilegesAndTimesAreQuadwords) {
  long long value = -1;
  sys$setprv(0, QUAD(~(PRV$M_GROUP | PRV$M_WORLD)), 0, 0);
  CHECK_EQ(lib$getjpi(LONG(JPI$_CURPRIV), 0, 0, &value), SS$_NORMAL);
  CHECK_EQ(value, PRV$M_GROUP | PRV$M_WORLD);
  CHECK_STRING(ProcessText(JPI$_CURPRIV), "GROUP,WORLD");
  CHECK_EQ(lib$getjpi(LONG(JPI$_LOGINTIM), 0, 0, &value), SS$_NORMAL);
  const char* text = ProcessText(JPI$_LOGINTIM);
  CHECK_EQ(At(text), value - value % 100000);
}

CASE(GetjpiTakesANameOfAnyClassAndRefusesBadRequests) {
  struct {
    unsigned short length;
    char text[8];
  } name = {6, "Lookup.."};
  String* four = FIXED(4);
  int value = 7;
  CHECK_EQ(sys$setprn(TEXT("Lookup")), SS$_NORMAL);
  CHECK_MAKES(
      lib$getjpi(LONG(JPI$_PRCNAM), 0, STRING(8, DSC$K_CLASS_VS, (char*)&name), 0, four, &length),
      LIB$_STRTRU, four, "Look");
  CHECK_EQ(length, 4);
  CHECK_EQ(lib$getjpi(LONG(9), 0, 0, &value), SS$_BADPARAM);
  CHECK_EQ(lib$getjpi(LONG(JPI$_PRCNAM), 0, 0, &value), LIB$_INVARG);
  CHECK_EQ(lib$getjpi(LONG(JPI$_PID), 0, TEXT("Nobody"), &value), SS$_NONEXPR);
  CHECK_EQ(value, 7);
}

CASE(GetjpiWithNoResultTellsWhetherAProcessLives) {
  const pid_t gone = fork();
  if (gone == 0) _exit(0);
  waitpid(gone, 0, 0);
  CHECK_EQ(lib$getjpi(LONG(JPI$_PID), LONG(getpid())), SS$_NORMAL);
  CHECK_EQ(lib$getjpi(LONG(JPI$_PID), LONG(gone)), SS$_NONEXPR);
}

CASE(GetsyiCountsTheHostsMemoryInPages) {
  String* s = DYNAMIC();
  unsigned int pages = 0;
  CHECK_EQ(LIB$GETSYI(LONG(SYI$_MEMSIZE), &pages), SS$_NORMAL);
  CHECK_EQ(pages, 1LL * sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE) / 8192);
  CHECK_MAKES(lib$getsyi(LONG(SYI$_PAGE_SIZE), 0, s), SS$_NORMAL, s, "8192");
  CHECK_MAKES(lib$getsyi(LONG(SYI$_CLUSTER_MEMBER), 0, s), SS$_NORMAL, s, "FALSE");
  CHECK_EQ(lib$getsyi(LONG(SYI$_NODENAME), 0, s), SS$_NORMAL);
  CHECK_EQ(lib$getsyi(LONG(SYI$_MEMSIZE), &pages, 0, 0, 0, s), SS$_NORMAL);
  CHECK_EQ(lib$getsyi(LONG(SYI$_MEMSIZE), &pages, 0, 0, 0, TEXT("NOSUCH")), SS$_NOSUCHNODE);
  CHECK_EQ(lib$getsyi(LONG(SYI$_MEMSIZE), &pages, 0, 0, LONG(-1), TEXT("NOSUCH")), SS$_NORMAL);
}

CASE(ItemsOfEverySizeFillJustALongword) {
  unsigned int values[2] = {7, 7};
  CHECK_EQ(lib$getjpi(LONG(JPI$_MAXJOBS), 0, 0, values), SS$_NORMAL);
  CHECK(values[0] == 0 && values[1] == 7);
  CHECK_EQ(lib$getjpi(LONG(JPI$_VIRTPEAK), 0, 0, values), SS$_NORMAL);
  CHECK(values[0] > 0 && values[1] == 7);
  CHECK_EQ(lib$getsyi(LONG(SYI$_G_FLOAT_EMULATED), values), SS$_NORMAL);
  CHECK(values[0] == 0 && values[1] == 7);
}

CASE(GetdviDescribesAMailboxByChannelOrName) {
  String* name = DYNAMIC();
  String* s = DYNAMIC();
  unsigned short channel = 0;
  int size = 0;
  CHECK_EQ(sys$crembx(0, &channel, 100, 1000, 0xfc00), SS$_NORMAL);
  CHECK_EQ(lib$getdvi(LONG(DVI$_DEVNAM), &channel, 0, 0, name), SS$_NORMAL);
  CHECK_TEXT(Whole(name), "_MBA*:");
  CHECK(lib$getdvi(LONG(DVI$_DEVBUFSIZ), 0, name, &size) == SS$_NORMAL && size == 100);
  CHECK_MAKES(lib$getdvi(LONG(DVI$_MBX | DVI$C_SECONDARY), 0, name, 0, s), SS$_NORMAL, s, "TRUE");
  CHECK_MAKES(lib$getdvi(LONG(DVI$_VPROT), &channel, 0, 0, s), SS$_NORMAL, s,
              "SYSTEM=RWLP,OWNER=RWLP,GROUP=RW,WORLD");
  CHECK_EQ(lib$getdvi(LONG(DVI$_UNIT), 0, 0, &size), SS$_IVDEVNAM);
}

CASE(ALogicalNameIsSetInSupervisorModeWithoutPrivilege) {
  String* s = DYNAMIC();
  sys$setprv(0, QUAD(-1), 0, 0);
  CHECK_EQ(lib$set_logical(TEXT("COLOUR"), TEXT("red")), SS$_NORMAL);
  CHECK_EQ(lib$set_logical(TEXT("COLOUR"), TEXT("blue")), SS$_SUPERSEDE);
  CHECK_EQ(sys$dellnm(TEXT("LNM$PROCESS"), TEXT("COLOUR")), SS$_NOLOGNAM);
  CHECK_MAKES(lib$get_logical(TEXT("COLOUR"), s, 0, 0, 0, 0, BYTE(PSL$C_SUPER)), SS$_NORMAL, s,
              "blue");
  CHECK_EQ(lib$get_logical(TEXT("colour"), s), SS$_NOLOGNAM);
  CHECK_EQ(lib$get_logical(TEXT("colour"), s, 0, 0, 0, 0, 0, LONG(LNM$M_CASE_BLIND)), SS$_NORMAL);
  CHECK_EQ(lib$delete_logical(TEXT("COLOUR")), SS$_NORMAL);
  CHECK_EQ(lib$delete_logical(TEXT("COLOUR")), SS$_NOLOGNAM);
  CHECK_EQ(lib$set_logical(TEXT("COLOUR")), LIB$_INVARG);
  CHECK_EQ(lib$set_logical(TEXT("COLOUR"), TEXT("red"), TEXT("LNM$SYSTEM")), SS$_NOPRIV);
}

CASE(ASearchListIsReadByIndex) {
  const struct Item values[] = {{1, LNM$_STRING, "a"}, {2, LNM$_STRING, "bb"}, {0}};
  String* s = DYNAMIC();
  int last = 0;
  CHECK_EQ(lib$set_logical(TEXT("LIST"), TEXT("ignored"), TEXT("LNM$JOB"), 0, values), SS$_NORMAL);
  CHECK_MAKES(lib$get_logical(TEXT("LIST"), s, &length, 0, &last, LONG(1)), SS$_NORMAL, s, "bb");
  CHECK(length == 2 && last == 1);
  CHECK_EQ(lib$get_logical(TEXT("LIST"), s, 0, TEXT("LNM$PROCESS")), SS$_NOLOGNAM);
  CHECK_EQ(lib$delete_logical(TEXT("LIST"), TEXT("LNM$JOB")), SS$_NORMAL);
}

static double Seconds(clockid_t clock) {
  struct timespec now;
  clock_gettime(clock, &now);
  return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static void* WaitATwentieth(void* flags) {
  const double start = Seconds(CLOCK_MONOTONIC);
  CHECK_EQ(lib$wait(&(float){0.05f}, flags), SS$_NORMAL);
  CHECK(Seconds(CLOCK_MONOTONIC) - start >= 0.049);
  Note("waited");
  return 0;
}

CASE(AWaitLastsItsTimeInAThreadAnAstOrWithAstsOff) {
  pthread_t thread;
  WaitATwentieth(0);
  pthread_create(&thread, 0, WaitATwentieth, 0);
  pthread_join(thread, 0);
  sys$dclast(WaitATwentieth, 0);
  sys$setast(0);
  WaitATwentieth(0);
  CHECK_TRAIL("waited waited waited waited");
}

static void Wake(void) { sys$wake(); }

CASE(AWakeEndsAWaitUnlessTheCallerForbidsIt) {
  sys$setimr(1, QUAD(-10000), Wake);
  CHECK_EQ(lib$wait(&(double){10000}, 0, LONG(LIB$K_IEEE_T)), SS$_NORMAL);
  sys$wake();
  WaitATwentieth(LONG(LIB$K_NOWAKE));
  CHECK_EQ(sys$hiber(), SS$_NORMAL);
}

static void Finish(void) { _exit(7); }

static void WaitForAnAst(void) {
  sys$setimr(1, QUAD(-100000), Finish);
  lib$wait(&(float){10000}, LONG(LIB$K_NOWAKE));
}

CASE(AnAstRunsDuringAWaitThatIgnoresWakes) { CHECK_EQ(Run(WaitForAnAst)->exit_code, 7); }

static void Type(size_t descriptor) { CHECK_EQ(write((int)descriptor, "typed\n", 6), 6); }

CASE(AnAstRunsWhileInputIsAwaited) {
  String* s = DYNAMIC();
  int ends[2];
  CHECK_EQ(pipe(ends), 0);
  dup2(ends[0], STDIN_FILENO);
  sys$setimr(1, QUAD(-100000), Type, ends[1]);
  CHECK_MAKES(lib$get_input(s), SS$_NORMAL, s, "typed");
}

static volatile int ticks;

static void BuildAndFree(void) {
  String* s = DYNAMIC();
  CHECK_EQ(lib$sys_fao(TEXT("!#*x"), 0, s, 2000 + ticks), SS$_NORMAL);
  CHECK_EQ(str$append(s, s), SS$_NORMAL);
  CHECK(lib$len(s) >= 4000 && lib$skpc(TEXT("x"), s) == 0);
  CHECK_EQ(str$free1_dx(s), SS$_NORMAL);
}

static void Tick(void) {
  BuildAndFree();
  ++ticks;
  sys$setimr(1, QUAD(-2000), Tick);
}

CASE(AstsAndTheCodeThatTheyInterruptBothUseDynamicStrings) {
  Tick();
  while (ticks < 50) BuildAndFree();
}

CASE(AWaitThatIsEndedEarlyLeavesNoTimer) {
  const int item = JPI$_TQCNT;
  int before = 0;
  int after = 0;
  lib$getjpi(&item, 0, 0, &before);
  sys$wake();
  CHECK_EQ(lib$wait(&(float){10000}), SS$_NORMAL);
  lib$getjpi(&item, 0, 0, &after);
  CHECK(before > 0 && after == before);
}

CASE(AnImpossibleWaitIsRefused) {
  CHECK_EQ(lib$wait(&(float){0}), SS$_NORMAL);
  CHECK_EQ(lib$wait(&(float){-1}), LIB$_INVARG);
  CHECK_EQ(lib$wait(&(float){100001}), LIB$_INVARG);
  CHECK_EQ(lib$wait(&(float){NAN}), LIB$_INVARG);
  CHECK_EQ(lib$wait(&(float){1}, 0, LONG(LIB$K_VAX_H)), LIB$_INVARG);
}

enum { kElapsed = 1, kCpu = 2, kFaults = 5 };

CASE(EachTimerCountsFromItsOwnStart) {
  unsigned int first = 0;
  unsigned int second = 0;
  long long elapsed[2] = {0};
  int hundredths = 0;
  const double start = Seconds(CLOCK_PROCESS_CPUTIME_ID);
  CHECK_EQ(lib$init_timer(&first), SS$_NORMAL);
  const double end = Seconds(CLOCK_PROCESS_CPUTIME_ID) + 0.06;
  while (Seconds(CLOCK_PROCESS_CPUTIME_ID) < end) continue;
  CHECK_EQ(lib$init_timer(&second), SS$_NORMAL);
  CHECK_EQ(lib$stat_timer(LONG(kElapsed), &elapsed[1], &second), SS$_NORMAL);
  CHECK_EQ(lib$stat_timer(LONG(kElapsed), &elapsed[0], &first), SS$_NORMAL);
  CHECK(elapsed[1] < 0 && elapsed[0] < elapsed[1]);
  CHECK_EQ(lib$stat_timer(LONG(kCpu), &hundredths, &first), SS$_NORMAL);
  CHECK(hundredths >= 3 && hundredths <= (Seconds(CLOCK_PROCESS_CPUTIME_ID) - start) * 100 + 3);
}

CASE(AFreedOrUnknownTimerIsRefused) {
  unsigned int timer = 0;
  int value = 0;
  CHECK_EQ(lib$stat_timer(LONG(kFaults), &value), LIB$_INVARG);
  CHECK_EQ(lib$init_timer(&timer), SS$_NORMAL);
  CHECK_EQ(lib$stat_timer(LONG(6), &value, &timer), LIB$_INVARG);
  unsigned int copy = timer;
  CHECK(lib$free_timer(&timer) == SS$_NORMAL && timer == 0);
  CHECK_EQ(lib$free_timer(&copy), LIB$_INVARG);
  CHECK_EQ(lib$init_timer(&copy), LIB$_INVARG);
  CHECK_EQ(lib$free_timer(0), LIB$_INVARG);
}

static unsigned int NoteLine(const String* line, size_t argument) {
  Note(Whole(line));
  return (unsigned int)argument;
}

static void ShowEverything(void) {
  lib$init_timer();
  CHECK_EQ(lib$show_timer(), SS$_NORMAL);
}

CASE(MeasurementsArePrintedOrPassedOn) {
  CHECK_TEXT(Run(ShowEverything)->output,
             " ELAPSED:    0 00:??:??.??  CPU: 0:00:??.??  BUFIO: *  DIRIO: *  FAULTS: [0-9]*\n");
  lib$init_timer();
  CHECK_EQ(lib$show_timer(0, LONG(kCpu), NoteLine, SS$_ABORT), SS$_ABORT);
  CHECK_TRAIL(" CPU: 0:00:??.??");
}
