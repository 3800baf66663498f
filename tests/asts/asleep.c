/* A main line that is asleep in a system call, from which nothing else will wake it. */
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <semaphore.h>
#include <sys/file.h>
#include <sys/sendfile.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/uio.h>
#include <sys/wait.h>

#include "common.h"

enum { kAstRan = 7, kExitHandlerRan = 8 };

static char page[4096];

static void EndWithAst(void) { Quit(kAstRan); }
static void EndWithExitHandler(void) { Quit(kExitHandlerRan); }

/* The completion that brings the AST, or the $FORCEX, comes once the child is in its call. */
static int EndOfChild(Routine sleep_for_ever, int forces_exit) {
  int ready[2];
  unsigned short mailbox = 0;
  CHECK_EQ(pipe(ready), 0);
  CHECK_EQ(sys$crembx(1, &mailbox, 0, 0, 0, 0, TEXT("ALARM")), SS$_NORMAL);
  EnterScratchDirectory();
  unsigned child = (unsigned)fork();
  if (child == 0) {
    static int status;
    static void* block[] = {NULL, (void*)EndWithExitHandler, (void*)1, &status};
    alarm(60);
    CHECK_EQ(sys$dclexh(block), SS$_NORMAL);
    CHECK_EQ(sys$assign(TEXT("ALARM"), &mailbox), SS$_NORMAL);
    CHECK_EQ(sys$qio(EFN$C_ENF, mailbox, IO$_READVBLK, 0, EndWithAst, 0, page, 1), SS$_NORMAL);
    close(ready[1]);
    sleep_for_ever();
    Quit(1);
  }
  close(ready[1]);
  CHECK_EQ(read(ready[0], page, 1), 0);
  AwaitSleep((int)child);
  CHECK_EQ(forces_exit ? sys$forcex(&child, 0, SS$_NORMAL)
                       : sys$qiow(EFN$C_ENF, mailbox, IO$_WRITEVBLK | IO$M_NOW, 0, 0, 0, page, 1),
           SS$_NORMAL);
  int status = -1;
  CHECK_EQ(TEMP_FAILURE_RETRY(waitpid((int)child, &status, 0)), child);
  CHECK_EQ(sys$delmbx(mailbox), SS$_NORMAL);
  CHECK_EQ(sys$dassgn(mailbox), SS$_NORMAL);
  return WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status);
}

#define SLEEP_CASE(name)                                      \
  static void SleepFor##name(void);                           \
  CASE(name) {                                                \
    CHECK_EQ(EndOfChild(SleepFor##name, 0), kAstRan);         \
    CHECK_EQ(EndOfChild(SleepFor##name, 1), kExitHandlerRan); \
  }                                                           \
  static void SleepFor##name(void)

static int UnreadPipe(void) {
  int ends[2];
  CHECK_EQ(pipe(ends), 0);
  return ends[1];
}

static int UnreadSocket(void) {
  int ends[2];
  CHECK_EQ(socketpair(AF_UNIX, SOCK_STREAM, 0, ends), 0);
  return ends[1];
}

static const char* Fifo(void) {
  CHECK_EQ(mkfifo("fifo", 0600), 0);
  return "fifo";
}

/* A second way to a file, whose first holds both kinds of lock. */
static int LockedFile(void) {
  const int holder = open("locked", O_RDWR | O_CREAT, 0600);
  CHECK_EQ(fcntl(holder, F_OFD_SETLK, &(struct flock64){.l_type = F_WRLCK}), 0);
  CHECK_EQ(flock(holder, LOCK_EX), 0);
  return open("locked", O_RDWR);
}

SLEEP_CASE(InWrite) {
  for (const int full = UnreadPipe(); write(full, page, sizeof page) > 0;) {
  }
}

SLEEP_CASE(InWritev) {
  for (const int full = UnreadPipe(); writev(full, &(struct iovec){page, sizeof page}, 1) > 0;) {
  }
}

SLEEP_CASE(InWriteBySyscall) {
  for (const int full = UnreadPipe();;) syscall(SYS_write, full, page, sizeof page);
}

SLEEP_CASE(InSend) {
  for (const int full = UnreadSocket();;) send(full, page, 1, 0);
}

SLEEP_CASE(InSendmsg) {
  const struct msghdr message = {.msg_iov = &(struct iovec){page, 1}, .msg_iovlen = 1};
  for (const int full = UnreadSocket();;) sendmsg(full, &message, 0);
}

SLEEP_CASE(InSendfile) {
  const int program = open("/proc/self/exe", O_RDONLY);
  for (const int full = UnreadSocket();;) sendfile(full, program, &(off_t){0}, 1);
}

SLEEP_CASE(InRecv) { recv(UnreadSocket(), page, 1, 0); }
SLEEP_CASE(InFgetc) { fgetc(fdopen(UnreadSocket(), "r")); }
SLEEP_CASE(InOpen) { open(Fifo(), O_RDONLY); }
SLEEP_CASE(InFopen) { fopen(Fifo(), "w"); }
SLEEP_CASE(InFcntl) { fcntl(LockedFile(), F_SETLKW, &(struct flock){.l_type = F_WRLCK}); }
SLEEP_CASE(InLockf) { CHECK_EQ(lockf(LockedFile(), F_LOCK, 0), 0); }
SLEEP_CASE(InFlock) { flock(LockedFile(), LOCK_EX); }

SLEEP_CASE(InPause) {
  for (;;) pause();
}

static void LockTwice(int protocol) {
  pthread_mutexattr_t attributes;
  pthread_mutex_t mutex;
  pthread_mutexattr_init(&attributes);
  pthread_mutexattr_setprotocol(&attributes, protocol);
  pthread_mutex_init(&mutex, &attributes);
  for (;;) pthread_mutex_lock(&mutex);
}

SLEEP_CASE(InAMutex) { LockTwice(PTHREAD_PRIO_NONE); }
SLEEP_CASE(InAMutexThatLendsPriority) { LockTwice(PTHREAD_PRIO_INHERIT); }

SLEEP_CASE(InABarrier) {
  pthread_barrier_t barrier;
  pthread_barrier_init(&barrier, NULL, 2);
  pthread_barrier_wait(&barrier);
}

static FILE* stream;

static void PrintForEver(void) {
  fputs("tick\n", stream);
  Tick();
  After(200, PrintForEver);
}

static void* ReadSlowly(void* pipe_end) {
  char line[32];
  for (int next = 0; fgets(line, sizeof line, pipe_end) != NULL;) {
    if (strcmp(line, "tick\n") != 0) CHECK_EQ(atoi(line), next++);
    if (next % 1000 == 0) usleep(1000);
  }
  return NULL;
}

/* An AST that ran while stdio was writing would send the same buffer again. */
CASE(AnAstDoesNotUpsetAStreamThatWaitsToWrite) {
  int ends[2];
  pthread_t reader;
  CHECK_EQ(pipe(ends), 0);
  stream = fdopen(ends[1], "w");
  pthread_create(&reader, NULL, ReadSlowly, fdopen(ends[0], "r"));
  PrintForEver();
  for (int line = 0; ticks < 200 || line < 100000; ++line) fprintf(stream, "%d\n", line);
  sys$setast(0);
  fclose(stream);
  pthread_join(reader, NULL);
}
