#include "runner.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/strip.h>
#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <fstream>
#include <iterator>
#include <list>
#include <system_error>

namespace starlet::conform {
namespace {

using Clock = std::chrono::steady_clock;
using Path = std::filesystem::path;

// How long `starlet run` gets to take its system down.
constexpr std::chrono::seconds kGrace{5};

// Starts a command in the scratch directory, with both of its outputs going to one file.
pid_t Spawn(std::vector<std::string> command, const Path& output) {
  std::vector<char*> argv;
  argv.reserve(command.size() + 1);
  for (std::string& word : command) argv.push_back(word.data());
  argv.push_back(nullptr);

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addchdir_np(&actions, output.parent_path().c_str());
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, output.c_str(), O_WRONLY | O_CREAT,
                                   0600);
  posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);  // whose signal mask is empty
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);

  pid_t pid = 0;
  const int error = posix_spawn(&pid, argv[0], &actions, &attributes, argv.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0)
    throw std::system_error(error, std::generic_category(), "cannot run " + command[0]);
  return pid;
}

std::string ReadFile(const Path& path) {
  std::ifstream file(path);
  return {std::istreambuf_iterator<char>(file), {}};
}

// One case under way. Its system ends with it.
class Run {
 public:
  Run(const Suite& suite, Case& test) : test_(test), output_(suite.scratch() / test.id) {
    std::vector<std::string> command = {suite.starlet(), "run"};
    if (test.cpus != 0) command.insert(command.end(), {"--cpus", std::to_string(test.cpus)});
    command.insert(command.end(), {"--", suite.program(), test.id});
    pid_ = Spawn(std::move(command), output_);
  }
  Run(const Run&) = delete;
  Run& operator=(const Run&) = delete;

  ~Run() {
    if (pid_ == 0) return;
    deadline_ = Clock::now();
    while (!Poll()) usleep(10'000);
  }

  // Returns whether the case has its verdict. Past the deadline it is asked to end, then made to.
  bool Poll() {
    int wait_status = 0;
    if (waitpid(pid_, &wait_status, WNOHANG) == pid_) {
      pid_ = 0;
      Judge(wait_status);
      return true;
    }
    if (Clock::now() >= deadline_) {
      kill(pid_, overdue_ ? SIGKILL : SIGTERM);
      overdue_ = true;
      deadline_ = Clock::now() + kGrace;
    }
    return false;
  }

 private:
  // A case passes only if it says so in its last line, and ends well.
  void Judge(int wait_status) {
    const std::string output(absl::StripAsciiWhitespace(ReadFile(output_)));
    const std::string last_line = output.substr(output.rfind('\n') + 1);
    absl::string_view reason = last_line;
    const bool ended_well = wait_status == 0 && !overdue_;
    test_.elapsed = Clock::now() - start_;
    test_.verdict = Verdict::kFailed;
    if (ended_well && last_line == "PASSED") {
      test_.verdict = Verdict::kPassed;
    } else if (ended_well && absl::ConsumePrefix(&reason, "SKIPPED: ")) {
      test_.verdict = Verdict::kSkipped;
      test_.reason = std::string(reason);
    } else if (absl::ConsumePrefix(&reason, "FAILED: ")) {
      test_.reason = std::string(reason);
    } else {
      test_.reason = absl::StrCat(Ending(wait_status), output.empty() ? "" : "\n", output);
    }
  }

  std::string Ending(int wait_status) const {
    if (overdue_) return absl::StrCat("did not end within ", test_.time_limit.count(), " s");
    if (WIFSIGNALED(wait_status)) return absl::StrCat("ended by signal ", WTERMSIG(wait_status));
    return absl::StrCat("ended with exit code ", WEXITSTATUS(wait_status));
  }

  Case& test_;
  Path output_;
  pid_t pid_ = 0;
  Clock::time_point start_ = Clock::now();
  Clock::time_point deadline_ = start_ + test_.time_limit;
  bool overdue_ = false;
};

// The end of a child, and the requests to stop that this program was not told to ignore.
sigset_t AwaitedSignals() {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGCHLD);
  for (const int signal : {SIGHUP, SIGINT, SIGPIPE, SIGTERM}) {
    struct sigaction action {};
    sigaction(signal, nullptr, &action);
    if (action.sa_handler != SIG_IGN) sigaddset(&signals, signal);
  }
  return signals;
}

}  // namespace

std::string ListCases(const Suite& suite) {
  const Path output = suite.scratch() / "list";
  waitpid(Spawn({suite.program(), "--list"}, output), nullptr, 0);
  return ReadFile(output);
}

void RunCases(const Suite& suite, std::span<Case> cases, std::size_t jobs,
              const std::function<void()>& on_verdict) {
  std::signal(SIGCHLD, SIG_DFL);  // If it were ignored, there would be no status to wait for.
  const sigset_t signals = AwaitedSignals();
  sigprocmask(SIG_BLOCK, &signals, nullptr);

  std::list<Run> running;
  for (auto next = cases.begin(); next != cases.end() || !running.empty();) {
    while (next != cases.end() && running.size() < jobs) running.emplace_back(suite, *next++);
    constexpr timespec kDeadlineCheck{.tv_sec = 1};
    const int signal = sigtimedwait(&signals, nullptr, &kDeadlineCheck);
    if (signal > 0 && signal != SIGCHLD) throw Interrupted{signal};
    if (running.remove_if([](Run& run) { return run.Poll(); }) > 0) on_verdict();
  }
}

}  // namespace starlet::conform
