// Prints each call's time beside its baseline's, as Markdown. Run it under `starlet run`.
//
//   bench [calls | asts | scale | locks | files | growth [NAME]] [--benchmark_...]

#include <algorithm>
#include <map>
#include <string>
#include <vector>

#include "support.h"

namespace starlet::bench {

std::string Duration(double nanoseconds) {
  constexpr const char* kUnits[] = {"ns", "µs", "ms"};
  int unit = 0;
  for (; unit < 2 && nanoseconds >= 999.5; ++unit) nanoseconds /= 1000;
  char text[32];
  std::snprintf(text, sizeof text, "%.3g %s", nanoseconds, kUnits[unit]);
  return text;
}

namespace {

struct Comparison {
  const char* call;
  const char* benchmark;
  const char* baseline;
  const char* baseline_benchmark;
  double target;  // Zero if there is none.
};

// clang-format off
constexpr Comparison kComparisons[] = {
    {"$PROCESS_AFFINITY, read own", "ReadOwnAffinity", "`sched_getaffinity`", "SchedGetaffinity", 0.2},
    {"", "ReadOwnAffinity", "`hwloc_get_cpubind`", "HwlocGetCpubind", 0},
    {"$PROCESS_AFFINITY, change own", "ChangeOwnAffinity", "`sched_setaffinity`", "SchedSetaffinity", 1.3},
    {"", "ChangeOwnAffinity", "`hwloc_set_cpubind`", "HwlocSetCpubind", 0},
    {"$GETSYIW, ACTIVECPU_CNT", "CountActiveCpus", "`sysconf(_SC_NPROCESSORS_ONLN)`", "Sysconf", 0.02},
    {"$GETJPIW, another's name and masks", "DescribeAnother", "Reading its `/proc` status", "ReadProcStatus", 0.05},
    {"The same, if $CREPRC did not make it", "DescribeForked", "Reading its `/proc` status", "ReadProcStatus", 0.05},
    {"$SETRWM", "SetResourceWaitMode", "`getppid`", "Getppid", 0.2},
    {"$SETEF, then $CLREF", "SetAndClearFlag", "`getppid`", "Getppid", 0.2},
    {"$PROCESS_AFFINITY, change another", "ChangeAnothersAffinity", "A socket round trip", "SocketRoundTrip", 1.4},
    {"$SUSPND", "SuspendAnother", "A socket round trip", "SocketRoundTrip", 1.5},
    {"$RESUME", "ResumeAnother", "A socket round trip", "SocketRoundTrip", 1.5},
    {"Mailbox ping-pong", "MailboxPingPong", "Socket ping-pong", "SocketRoundTrip", 2.5},
    {"$ENQW, convert up and down", "ConvertUpAndDown", "`F_OFD_SETLKW`, lock and unlock", "LockAndUnlockFile", 1},
    {"$ENQW a new lock, and $DEQ it", "EnqueueAndDequeue", "A socket round trip", "SocketRoundTrip", 3},
    {"Hand a contended lock to a waiter", "HandOver", "A socket round trip", "SocketRoundTrip", 2.5},
    {"$CREPRC, to its termination message", "CreateToTermination", "`posix_spawn` and `waitpid`", "SpawnEmptyProgram", 2},
    {"Start, one call and exit", "StartCallAndExit", "An empty C program", "SpawnEmptyProgram", 2.5},
    {"The same, starting a personal system", "ColdStart", "`posix_spawn` and `waitpid`", "SpawnEmptyProgram", 50},
};
// clang-format on

// Takes the median of each benchmark's repetitions, in elapsed time.
class Table : public benchmark::BenchmarkReporter {
 public:
  bool ReportContext(const Context& /*context*/) override { return true; }

  void ReportRuns(const std::vector<Run>& runs) override {
    for (const Run& run : runs) {
      if (run.run_type != Run::RT_Iteration) continue;
      times_[run.run_name.function_name].push_back(run.GetAdjustedRealTime());
    }
  }

  void Finalize() override {
    std::puts("| Call | Time | Baseline | Time | Ratio | Target |\n|---|---|---|---|---|---|");
    for (const Comparison& row : kComparisons) {
      if (!times_.contains(row.benchmark) || !times_.contains(row.baseline_benchmark)) continue;
      const double ours = Median(row.benchmark);
      const double theirs = Median(row.baseline_benchmark);
      std::printf("| %s | %s | %s | %s | %.3g× |", row.call, Duration(ours).c_str(), row.baseline,
                  Duration(theirs).c_str(), ours / theirs);
      if (row.target > 0)
        std::printf(" %g×%s", row.target, ours / theirs > row.target ? ", missed" : "");
      std::puts(" |");
    }
    std::fflush(stdout);
  }

 private:
  double Median(const char* name) {
    std::vector<double>& times = times_[name];
    std::sort(times.begin(), times.end());
    return times[times.size() / 2];
  }

  std::map<std::string, std::vector<double>> times_;
};

}  // namespace
}  // namespace starlet::bench

int main(int argc, char** argv) {
  std::string defaults[] = {"--benchmark_repetitions=15", "--benchmark_min_time=0.05",
                            "--benchmark_enable_random_interleaving=true"};
  std::vector<char*> arguments{argv[0]};
  for (std::string& option : defaults) arguments.push_back(option.data());
  arguments.insert(arguments.end(), argv + 1, argv + argc);
  argc = static_cast<int>(arguments.size());
  benchmark::Initialize(&argc, arguments.data());

  const std::string part = argc > 1 ? arguments[1] : "";
  const bool is_part = part == "calls" || part == "asts" || part == "scale" || part == "locks" ||
                       part == "files" || part == "growth";
  if (argc > (part == "growth" ? 3 : 2) || !(part.empty() || is_part)) {
    std::fputs(
        "Usage: bench [calls | asts | scale | locks | files | growth [NAME]] [--benchmark_...]\n",
        stderr);
    return 2;
  }
  starlet::bench::TwoMasks();
  starlet::bench::Table table;
  const auto wants = [&](const char* name) { return part.empty() || part == name; };
  if (wants("calls")) benchmark::RunSpecifiedBenchmarks(&table);
  if (wants("asts")) starlet::bench::MeasureAstLatency();
  if (wants("scale")) starlet::bench::MeasureScale();
  if (wants("locks")) starlet::bench::MeasureLockScale();
  if (wants("files")) starlet::bench::MeasureSequentialFiles();
  if (wants("growth")) starlet::bench::MeasureGrowth(argc > 2 ? arguments[2] : "");
  return 0;
}
