#include "modules/portable_object.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <vector>

#include "modules/module_note.h"
#include "os/descriptor.h"
#include "os/spawn.h"

namespace starlet::modules {
namespace {

bool Complain(const std::string& subject, int error) {
  std::fprintf(stderr, "%s: %s\n", subject.c_str(), std::strerror(error));
  return false;
}

bool RunOnInput(const std::vector<std::string>& command, std::string_view input) {
  const os::Fd file(memfd_create("source", MFD_CLOEXEC));
  if (!os::WriteAll(file.get(), input) || lseek(file.get(), 0, SEEK_SET) != 0) {
    return Complain("generated source", errno);
  }
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, file.get(), STDIN_FILENO);
  pid_t child = 0;
  const int error = posix_spawnp(&child, command[0].c_str(), &actions, nullptr,
                                 os::PointersTo(command).data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) return Complain(command[0], error);
  int status = 0;
  return TEMP_FAILURE_RETRY(waitpid(child, &status, 0)) == child && status == 0;
}

}  // namespace

std::string HostCompiler() {
  const char* chosen = std::getenv("STARLET_CC");
  return chosen != nullptr && *chosen != '\0' ? chosen : "cc";
}

std::optional<std::string> MakePortableObject(std::string_view module_name, std::string_view ident,
                                              std::string_view source, bool m32) {
  const char* directory = std::getenv("TMPDIR");
  std::string output = directory != nullptr && *directory == '/' ? directory : "/tmp";
  output += "/starlet-XXXXXX";
  if (!os::Fd(mkostemp(output.data(), O_CLOEXEC))) {
    Complain(output, errno);
    return std::nullopt;
  }
  const ModuleNote note{.name = std::string(module_name),
                        .ident = std::string(ident),
                        .names = Names::kUppercase,
                        .source = std::string(source)};
  std::vector<std::string> command{HostCompiler(), "-fPIC", "-w", "-c", "-xc", "-", "-o", output};
  if (m32) command.emplace_back("-m32");
  std::optional<std::string> object;
  if (RunOnInput(command, note.source + NoteAsC(note))) object = os::ReadFile(output);
  unlink(output.c_str());
  return object;
}

}  // namespace starlet::modules
