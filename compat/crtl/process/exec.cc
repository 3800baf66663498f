// vfork and the exec functions. On VMS vfork only marks a place: the exec that follows makes the
// child, and then returns there in the parent.
#include <fcntl.h>
#include <starlet_runtime.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csetjmp>
#include <cstdarg>
#include <cstdio>
#include <cstring>
#include <utility>

#include "crtl/crtl.h"
#include "crtl/files/path.h"

namespace starlet::crtl {
namespace {

struct Vfork {
  std::jmp_buf place;
  bool is_pending;
  pid_t child;
};

thread_local Vfork vfork_state;
thread_local int child_streams[] = {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO};

struct Program {
  const char* name;
  char* const* argv;
  char* const* envp;
  bool searches;  // Linux's PATH, as execvp does.
};

bool IsProcedure(std::string_view path) {
  path = {path.data(), std::min(path.size(), path.rfind(';'))};
  return path.size() > 4 && EqualsCaseBlind({path.end() - 4, 4}, ".com");
}

bool IsFile(const Path& path) {
  struct stat64 file {};
  return path.ok() && stat64(path.c_str(), &file) == 0 && S_ISREG(file.st_mode);
}

// Finds an image, or else a command procedure; for execvp, in VAXC$PATH too.
bool Find(const Program& program, char (&found)[PATH_MAX]) {
  for (const char* defaults : {".EXE", ".COM", "VAXC$PATH:.EXE", "VAXC$PATH:.COM"}) {
    if (*defaults != '.' && !program.searches) break;
    const Path path(program.name, Path::kExisting, defaults);
    if (!IsFile(path)) continue;
    std::snprintf(found, sizeof found, "%s", path.c_str());
    return true;
  }
  return false;
}

// Each goes by way of a higher number, since one may be another's place.
void ConnectChildStreams() {
  int copies[std::size(child_streams)];
  for (int stream = 0; stream < std::ssize(copies); ++stream) {
    const int given = child_streams[stream];
    copies[stream] = given == stream ? -1 : fcntl(given, F_DUPFD_CLOEXEC, std::size(copies));
    if (given >= std::ssize(copies)) fcntl(given, F_SETFD, FD_CLOEXEC);
  }
  for (int stream = 0; stream < std::ssize(copies); ++stream) {
    if (copies[stream] >= 0) dup2(copies[stream], stream);
  }
}

// Returns only if it fails. `path` is empty if only Linux's search can find the program.
int Become(const Program& program, const char* path) {
  ConnectChildStreams();
  if (program.searches && !IsProcedure(program.name)) {
    execvpe(program.name, program.argv, program.envp);
  }
  if (*path == '\0' && program.searches) return -1;
  if (*path == '\0') path = program.name;
  return starlet$execute(path, program.argv, program.envp, IsProcedure(path));
}

// The child says why it failed through a pipe, which success closes.
pid_t StartChild(const Program& program, const char* path) {
  int report[2];
  if (pipe2(report, O_CLOEXEC) != 0) return -1;
  std::fflush(stdout);
  const pid_t child = fork();
  int error = errno;
  if (child == 0) {
    Become(program, path);
    error = errno;
    _exit(write(report[1], &error, sizeof error) < 0 ? 126 : 127);
  }
  close(report[1]);
  const bool failed = child < 0 || TEMP_FAILURE_RETRY(read(report[0], &error, sizeof error)) > 0;
  close(report[0]);
  if (failed && child > 0) TEMP_FAILURE_RETRY(waitpid(child, nullptr, 0));
  errno = error;
  return failed ? -1 : child;
}

int Exec(const Program& program) {
  char path[PATH_MAX] = "";
  Find(program, path);
  if (!vfork_state.is_pending) return Become(program, path);
  vfork_state.child = StartChild(program, path);
  if (vfork_state.child < 0) return -1;
  _longjmp(vfork_state.place, 1);
}

enum class Ending { kNothing, kEnvironment, kSearch };

int ExecList(const char* name, const char* first, std::va_list rest, Ending ending) {
  constexpr int kMostArguments = 255;  // As many as a call can have.
  char* argv[kMostArguments + 1] = {const_cast<char*>(first)};
  for (int last = 0; argv[last] != nullptr; argv[++last] = va_arg(rest, char*)) {
    if (last < kMostArguments) continue;
    errno = E2BIG;
    return -1;
  }
  char** const envp = ending == Ending::kEnvironment ? va_arg(rest, char**) : environ;
  return Exec({name, argv, envp, ending == Ending::kSearch});
}

}  // namespace

STARLET_CRTL void* __decc_begin_vfork() {
  vfork_state.is_pending = true;
  return vfork_state.place;
}

STARLET_CRTL int __decc_end_vfork() {
  vfork_state.is_pending = false;
  return vfork_state.child;
}

// Returns how many streams are now redirected.
STARLET_CRTL int decc$set_child_standard_streams(int input, int output, int error) {
  const int wanted[] = {input, output, error};
  for (const int descriptor : wanted) {
    if (descriptor != -1 && fcntl(descriptor, F_GETFD) < 0) return -1;
  }
  int redirected = 0;
  for (int stream = 0; stream < std::ssize(wanted); ++stream) {
    child_streams[stream] = wanted[stream] == -1 ? stream : wanted[stream];
    redirected += child_streams[stream] != stream;
  }
  return redirected;
}

STARLET_CRTL int __decc_execve(const char* name, char* const* argv, char* const* envp) {
  return Exec({name, argv, envp, false});
}

STARLET_CRTL int __decc_execv(const char* name, char* const* argv) {
  return Exec({name, argv, environ, false});
}

STARLET_CRTL int __decc_execvp(const char* name, char* const* argv) {
  return Exec({name, argv, environ, true});
}

#define EXEC_WITH_LIST(function, ending)                                \
  STARLET_CRTL int function(const char* name, const char* first, ...) { \
    std::va_list rest;                                                  \
    va_start(rest, first);                                              \
    const int result = ExecList(name, first, rest, Ending::ending);     \
    va_end(rest);                                                       \
    return result;                                                      \
  }

EXEC_WITH_LIST(__decc_execl, kNothing)
EXEC_WITH_LIST(__decc_execle, kEnvironment)
EXEC_WITH_LIST(__decc_execlp, kSearch)

}  // namespace starlet::crtl
