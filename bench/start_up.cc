// A program that starts, makes one call and exits: with this build's library, and with another's.
// Each has a personal system, in a directory of its own.
//
//   start_bench OTHER_LIBRARY_DIRECTORY
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <vector>

namespace {

class Starts {
 public:
  Starts(const std::string& library_directory, const std::string& system)
      : library_("LD_LIBRARY_PATH=" + library_directory), system_("STARLET_SYSTEM=" + system) {}

  void TimeOne() {
    char program[] = ONE_CALL;
    char* const arguments[] = {program, nullptr};
    char* const environment[] = {library_.data(), system_.data(), nullptr};
    pid_t child = 0;
    int status = 1;
    const auto start = std::chrono::steady_clock::now();
    if (posix_spawn(&child, program, nullptr, nullptr, arguments, environment) == 0) {
      waitpid(child, &status, 0);
    }
    times_.emplace_back(std::chrono::steady_clock::now() - start);
    if (status == 0) return;
    std::fprintf(stderr, "start_bench: the program failed with %s\n", library_.c_str());
    std::exit(1);
  }

  double MedianMilliseconds() {
    std::ranges::sort(times_);
    return times_[times_.size() / 2].count();
  }

 private:
  std::string library_;
  std::string system_;
  std::vector<std::chrono::duration<double, std::milli>> times_;
};

}  // namespace

int main(int argc, char** argv) {
  if (argc != 2 || access((std::string(argv[1]) + "/libstarlet.so.1").c_str(), R_OK) != 0) {
    std::fputs("Usage: start_bench DIRECTORY, which has another build's libstarlet.so.1\n", stderr);
    return 2;
  }
  // They go with the private system in whose directory they are.
  const char* const outer = std::getenv("STARLET_SYSTEM");
  if (outer == nullptr) {
    std::fputs("start_bench: run it under `starlet run`\n", stderr);
    return 2;
  }
  Starts ours(LIBRARY_DIRECTORY, std::string(outer) + "/ours");
  Starts theirs(argv[1], std::string(outer) + "/theirs");
  constexpr int kStarts = 2000;
  for (int i = 0; i < kStarts; ++i) {
    ours.TimeOne();
    theirs.TimeOne();
  }
  const double our_time = ours.MedianMilliseconds();
  const double their_time = theirs.MedianMilliseconds();
  std::printf("| This build | The other | Ratio |\n|---|---|---|\n| %.2f ms | %.2f ms | %.2f× |\n",
              our_time, their_time, our_time / their_time);
  return 0;
}
