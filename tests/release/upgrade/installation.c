#include "installation.h"

#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <sys/wait.h>
#include <unistd.h>

#include "vms.h"

static enum SystemKind system_kind;
static char directory[32];

__attribute__((format(printf, 1, 2))) static void Shell(const char* format, ...) {
  char command[512];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(command, sizeof command, format, arguments);
  va_end(arguments);
  CheckEqual(system(command), 0, command, __LINE__);
}

static ino_t Inode(const char* folder, const char* file) {
  char path[64];
  struct stat about;
  snprintf(path, sizeof path, "%s/%s", folder, file);
  CheckEqual(stat(path, &about), 0, path, __LINE__);
  return about.st_ino;
}

ino_t LibraryIn(const char* tree) { return Inode(tree, "lib/libstarlet.so.1"); }

static void Install(const char* tree) { Shell("rm -r installed && cp -al %s installed", tree); }

/* The process that listens on the system's socket, or 0. */
static pid_t Executive(void) {
  struct sockaddr_un address = {AF_UNIX};
  struct ucred peer = {0};
  socklen_t size = sizeof peer;
  const int probe = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0);
  snprintf(address.sun_path, sizeof address.sun_path, "%s/socket", directory);
  if (connect(probe, (struct sockaddr*)&address, sizeof address) == 0) {
    getsockopt(probe, SOL_SOCKET, SO_PEERCRED, &peer, &size);
  }
  close(probe);
  return peer.pid;
}

/* In a personal system, it is the released library that starts the executive. */
static void StartExecutive(const char* tree) {
  char process[32];
  if (system_kind == kShared) {
    Shell("setsid installed/bin/starletd --system %s --config starlet.toml --cpus 4 2>>%s/log &",
          directory, directory);
    EVENTUALLY(Executive() != 0);
  }
  /* Until it has answered, the view may still be the one that its predecessor left. */
  CHECK_STRING(Translate("LNM$SYSTEM", "NO_SUCH_NAME"), "");
  snprintf(process, sizeof process, "/proc/%d", Executive());
  CHECK_EQ(Inode(process, "exe"), Inode(tree, "bin/starletd"));
}

/* Each orphan comes to this process, so it ends with no descendant. */
static void KillDescendants(void) {
  char path[64];
  snprintf(path, sizeof path, "/proc/self/task/%d/children", getpid());
  do {
    FILE* children = fopen(path, "re");
    CHECK(children != NULL);
    for (pid_t child; fscanf(children, "%d", &child) == 1;) kill(child, SIGKILL);
    fclose(children);
  } while (wait(NULL) > 0);
}

/* Returns only in a child, which is to run the case. */
static void Supervise(void) {
  const unsigned seconds = alarm(0);
  int status = 0;
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  const pid_t child = fork();
  if (child == 0) {
    alarm(seconds);
    return;
  }
  for (pid_t ended = 0; ended != child;) CHECK((ended = wait(&status)) > 0);
  KillDescendants();
  if (WIFSIGNALED(status)) fprintf(stderr, "%s\n", strsignal(WTERMSIG(status)));
  const int code = WIFEXITED(status) ? WEXITSTATUS(status) : 1;
  if (code != kCasePassed) Shell("cat %s/log >&2", directory);
  Quit(code);
}

void Boot(enum SystemKind kind) {
  system_kind = kind;
  snprintf(directory, sizeof directory, "system-%d", getpid());
  CHECK_EQ(mkdir(directory, 0700), 0);
  setenv("STARLET_SYSTEM", realpath(directory, NULL), 1);
  setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
  Supervise();

  Install("released");
  CHECK_EQ(LoadedLibrary(), LibraryIn("released"));
  StartExecutive("released");
}

/* A personal system's executive has a parent, in its group, that would start the same one again. */
void Restart(void) {
  const pid_t executive = Executive();
  CHECK(executive != 0 && getpgid(executive) != getpgrp());
  CHECK_EQ(killpg(getpgid(executive), SIGKILL), 0);
  EVENTUALLY(LinuxState(executive) == '\0');
  StartExecutive("today");
}

void Upgrade(void) {
  Install("today");
  Restart();
}
