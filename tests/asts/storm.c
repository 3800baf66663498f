/* Calls every routine of tools/routines.txt, again and again, while timer and mailbox ASTs arrive.
 *
 * Each has a process of its own, which must neither hang nor die, must keep getting its ASTs, and
 * must see a routine succeed just where it does with no ASTs about. A new routine needs nothing
 * here: its arguments are guessed. If that makes it wait for ever or end the process, this test
 * fails and asks for a row in storm_rows.c. If it only makes it fail, the test names the routine,
 * since a row would take it deeper.
 *
 * STORM=PATTERN in the environment chooses routines. */
#include "storm.h"

#include <fcntl.h>
#include <fnmatch.h>
#include <libdef.h>
#include <pthread.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/wait.h>

enum { kMostRows = 512, kFewestAsts = 16, kFewestRounds = 2, kPatience = 30 };

static struct {
  const char* name;
  Row row;
  int used;
} rows[kMostRows];
static int row_count;

void AddRow(const char* name, Row row) {
  CHECK(row_count < kMostRows);
  rows[row_count].name = name;
  rows[row_count++].row = row;
}

static Row TakeRow(const char* name) {
  for (int i = 0; i < row_count; ++i) {
    if (strcmp(rows[i].name, name) == 0) return rows[i].used = 1, rows[i].row;
  }
  return NULL;
}

static unsigned short mailbox;
static volatile long messages_read;

static void OnTimer(void) {
  Tick();
  sys$setef(kStormFlag);
  sys$wake();
  CHECK_EQ(sys$setimr(EFN$C_ENF, MICROSECONDS(300), OnTimer, &ticks), SS$_NORMAL);
}

static void OnMessage(void) {
  static long message;
  if (messages_read > 0) CHECK_EQ(message, messages_read);
  ++messages_read;
  CHECK_EQ(sys$qio(EFN$C_ENF, mailbox, IO$_READVBLK, 0, OnMessage, 0, &message, sizeof message),
           SS$_NORMAL);
}

static void* WriteForEver(void* unused) {
  for (long message = 1;; ++message) {
    CHECK_EQ(sys$qiow(EFN$C_ENF, mailbox, IO$_WRITEVBLK, 0, 0, 0, &message, sizeof message),
             SS$_NORMAL);
    usleep(300);
  }
  return unused;
}

void RaiseStorm(void) {
  messages_read = 0;
  pthread_t writer;
  CHECK_EQ(sys$crembx(0, &mailbox), SS$_NORMAL);
  sys$setast(0);
  OnTimer();
  OnMessage();
  sys$setast(1);
  CHECK_EQ(pthread_create(&writer, NULL, WriteForEver, NULL), 0);
}

struct Subject {
  struct Signature signature;
  Row row;
  int in_calm[kGuesses];
};

/* What a routine signals is as good as what it returns. */
__attribute__((noinline)) static int Call(const struct Subject* subject, int guess) {
  lib$establish(lib$sig_to_ret);
  return subject->row != NULL ? subject->row() : CallWithGuess(&subject->signature, guess);
}

static void CallInCalm(struct Subject* subject) {
  for (int guess = 0; guess < kGuesses; ++guess) subject->in_calm[guess] = Call(subject, guess);
}

/* Guessed calls may use up a quota, so only their first round is held to the calm one's. */
static void CallInStorm(struct Subject* subject) {
  RaiseStorm();
  for (int round = 0; round < kFewestRounds || ticks < kFewestAsts || messages_read < kFewestAsts;
       ++round) {
    for (int guess = 0; guess < kGuesses; ++guess) {
      const int status = Call(subject, guess);
      if (subject->row != NULL) {
        CHECK_EQ(status, status | 1);
      } else if (subject->signature.returns_status) {
        CHECK(status != SS$_BUGCHECK && status != LIB$_FATERRLIB);
        if (round == 0) CHECK_EQ(status & 1, subject->in_calm[guess] & 1);
      }
    }
  }
}

/* Returns what went wrong, or null. */
static const char* InOwnProcess(void (*calls)(struct Subject*), struct Subject* subject) {
  enum { kFinished = 43 };
  fflush(NULL);
  const int child = fork();
  if (child == 0) {
    const int null = open("/dev/null", O_RDWR);
    dup2(null, STDIN_FILENO);
    dup2(null, STDOUT_FILENO);
    EnterScratchDirectory();
    alarm(kPatience);
    sys$setrwm(1);
    calls(subject);
    Quit(kFinished);
  }
  int status = 0;
  CHECK_EQ(waitpid(child, &status, 0), child);
  if (WIFEXITED(status)) return WEXITSTATUS(status) == kFinished ? NULL : "exits";
  return WTERMSIG(status) == SIGALRM ? "hangs" : strsignal(WTERMSIG(status));
}

static int Weather(struct Subject* subject) {
  const char* const name = subject->signature.name;
  const char* const chosen = getenv("STORM");
  if (chosen != NULL && fnmatch(chosen, name, 0) != 0) return 1;
  alarm(3 * kPatience);
  const char* fault = subject->row != NULL ? NULL : InOwnProcess(CallInCalm, subject);
  /* The first time may have left something in the system, which the next will find there. */
  if (fault == NULL && subject->row == NULL) fault = InOwnProcess(CallInCalm, subject);
  if (fault != NULL) {
    printf(
        "%s, with guessed arguments and no ASTs: %s. Add to tests/asts/storm_rows.c:\n"
        "  ROW(%s) { return %s(...); }\n",
        name, fault, name, name);
    return 0;
  }
  int succeeded = subject->row != NULL || !subject->signature.returns_status;
  for (int guess = 0; guess < kGuesses; ++guess) succeeded |= subject->in_calm[guess] & 1;
  if (!succeeded) printf("note: %s refuses every guess\n", name);
  fault = InOwnProcess(CallInStorm, subject);
  if (fault != NULL) printf("%s, under ASTs: %s\n", name, fault);
  return fault == NULL;
}

CASE(EveryRoutineWeathersAStormOfAsts) {
  struct Subject* subject =
      mmap(NULL, sizeof *subject, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  /* A child that exits would move the position in a stream that it shares. */
  static char text[1 << 18];
  FILE* file = fopen(ROUTINE_LIST, "r");
  const size_t size = fread(text, 1, sizeof text, file);
  CHECK(feof(file) && fclose(file) == 0);
  FILE* list = fmemopen(text, size, "r");

  int routines = 0;
  int failures = 0;
  for (; ReadSignature(list, &subject->signature); ++routines) {
    subject->row = TakeRow(subject->signature.name);
    failures += !Weather(subject);
  }
  /* Starlet's own routines are not in the list. */
  for (int i = 0; i < row_count; ++i) {
    if (rows[i].used) continue;
    CHECK_TEXT(rows[i].name, "starlet$*");
    *subject = (struct Subject){.row = rows[i].row};
    snprintf(subject->signature.name, sizeof subject->signature.name, "%s", rows[i].name);
    failures += !Weather(subject);
  }
  CHECK(routines > 0);
  CHECK_EQ(failures, 0);
}
