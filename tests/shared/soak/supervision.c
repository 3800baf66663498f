#include "supervision.h"

#include <glob.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/un.h>

enum { kPatienceSeconds = 60 };

static atomic_int* failed;
static const char* volatile awaited = "";

void ShareFailure(atomic_int* flag) { failed = flag; }

void Fail(const char* what, long value) {
  fprintf(stderr, "soak: process %d: %s: %ld\n", getpid(), what, value);
  if (failed != NULL) *failed = 1;
  _exit(1);
}

static void Say(const char* text) {
  if (write(STDERR_FILENO, text, strlen(text)) < 0) _exit(1);
}

static void GiveUp(int signal_number) {
  (void)signal_number;
  Say("soak: hung, waiting for ");
  Say(awaited);
  Say("\n");
  _exit(1);
}

void EndIfFailed(void) {
  if (*failed) exit(1);
}

void Begin(const char* what) {
  EndIfFailed();
  awaited = what;
  signal(SIGALRM, GiveUp);
  alarm(kPatienceSeconds);
}

void Dawdle(unsigned microseconds) { usleep((unsigned)random() % microseconds); }

pid_t Executive(void) {
  struct sockaddr_un address = {.sun_family = AF_UNIX, .sun_path = "socket"};
  struct ucred peer = {0};
  socklen_t size = sizeof peer;
  const int connection = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0);
  if (connect(connection, (struct sockaddr*)&address, sizeof address) == 0) {
    getsockopt(connection, SOL_SOCKET, SO_PEERCRED, &peer, &size);
  }
  close(connection);
  return peer.pid;
}

size_t CountFiles(const char* pattern) {
  glob_t found = {0};
  const size_t count = glob(pattern, GLOB_NOSORT, NULL, &found) == 0 ? found.gl_pathc : 0;
  globfree(&found);
  return count;
}
