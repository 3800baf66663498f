/* A program with an allocator of its own, which ASTs interrupt like the rest of its code. */
#include <pthread.h>
#include <sys/wait.h>

#include "common.h"

void* __libc_malloc(size_t size);
void* __libc_calloc(size_t count, size_t size);
void* __libc_realloc(void* memory, size_t size);
void __libc_free(void* memory);

static _Thread_local volatile int forbidden;

static void Enter(void) {
  if (forbidden) abort();
}

void* malloc(size_t size) { return Enter(), __libc_malloc(size); }
void* calloc(size_t count, size_t size) { return Enter(), __libc_calloc(count, size); }
void* realloc(void* memory, size_t size) { return Enter(), __libc_realloc(memory, size); }
void free(void* memory) { Enter(), __libc_free(memory); }

static void ComputeUntilTicks(long count) {
  forbidden = 1;
  while (ticks < count) {
  }
  forbidden = 0;
}

CASE(TimersAndTheServicesOfTheirAsts) {
  TickForEver();
  ComputeUntilTicks(200);
}

static unsigned short mailbox;
static char* message;

static void ReadForEver(void) {
  Tick();
  CHECK_EQ(sys$qio(EFN$C_ENF, mailbox, IO$_READVBLK, 0, ReadForEver, 0, message, 4000), SS$_NORMAL);
}

static void* Compute(void* count) {
  ComputeUntilTicks(*(int*)count);
  return NULL;
}

static int Succeed(void) { return SS$_NORMAL; }

/* A process that has used an inner mode stops its own threads. */
CASE(MessagesWakesAndSuspensionsInAThreadedProgram) {
  unsigned self = (unsigned)getpid();
  message = malloc(4000);
  CHECK_EQ(sys$crembx(1, &mailbox, 4000, 8000, 0, 0, TEXT("MESSAGES")), SS$_NORMAL);
  CHECK_EQ(sys$cmexec(Succeed), SS$_NORMAL);
  ReadForEver();
  const int child = fork();
  if (child == 0) {
    CHECK_EQ(sys$assign(TEXT("MESSAGES"), &mailbox), SS$_NORMAL);
    for (int i = 0; i < 50; ++i) {
      CHECK_EQ(sys$wake(&self), SS$_NORMAL);
      CHECK_EQ(sys$suspnd(&self), SS$_NORMAL);
      usleep(1000);
      CHECK_EQ(sys$resume(&self), SS$_NORMAL);
      CHECK_EQ(sys$qiow(EFN$C_ENF, mailbox, IO$_WRITEVBLK, 0, 0, 0, message, 4000), SS$_NORMAL);
    }
    Quit(0);
  }
  pthread_t thread;
  pthread_create(&thread, NULL, Compute, LONG(51));
  ComputeUntilTicks(51);
  pthread_join(thread, NULL);
  CHECK_EQ(waitpid(child, NULL, 0), child);
}
