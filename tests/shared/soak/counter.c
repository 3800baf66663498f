/* Workers add to a counter in a global section, under a lock, while they and the executive are
 * killed and suspended. scripts/soak runs it in a private system.
 *
 *   counter_soak SEED CLIENT_KILLS EXECUTIVE_KILLS */

#include "counter.h"

#include <efndef.h>
#include <errno.h>
#include <lckdef.h>
#include <lib$routines.h>
#include <signal.h>
#include <starlet.h>
#include <stdio.h>
#include <stdlib.h>
#include <syidef.h>
#include <sys/wait.h>
#include <unistd.h>

static struct Counter* counter;
static pid_t workers[kWorkers];

/* How often each thing has come about, to show that the run tested it. */
static unsigned suspended_holders, stops_outrun;

static void Start(int worker) {
  counter->started[worker] = 0;
  workers[worker] = fork();
  if (workers[worker] < 0) Fail("cannot fork", worker);
  if (workers[worker] == 0) Count(worker);
  AWAIT(counter->started[worker]);
}

static void Kill(int worker) {
  int status = 0;
  Begin("a worker to die");
  if (random() % 4 == 0) {
    MUST(sys$delprc(&workers[worker], 0));
  } else {
    kill(workers[worker], SIGKILL);
  }
  if (TEMP_FAILURE_RETRY(waitpid(workers[worker], &status, 0)) < 0 || !WIFSIGNALED(status) ||
      WTERMSIG(status) != SIGKILL) {
    Fail("a worker ended by itself, with", status);
  }
}

/* One worker is left to itself for long enough to earn a lease. */
static void LeaveOneAlone(void) {
  counter->alone = workers[random() % kWorkers];
  const unsigned long long before = counter->additions;
  AWAIT(counter->additions > before + 16);
}

/* As often as not, one that is caught half way through an addition. */
static int ChooseVictim(void) {
  if (random() % 2) return (int)(random() % kWorkers);
  counter->lingering = 0;
  counter->linger = 1;
  AWAIT(counter->lingering != 0 && counter->lingering == counter->writer);
  int worker = 0;
  while (worker < kWorkers - 1 && workers[worker] != counter->lingering) ++worker;
  return worker;
}

static void LetAllGoOn(void) {
  counter->linger = 0;
  counter->alone = 0;
}

/* One that has answered is not one that has been killed. */
static pid_t AwaitExecutive(void) {
  pid_t executive = 0;
  Begin("an executive");
  MUST(sys$canwak(0, 0));
  AWAIT((executive = Executive()) > 0);
  return executive;
}

static void KillExecutive(void) {
  const pid_t executive = AwaitExecutive();
  kill(executive, SIGKILL);
  AWAIT(HasEnded(executive));
}

/* Only a conversion that needs no request can go on meanwhile. */
static void StopExecutive(void) {
  const pid_t executive = AwaitExecutive();
  kill(executive, SIGSTOP);
  usleep(1000);
  const unsigned long long before = counter->additions;
  Dawdle(10000);
  stops_outrun += counter->additions > before + 1;
  kill(executive, SIGCONT);
}

/* The others ask for the lock meanwhile, perhaps of an executive that is new. */
static void Suspend(int victim, int kill_executive) {
  pid_t worker = workers[victim];
  const int by_vms = random() % 2 == 0;
  MUST(by_vms ? sys$suspnd(&worker, 0, 0) : kill(worker, SIGSTOP) == 0);
  suspended_holders += counter->writer == worker;
  if (kill_executive) KillExecutive();
  LetAllGoOn();
  AwaitExecutive();
  Dawdle(10000);
  MUST(by_vms ? sys$resume(&worker, 0) : kill(worker, SIGCONT) == 0);
}

/* The worker may die before there is an executive to see it. */
static void Replace(int victim, int kill_executive) {
  if (kill_executive) KillExecutive();
  Kill(victim);
  LetAllGoOn();
  Start(victim);
}

static unsigned SectionsInUse(void) {
  int item = SYI$_USED_GBLSECTCNT;
  unsigned count = 0;
  MUST(lib$getsyi(&item, &count));
  return count;
}

/* No worker may be left waiting for a grant that will never come. */
static void AwaitEveryWorker(void) {
  for (int worker = 0; worker < kWorkers; ++worker) {
    const unsigned before = counter->rounds[worker];
    AWAIT(counter->rounds[worker] != before);
  }
}

static void Supervise(unsigned clients, unsigned executives) {
  /* This lock keeps the resource, and so its value block, through every death. */
  LKSB keeper;
  MUST(sys$enqw(EFN$C_ENF, LCK$K_NLMODE, &keeper, 0, TEXT(kResource)));
  for (int worker = 0; worker < kWorkers; ++worker) Start(worker);
  printf("%u kills of workers and %u of the executive\n", clients, executives);
  while (clients + executives > 0) {
    Dawdle(5000);
    if (random() % 2) LeaveOneAlone();
    if (random() % 4 == 0) StopExecutive();
    const int kill_executive = (unsigned)random() % (2 * clients + executives) < executives;
    executives -= kill_executive;
    if (clients > 0 && random() % 2) {
      Replace(ChooseVictim(), kill_executive);
      --clients;
    } else {
      Suspend(ChooseVictim(), kill_executive);
    }
    if (random() % 4 == 0) AwaitEveryWorker();
  }
  AwaitEveryWorker();
  for (int worker = 0; worker < kWorkers; ++worker) Kill(worker);

  Begin("the lock to be free");
  MUST(sys$enqw(EFN$C_ENF, LCK$K_EXMODE, &keeper, LCK$M_CONVERT | LCK$M_VALBLK));
  Add(counter, &keeper, LCK$M_VALBLK);
  AWAIT(SectionsInUse() == 1 && CountFiles("sections/*") == 1);
  printf("%llu additions, and never two holders\n", counter->value);
  printf("%u holders were killed and %u suspended; a lease outran a stopped executive %u times\n",
         counter->dead_holders, suspended_holders, stops_outrun);
}

int main(int argc, char** argv) {
  if (argc != 4 || chdir(getenv("STARLET_SYSTEM")) != 0) Fail("cannot find its system", 0);
  setvbuf(stdout, NULL, _IONBF, 0);
  unsigned range[2];
  counter = MapCounter(range);
  ShareFailure(&counter->failed);
  srandom((unsigned)atol(argv[1]));
  Supervise((unsigned)atol(argv[2]), (unsigned)atol(argv[3]));
  return 0;
}
