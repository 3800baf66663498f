// Indexed files beside SQLite called directly. keyed_work.h has the work, which programs of their
// own do, since one of them has 32 bits. Run it under `starlet run`.
//
//   keyed_bench [RECORDS]
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <string>
#include <vector>

namespace starlet::bench {
namespace {

struct KeyedWay {
  const char* name;
  const char* program;
  const char* variant;
  int baseline;   // Its row, or -1.
  double target;  // Zero if there is none.
};

constexpr KeyedWay kKeyedWays[] = {
    {"SQLite, records with addresses", KEYED_SQLITE, "addressed", -1, 0},
    {"SQLite, records in key order", KEYED_SQLITE, "clustered", 0, 0},
    {"RMS, unshared", KEYED_RMS, "alone", 0, 1.5},
    {"RMS, shared, with record locks", KEYED_RMS, "shared", 2, 0},
#ifdef KEYED_RMS32
    {"RMS, unshared, 32-bit", KEYED_RMS32, "alone", 2, 0},
#endif
};

using PutAndGet = std::array<double, 2>;

// In the current directory, since a temporary one may not be on a disk.
PutAndGet TimeKeyedWork(const KeyedWay& way, int records) {
  const std::string file = std::filesystem::absolute("bench_" + std::to_string(getpid()) + ".idx");
  const std::string command = std::string("'") + way.program + "' " + way.variant + " '" + file +
                              "' " + std::to_string(records);
  PutAndGet times{};
  std::FILE* const output = popen(command.c_str(), "re");
  const bool timed = output != nullptr && std::fscanf(output, "%lf %lf", &times[0], &times[1]) == 2;
  const bool ended = output != nullptr && pclose(output) == 0;
  unlink(file.c_str());
  if (timed && ended) return times;
  std::fprintf(stderr, "keyed_bench: %s failed\n", command.c_str());
  std::exit(1);
}

void MeasureKeyedFiles(int records) {
  constexpr int kRuns = 3;
  std::array<std::array<std::vector<double>, 2>, std::size(kKeyedWays)> times;
  for (int run = 0; run < kRuns; ++run) {
    for (std::size_t row = 0; row < times.size(); ++row) {
      const PutAndGet both = TimeKeyedWork(kKeyedWays[row], records);
      for (const int which : {0, 1}) times[row][which].push_back(both[which]);
    }
  }

  std::printf("| %d records by key | Put | Ratio | Get | Ratio | Beside | Target |\n", records);
  std::puts("|---|---|---|---|---|---|---|");
  for (std::size_t row = 0; row < times.size(); ++row) {
    const KeyedWay& way = kKeyedWays[row];
    double worst = 0;
    std::printf("| %s |", way.name);
    for (const int which : {0, 1}) {
      std::ranges::sort(times[row][which]);
      const double median = times[row][which][kRuns / 2];
      std::printf(" %.3g µs |", median / 1000);
      if (way.baseline >= 0) {
        const double ratio = median / times[way.baseline][which][kRuns / 2];
        worst = std::max(worst, ratio);
        std::printf(" %.3g×", ratio);
      }
      std::printf(" |");
    }
    std::printf(" %s |", way.baseline >= 0 ? kKeyedWays[way.baseline].name : "");
    if (way.target > 0) std::printf(" %g×%s", way.target, worst > way.target ? ", missed" : "");
    std::puts(" |");
  }
}

}  // namespace
}  // namespace starlet::bench

int main(int argc, char** argv) {
  const int records = argc > 1 ? std::atoi(argv[1]) : 1'000'000;
  if (argc > 2 || records <= 0) {
    std::fputs("Usage: keyed_bench [RECORDS]\n", stderr);
    return 2;
  }
  starlet::bench::MeasureKeyedFiles(records);
  return 0;
}
