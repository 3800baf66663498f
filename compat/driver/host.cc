#include "driver/host.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <utility>

#include "base/ascii.h"
#include "dialect/text.h"
#include "modules/portable_object.h"
#include "os/signals.h"
#include "os/spawn.h"
#include "sources/files.h"

namespace starlet::driver {
namespace {

using sources::Failure;

constexpr char kRunningMark[] = "STARLET_CC_RUNNING";

// Whether a path with this character reads the same in an #include, a line marker and a message.
bool IsPlainInPath(char c) {
  return IsLetter(c) || IsDigit(c) || std::string_view("/._-+ ").find(c) != std::string_view::npos;
}

Words EnvironmentOfTool(bool in_english) {
  Words variables{dialect::Cat(kRunningMark, "=1")};
  if (in_english) variables.emplace_back("LC_ALL=C");
  for (char** each = environ; *each != nullptr; ++each) {
    const std::string_view variable = *each;
    if (!in_english || !variable.starts_with("LC_ALL=")) variables.emplace_back(variable);
  }
  return variables;
}

}  // namespace

Host::Host(Messages messages) : compiler_(modules::HostCompiler()) {
  if (std::getenv(kRunningMark) != nullptr) {
    throw Failure(compiler_ + " is starlet-cc itself; set STARLET_CC to gcc or clang");
  }
  if (messages == Messages::kKept) kept_messages_.emplace();

  const sigset_t deferred = os::SignalSet({SIGHUP, SIGINT, SIGPIPE, SIGTERM});
  sigprocmask(SIG_BLOCK, &deferred, &inherited_mask_);
  directory_ = std::filesystem::absolute(std::filesystem::temp_directory_path()) / "starlet-XXXXXX";
  if (mkdtemp(directory_.data()) == nullptr) {
    throw Failure(directory_ + ": " + std::strerror(errno));
  }
  directory_alias_ = directory_;
  if (!std::all_of(directory_.begin(), directory_.end(), IsPlainInPath)) {
    opened_directory_ = os::Open(directory_, O_PATH);
    directory_alias_ = dialect::Cat("/proc/", getpid(), "/fd/", opened_directory_.get());
  }
}

Host::~Host() {
  std::error_code ignored;
  std::filesystem::remove_all(directory_, ignored);
  sigprocmask(SIG_SETMASK, &inherited_mask_, nullptr);
}

std::string Host::Scratch(const std::string& name) {
  const std::string directory = directory_alias_ + '/' + std::to_string(++scratch_count_);
  std::filesystem::create_directory(directory);
  return directory + '/' + name;
}

std::string Host::Written(const std::string& name, std::string_view contents) {
  std::string path = Scratch(name);
  sources::WriteFile(path, contents);
  return path;
}

// Returns the exit code, and adds what the program writes to `stream` to `output`, if that is
// given.
int Host::Spawn(const std::string& program, const Words& arguments, int stream,
                std::string* output) {
  Words command{program};
  command += arguments;
  const Words environment = EnvironmentOfTool(output != nullptr);

  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setsigmask(&attributes, &inherited_mask_);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  const std::string log = output != nullptr ? Scratch("output") : "";
  if (output != nullptr) {
    posix_spawn_file_actions_addopen(&actions, stream, log.c_str(), O_WRONLY | O_CREAT, 0600);
    const int other = stream == STDERR_FILENO ? STDOUT_FILENO : STDERR_FILENO;
    posix_spawn_file_actions_addopen(&actions, other, "/dev/null", O_WRONLY, 0);
  }
  pid_t child = 0;
  const int error =
      posix_spawnp(&child, program.c_str(), &actions, &attributes, os::PointersTo(command).data(),
                   os::PointersTo(environment).data());
  posix_spawn_file_actions_destroy(&actions);
  posix_spawnattr_destroy(&attributes);
  if (error != 0) {
    throw Failure(program + ": " + std::strerror(error) +
                  (program == compiler_ ? "; STARLET_CC names the C compiler" : ""));
  }

  int status = 0;
  if (TEMP_FAILURE_RETRY(waitpid(child, &status, 0)) != child) {
    throw Failure(program + ": " + std::strerror(errno));
  }
  if (WIFSIGNALED(status)) throw Failure(program + ": " + strsignal(WTERMSIG(status)));
  if (output != nullptr) *output += sources::ReadFile(log);
  return WEXITSTATUS(status);
}

void Host::RunTool(const std::string& program, const Words& arguments) {
  const int code =
      Spawn(program, arguments, STDERR_FILENO, kept_messages_ ? &*kept_messages_ : nullptr);
  if (code != 0) throw CompilerFailed{code};
}

std::string Host::Ask(const Words& arguments, int stream) {
  std::string output;
  Spawn(compiler_, arguments, stream, &output);
  return output;
}

Words Host::SystemDirectories(Words options) {
  options += {"-E", "-v", "-x", "c", "/dev/null", "-o", "/dev/null"};
  const std::string report = Ask(options, STDERR_FILENO);

  // The directories are the report's lines that start with a blank.
  Words directories;
  for (std::string_view rest = report; !rest.empty(); TakePrefix(rest, "\n")) {
    std::string_view line = TakeWhile(rest, [](char c) { return c != '\n'; });
    std::error_code not_one;
    if (TakePrefix(line, " ") && std::filesystem::is_directory(line, not_one)) {
      directories.emplace_back(line);
    }
  }
  return directories;
}

void Host::Say(std::string_view line) {
  const std::string text = std::string(line) + '\n';
  if (kept_messages_) {
    *kept_messages_ += text;
  } else {
    std::fputs(text.c_str(), stderr);
  }
}

std::string Host::TakeMessages() {
  return kept_messages_ ? std::exchange(*kept_messages_, {}) : std::string();
}

}  // namespace starlet::driver
