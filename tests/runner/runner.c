#include "runner.h"

#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

enum { kMostCases = 128, kSecondsForCase = 60 };

static struct {
  const char* name;
  void (*body)(void);
} cases[kMostCases];
static int case_count;
static char trail[1024];

void Quit(int code) {
  for (;;) syscall(SYS_exit_group, code);
}

void AddCase(const char* name, void (*body)(void)) {
  if (case_count == kMostCases) abort();
  cases[case_count].name = name;
  cases[case_count++].body = body;
}

void CheckEqual(long long found, long long wanted, const char* text, int line) {
  if (found == wanted) return;
  fprintf(stderr, "line %d: %s is %lld, not %lld\n", line, text, found, wanted);
  Quit(1);
}

void CheckString(const char* found, const char* wanted, int line) {
  if (strcmp(found, wanted) == 0) return;
  fprintf(stderr, "line %d: found\n[%s]\nand not\n[%s]\n", line, found, wanted);
  Quit(1);
}

void CheckText(const char* found, const char* pattern, int line) {
  if (fnmatch(pattern, found, 0) != 0) CheckString(found, pattern, line);
}

void Note(const char* word) {
  const size_t length = strlen(trail);
  snprintf(trail + length, sizeof trail - length, "%s%s", length ? " " : "", word);
}

const char* Trail(void) { return trail; }

static int RunInChild(void (*body)(void), int output, int error, int exit_code) {
  int status = 0;
  fflush(NULL);
  const pid_t child = fork();
  if (child == 0) {
    alarm(kSecondsForCase);
    dup2(output, STDOUT_FILENO);
    dup2(error, STDERR_FILENO);
    body();
    fflush(NULL);
    Quit(exit_code);
  }
  CHECK_EQ(waitpid(child, &status, 0), child);
  return WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status);
}

static void ReadBack(FILE* file, char* text, size_t size) {
  rewind(file);
  text[fread(text, 1, size - 1, file)] = '\0';
  fclose(file);
}

const struct Outcome* Run(void (*body)(void)) {
  static struct Outcome outcome;
  FILE* output = tmpfile();
  FILE* error = tmpfile();
  outcome.exit_code = RunInChild(body, fileno(output), fileno(error), 0);
  ReadBack(output, outcome.output, sizeof outcome.output);
  ReadBack(error, outcome.error, sizeof outcome.error);
  return &outcome;
}

static void Limit(int resource, rlim_t most) {
  struct rlimit limit;
  getrlimit(resource, &limit);
  if (limit.rlim_cur > most) limit.rlim_cur = most;
  setrlimit(resource, &limit);
}

/* Runs the cases that match the argument, or all. */
int main(int argc, char** argv) {
  int passed = 0;
  int failed = 0;
  Limit(RLIMIT_CORE, 0);
  Limit(RLIMIT_STACK, 1 << 20);
  for (int i = 0; i < case_count; ++i) {
    if (argc > 1 && fnmatch(argv[1], cases[i].name, 0) != 0) continue;
    const int code = RunInChild(cases[i].body, STDOUT_FILENO, STDERR_FILENO, kCasePassed);
    if (code != kCasePassed) printf("FAILED %s (%d)\n", cases[i].name, code);
    ++*(code == kCasePassed ? &passed : &failed);
  }
  printf("%d passed, %d failed\n", passed, failed);
  fflush(NULL);
  Quit(failed != 0 || passed == 0);
}
