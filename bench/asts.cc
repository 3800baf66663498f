// How late a timer's AST starts, beside how late a signal handler would, for several main lines.

#include <algorithm>
#include <chrono>
#include <ctime>
#include <vector>

#include "os/descriptor.h"
#include "support.h"

namespace starlet::bench {
namespace {

using Clock = std::chrono::steady_clock;

constexpr std::chrono::microseconds kTimerDelay{1000};
constexpr int kTimerTrials = 1000;

// Each repeats `lap` until it has been interrupted, after which `release` ends any wait of its.
struct MainLine {
  const char* name;
  std::function<void()> lap;
  std::function<void()> release = [] {};
};

const MainLine* main_line;
Clock::time_point interrupted_at;
volatile std::sig_atomic_t interrupted;

void NoteInterruption(int /*unused*/) {
  interrupted_at = Clock::now();
  interrupted = 1;
  main_line->release();
}

void SetVmsTimer() {
  const std::int64_t delta = -Ticks(kTimerDelay).count();
  Must(sys$setimr(EFN$C_ENF, &delta, NoteInterruption));
}

void SetLinuxTimer() { ualarm(kTimerDelay.count(), 0); }

// In nanoseconds.
double LatenessOf(void (*set_timer)()) {
  interrupted = 0;
  const Clock::time_point due = Clock::now() + kTimerDelay;
  set_timer();
  do {
    main_line->lap();
  } while (interrupted == 0);
  return std::chrono::duration<double, std::nano>(interrupted_at - due).count();
}

void PrintLateness(const MainLine& line) {
  main_line = &line;
  std::vector<double> asts;
  std::vector<double> signals;
  for (int trial = 0; trial < kTimerTrials; ++trial) {
    asts.push_back(LatenessOf(SetVmsTimer));
    signals.push_back(LatenessOf(SetLinuxTimer));
  }
  std::ranges::sort(asts);
  std::ranges::sort(signals);
  std::printf("| %s |", line.name);
  for (const std::vector<double>* times : {&asts, &signals}) {
    for (const int rank : {kTimerTrials / 2, kTimerTrials * 99 / 100, kTimerTrials - 1}) {
      std::printf(" %s |", Duration((*times)[rank]).c_str());
    }
  }
  std::printf(" %.3g× |\n", asts[kTimerTrials / 2] / signals[kTimerTrials / 2]);
}

}  // namespace

void MeasureAstLatency() {
  const auto pipe = os::MakePipe();
  std::vector<char> block(1 << 20);
  const std::time_t now = std::time(nullptr);
  const MainLine lines[] = {
      {"Waiting in $HIBER", [] { Must(sys$hiber()); }, [] { Must(sys$wake()); }},
      {"Waiting in `read`", [&] { Must(read(pipe[0].get(), block.data(), 1) == 1); },
       [&] { Must(write(pipe[1].get(), "", 1) == 1); }},
      {"Computing", [] {}},
      {"In `memset`, of 1 MiB", [&] { std::memset(block.data(), 0, block.size()); }},
      {"In `localtime`", [&] { std::localtime(&now); }},
      {"In `fopen` and `fclose`", [] { std::fclose(std::fopen("/dev/null", "re")); }},
  };
  std::signal(SIGALRM, NoteInterruption);
  std::puts(
      "\n| Main line | AST, median | 99th percentile | Worst | Signal, median | 99th percentile | "
      "Worst | Ratio of medians |\n|---|---|---|---|---|---|---|---|");
  for (const MainLine& line : lines) PrintLateness(line);
  std::signal(SIGALRM, SIG_DFL);
  std::fflush(stdout);
}

}  // namespace starlet::bench
