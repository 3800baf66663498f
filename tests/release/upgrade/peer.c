/* The other process of a case. It reads orders from the mailbox that has its own name, and repeats
 * each in the mailbox FROM_name when it has carried it out. It begins by saying which library it
 * has.
 *
 * With arguments, it does one thing to another process: `bind PID` or `resume PID`. */

#include <chfdef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "vms.h"

static unsigned short replies;

static void Say(const char* format, unsigned long number) {
  char message[64];
  snprintf(message, sizeof message, format, number);
  Put(replies, message);
}

static void OnExit(const unsigned* status) { Say("exit %lu", *status); }

static int OnCondition(const struct chf$signal_array* signal) {
  Say("condition %lu", signal->chf$l_sig_name);
  return SS$_CONTINUE;
}

static void Obey(const char* order) {
  char mailbox[32];
  if (strcmp(order, "hibernate") == 0) OK(sys$hiber());
  if (strcmp(order, "suspend") == 0) OK(sys$suspnd(0, 0, 0));
  if (strcmp(order, "await flag 66") == 0) {
    OK(sys$ascefc(64, TEXT("FLAGS"), 0, 0));
    OK(sys$waitfr(66));
  }
  if (sscanf(order, "greet %31s", mailbox) == 1) Put(Assign(mailbox), "welcome");
  Put(replies, order);
}

static void Serve(void) {
  static unsigned status;
  static struct {
    void* link;
    void (*handler)(const unsigned*);
    unsigned long count;
    unsigned* status;
  } exit_block = {NULL, OnExit, 1, &status};
  char from[32] = "FROM_";
  char* const name = strchr(from, '\0');
  OK(sys$getjpiw(EFN$C_ENF, 0, 0, ITEM(JPI$_PRCNAM, name, 15), 0, 0, 0));
  const unsigned short orders = Assign(name);
  replies = Assign(from);
  OK(sys$dclexh(&exit_block));
  OK(sys$setexv(0, OnCondition, 0, 0));
  Say("%lu", LoadedLibrary());
  for (;;) Obey(Await(orders));
}

int main(int argc, char** argv) {
  if (argc != 3) Serve();
  unsigned pid = (unsigned)strtoul(argv[2], NULL, 10);
  if (strcmp(argv[1], "bind") == 0) {
    Bind(pid, UsableCpus());
  } else {
    EVENTUALLY(LinuxState((pid_t)pid) == 'T');
    OK(sys$resume(&pid, 0));
  }
  return 0;
}
