/* A small test runner that DEC C, C and C++ can all use. Each case runs in a process of its own. */
#ifndef STARLET_TESTS_RUNNER_H
#define STARLET_TESTS_RUNNER_H

#ifdef __cplusplus
extern "C" {
#endif

void AddCase(const char* name, void (*body)(void));
void CheckEqual(long long found, long long wanted, const char* text, int line);
void CheckString(const char* found, const char* wanted, int line);
void CheckText(const char* found, const char* pattern, int line);

/* The exit code of a case that has run to its end. */
enum { kCasePassed = 42 };

/* Ends the process with a Linux exit code, which under starlet-cc _exit would not. */
__attribute__((noreturn)) void Quit(int code);

/* Adds a word to the trail, which shows what ran and in which order. */
void Note(const char* word);
const char* Trail(void);

/* How a process ended, and what it wrote to its standard output and its standard error. */
struct Outcome {
  int exit_code; /* Minus the signal, if one killed it. */
  char output[16384];
  char error[16384];
};
const struct Outcome* Run(void (*body)(void));

#ifdef __cplusplus
}
#endif

#define CASE(name)                                                                   \
  static void name(void);                                                            \
  __attribute__((constructor)) static void Add##name(void) { AddCase(#name, name); } \
  static void name(void)

#define CHECK_EQ(found, wanted) \
  CheckEqual((long long)(found), (long long)(wanted), #found, __LINE__)
#define CHECK(truth) CheckEqual(!!(truth), 1, #truth, __LINE__)
#define CHECK_STRING(found, wanted) CheckString(found, wanted, __LINE__)
/* The pattern is a shell's. */
#define CHECK_TEXT(found, pattern) CheckText(found, pattern, __LINE__)
#define CHECK_TRAIL(pattern) CheckText(Trail(), pattern, __LINE__)

#endif
