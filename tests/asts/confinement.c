/* ASTs that are delivered only inside services and waits. */
#include <libwaitdef.h>
#include <pthread.h>
#include <signal.h>
#include <sys/mman.h>

#include "common.h"

/* A routine that calls Tick, and lies in no loaded object, like those that libffi makes. */
static Routine GeneratedTick(void) {
#if defined __x86_64__
  static const unsigned char kJump[] = {0xff, 0x25, 2, 0, 0, 0, 0, 0}; /* jmp *2(%rip) */
#elif defined __aarch64__
  static const unsigned kJump[] = {0x58000050, 0xd61f0200}; /* ldr x16, .+8; br x16 */
#endif
  const Routine target = Tick;
  char* code = mmap(NULL, 4096, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  memcpy(code, kJump, sizeof kJump);
  memcpy(code + sizeof kJump, &target, sizeof target);
  CHECK_EQ(mprotect(code, 4096, PROT_READ | PROT_EXEC), 0);
  return (Routine)code;
}

/* Returns with the AST due, and the thread in its own code ever since it became so. */
static void ComputeThroughAst(Routine routine) {
  int ends[2];
  static volatile unsigned short iosb[4];
  static char byte;
  unsigned short terminal = 0;
  CHECK(pipe(ends) == 0 && dup2(ends[0], STDIN_FILENO) == STDIN_FILENO);
  CHECK_EQ(sys$assign(TEXT("SYS$INPUT"), &terminal), SS$_NORMAL);
  CHECK_EQ(sys$qio(EFN$C_ENF, terminal, IO$_READVBLK, (void*)iosb, routine, 0, &byte, 1),
           SS$_NORMAL);
  CHECK_EQ(write(ends[1], "x", 1), 1);
  while (iosb[0] == 0) {
  }
}

static void CallAService(void) { CHECK_EQ(sys$gettim(&(long long){0}), SS$_NORMAL); }

CASE(AnOrdinaryAstInterrupts) {
  ComputeThroughAst(Tick);
  CHECK_EQ(ticks, 1);
}

CASE(AConfinedAstWaitsForAService) {
  CHECK_EQ(starlet$confine_asts(1), SS$_WASCLR);
  ComputeThroughAst(Tick);
  CHECK_EQ(ticks, 0);
  CallAService();
  CHECK_EQ(ticks, 1);
}

CASE(AstsInterruptAgainOnceTheyAreLetOut) {
  CHECK_EQ(starlet$confine_asts(1), SS$_WASCLR);
  CHECK_EQ(starlet$confine_asts(0), SS$_WASSET);
  ComputeThroughAst(Tick);
  CHECK_EQ(ticks, 1);
}

CASE(AGeneratedRoutineIsConfinedUnaskedAndNoOther) {
  ComputeThroughAst(GeneratedTick());
  CHECK_EQ(ticks, 0);
  CallAService();
  CHECK_EQ(ticks, 1);
  ComputeThroughAst(Tick);
  CHECK_EQ(ticks, 2);
}

static void Wake(void) { sys$wake(); }
static void Pass(void) { Quit(0); }

static int input[2];
static void Type(void) { CHECK_EQ(write(input[1], "\n", 1), 1); }

static void WaitForAMinute(void) {
  starlet$confine_asts(1);
  After(1000, Pass);
  lib$wait(&(float){59}, LONG(LIB$K_NOWAKE));
  Quit(1);
}

CASE(AConfinedAstRunsInEveryWait) {
  starlet$confine_asts(1);
  After(1000, Wake);
  CHECK_EQ(sys$hiber(), SS$_NORMAL);

  CHECK(pipe(input) == 0 && dup2(input[0], STDIN_FILENO) == STDIN_FILENO);
  After(1000, Type);
  CHECK_EQ(lib$get_input(STRING(0, DSC$K_CLASS_D, NULL)), SS$_NORMAL);

  CHECK_EQ(Run(WaitForAMinute)->exit_code, 0);
}

static void* AskAndExit(void* routine) {
  After(20000, (Routine)routine);
  return NULL;
}

CASE(AConfinedAstOutlivesItsThread) {
  pthread_t thread;
  starlet$confine_asts(1);
  pthread_create(&thread, NULL, AskAndExit, (void*)Wake);
  pthread_join(thread, NULL);
  CHECK_EQ(sys$hiber(), SS$_NORMAL);
}

/* Has a child do something to this process, which is computing. */
static void Undergo(int deletion) {
  unsigned self = (unsigned)getpid();
  CallAService();
  CHECK_EQ(sys$setef(1), SS$_WASCLR);
  const unsigned count = starlet$interrupt_count();
  if (fork() == 0) Quit(deletion ? sys$delprc(&self) : sys$forcex(&self, 0, SS$_NORMAL));
  ComputeUntilInterrupted(count);
}

static void ExitWithGeneratedHandler(void) {
  static int status;
  void* block[] = {NULL, (void*)GeneratedTick(), (void*)1, &status};
  CHECK_EQ(sys$dclexh(block), SS$_NORMAL);
  Undergo(0);
  printf("computed");
  CallAService();
  printf(" too long");
}

CASE(AForcedExitWaitsIfAnExitHandlerIsGenerated) {
  CHECK_STRING(Run(ExitWithGeneratedHandler)->output, "computed");
}

static void ComputeUntilDeleted(void) {
  starlet$confine_asts(1);
  Undergo(1);
  for (volatile int forever = 1; forever;) {
  }
}

CASE(ADeletionIsNotConfined) { CHECK_EQ(Run(ComputeUntilDeleted)->exit_code, -SIGKILL); }
