// How costs grow with the number of processes and of CPUs.

#include <ssdef.h>

#include <memory>

#include "rounds.h"

namespace starlet::bench {
namespace {

// Nanoseconds, but for the last two.
struct Figures {
  double describe, change, scan, bytes_each, idle_cpu;
};

void ScanAll() {
  unsigned context = ~0U;
  char name[15];
  ItemEntry items[] = {{sizeof name, JPI$_PRCNAM, name}, {}};
  for (int status = 1; status != SS$_NOMOREPROC;
       status = sys$getjpiw(EFN$C_ENF, &context, 0, items)) {
    Must(status);
  }
}

double NanosecondsRun(Pid process) {
  return std::stod(os::ReadFile(os::ProcPath(process, "schedstat")).value_or("0"));
}

std::function<Figures()> CreateSleepers(Pid executive, int processes) {
  const auto sleepers = std::make_shared<std::deque<Sleeper>>(1);
  const double empty = ResidentBytes(executive);
  while (std::ssize(*sleepers) < processes) sleepers->emplace_back();
  Figures figures{.bytes_each = (ResidentBytes(executive) - empty) / (processes - 1)};
  usleep(100'000);
  const double run = NanosecondsRun(executive);
  sleep(1);
  figures.idle_cpu = NanosecondsRun(executive) - run;

  return [=, turn = 0U]() mutable {
    const unsigned target = (*sleepers)[sleepers->size() / 2].pid;
    figures.describe = TimeOf([&] { Must(ReadNameAndMasks(target)); });
    figures.change = TimeOf([&] { Must(SetAffinity(target, ++turn % 2 ? 1 : 3)); });
    figures.scan = TimeOf(ScanAll) / (processes + 1);
    return figures;
  };
}

}  // namespace

void MeasureScale() {
  constexpr struct { int processes, cpus; } kSizes[] = {{50, 2}, {500, 2}, {5000, 2}, {50, 1024}};
  std::deque<Rounds<Figures>> sizes;
  for (const auto size : kSizes) {
    sizes.emplace_back(std::vector{"--cpus=" + std::to_string(size.cpus)},
                       [size](Pid executive) { return CreateSleepers(executive, size.processes); });
  }
  TakeTurns(sizes);
  std::puts(
      "\n| Processes | CPUs | $GETJPIW of one | Change one's affinity | Full scan, each | "
      "Executive's memory, each | Its CPU in an idle second |\n|---|---|---|---|---|---|---|");
  for (std::size_t index = 0; index < sizes.size(); ++index) {
    Rounds<Figures>& size = sizes[index];
    std::printf("| %d | %d |", kSizes[index].processes, kSizes[index].cpus);
    for (const auto which : {&Figures::describe, &Figures::change, &Figures::scan}) {
      size.PrintBeside(sizes.front(), which);
    }
    std::printf(" %.1f KiB | %s |\n", size.Median(&Figures::bytes_each) / 1024,
                Duration(size.Median(&Figures::idle_cpu)).c_str());
  }
}

}  // namespace starlet::bench
