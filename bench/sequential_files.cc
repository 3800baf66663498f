// $PUT and $GET beside fputs and fgets, from the open to the close. $CLOSE waits for the disk, so
// fputs is followed by fsync.
#include <rms.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <vector>

#include "support.h"

namespace starlet::bench {
namespace {

// The control blocks and the buffer are on the heap, where a probe would cost a system call.
struct LineWork {
  LineWork(std::size_t size, int count) : line(std::string(size, 'x') + '\n'), count(count) {
    fab.fab$l_fna = path.data();
    fab.fab$b_fns = static_cast<unsigned char>(path.size());
    fab.fab$b_rat = FAB$M_CR;
    rab.rab$l_fab = &fab;
    rab.rab$l_ubf = buffer.data();
    rab.rab$w_usz = sizeof buffer;
  }

  void Put() {
    Must(sys$create(&fab));
    Must(sys$connect(&rab));
    rab.rab$l_rbf = line.data();
    rab.rab$w_rsz = static_cast<unsigned short>(line.size() - 1);
    for (int i = 0; i < count; ++i) Must(sys$put(&rab));
    Must(sys$close(&fab));
  }

  void Get() {
    fab.fab$b_fac = FAB$M_GET;
    Must(sys$open(&fab));
    Must(sys$connect(&rab));
    for (int i = 0; i < count; ++i) Must(sys$get(&rab));
    Must(sys$close(&fab));
  }

  void Fputs() {
    std::FILE* const file = std::fopen(path.c_str(), "we");
    for (int i = 0; i < count; ++i) Must(std::fputs(line.c_str(), file) >= 0);
    Must(std::fflush(file) == 0 && fsync(fileno(file)) == 0 && std::fclose(file) == 0);
  }

  void Fgets() {
    std::FILE* const file = std::fopen(path.c_str(), "re");
    for (int i = 0; i < count; ++i) Must(std::fgets(buffer.data(), sizeof buffer, file) != nullptr);
    std::fclose(file);
  }

  // In the current directory, since a temporary one may not be on a disk.
  std::string path = "./bench_" + std::to_string(getpid()) + ".dat";
  std::string line;
  int count;
  FAB fab = cc$rms_fab;
  RAB rab = cc$rms_rab;
  std::array<char, 1024> buffer{};
};

}  // namespace

void MeasureSequentialFiles() {
  constexpr int kRuns = 7;
  constexpr int kRecords = 500'000;
  constexpr double kTarget = 1.5;
  constexpr void (LineWork::*kSteps[])() = {&LineWork::Put, &LineWork::Get, &LineWork::Fputs,
                                            &LineWork::Fgets};
  std::puts("\n| Call | Time | Baseline | Time | Ratio | Target |\n|---|---|---|---|---|---|");
  for (const std::size_t size : {10, 80, 500}) {
    const auto work = std::make_unique<LineWork>(size, kRecords);
    std::array<std::vector<double>, std::size(kSteps)> times;
    for (std::size_t step = 0; step < kRuns * times.size(); ++step) {
      const Ticks start = Uptime();
      ((*work).*kSteps[step % times.size()])();
      const std::chrono::duration<double, std::nano> elapsed = Uptime() - start;
      times[step % times.size()].push_back(elapsed.count() / kRecords);
      if (step % 2 != 0) std::filesystem::remove(work->path);
    }
    for (std::vector<double>& some : times) std::ranges::sort(some);
    for (const int reads : {0, 1}) {
      const double ours = times[reads][kRuns / 2];
      const double theirs = times[2 + reads][kRuns / 2];
      std::printf("| %s, %zu bytes | %s | `%s` | %s | %.3g× | %g×%s |\n", reads ? "$GET" : "$PUT",
                  size, Duration(ours).c_str(), reads ? "fgets" : "fputs", Duration(theirs).c_str(),
                  ours / theirs, kTarget, ours / theirs > kTarget ? ", missed" : "");
    }
  }
  std::fflush(stdout);
}

}  // namespace starlet::bench
