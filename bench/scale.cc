// How costs grow with the number of processes and of CPUs. Each size has a system of its own, and
// they take turns, so that a change in the machine's speed falls on all alike.

#include <ssdef.h>

#include <algorithm>
#include <deque>
#include <string>
#include <vector>

#include "os/descriptor.h"
#include "protocol/transport/connection.h"
#include "protocol/transport/private_system.h"
#include "support.h"

namespace starlet::bench {
namespace {

using namespace std::chrono_literals;

constexpr int kRounds = 15;

// Nanoseconds, but for the last two.
struct Figures {
  double describe, change, scan, bytes_each, idle_cpu;
};

double TimeOf(const std::function<void()>& call) {
  int calls = 0;
  const Ticks start = Uptime();
  for (; Uptime() - start < 40ms; calls += 8) {
    for (int batch = 0; batch < 8; ++batch) call();
  }
  return std::chrono::duration<double, std::nano>(Uptime() - start).count() / calls;
}

void ScanAll() {
  unsigned context = ~0U;
  char name[15];
  ItemEntry items[] = {{sizeof name, JPI$_PRCNAM, name}, {}};
  for (int status = 1; status != SS$_NOMOREPROC;
       status = sys$getjpiw(EFN$C_ENF, &context, 0, items)) {
    Must(status);
  }
}

double ResidentBytes(Pid process) {
  return 1024.0 * double(os::NumberAfter(os::ReadFile(os::ProcPath(process, "status")).value_or(""),
                                         "VmRSS:"));
}

double NanosecondsRun(Pid process) {
  return std::stod(os::ReadFile(os::ProcPath(process, "schedstat")).value_or("0"));
}

// Fills the system, and then sends a set of figures whenever it is asked.
void Serve(int socket, const protocol::SystemDirectory& system, int processes) {
  setenv(protocol::kSystemVariable, system.path().c_str(), 1);
  const Pid executive = protocol::Observer(system, protocol::Connection::IfAbsent::kFail)
                            .Ask(protocol::DescribeSystem{})
                            ->executive;
  std::deque<Sleeper> sleepers(1);
  const double empty = ResidentBytes(executive);
  while (std::ssize(sleepers) < processes) sleepers.emplace_back();
  Figures figures{.bytes_each = (ResidentBytes(executive) - empty) / (processes - 1)};
  usleep(100'000);
  const double run = NanosecondsRun(executive);
  sleep(1);
  figures.idle_cpu = NanosecondsRun(executive) - run;

  const unsigned target = sleepers[sleepers.size() / 2].pid;
  unsigned turn = 0;
  do {
    figures.describe = TimeOf([&] { Must(ReadNameAndMasks(target)); });
    figures.change = TimeOf([&] { Must(SetAffinity(target, ++turn % 2 ? 1 : 3)); });
    figures.scan = TimeOf(ScanAll) / (processes + 1);
  } while (os::WriteAll(socket, {reinterpret_cast<char*>(&figures), sizeof figures}) &&
           os::AwaitByte(socket));
}

class Size {
 public:
  Size(int process_count, int cpu_count)
      : processes(process_count), cpus(cpu_count), system_({"--cpus=" + std::to_string(cpus)}) {
    Must(!system_.Boot());
    server_.emplace(
        [&] { Serve(ends_[1].get(), protocol::SystemDirectory(system_.path()), processes); });
    ends_[1] = {};
    Collect();
  }

  void Measure() {
    os::WriteAll(ends_[0].get(), "+");
    Collect();
  }

  double Median(double Figures::*which) {
    std::sort(rounds_.begin(), rounds_.end(),
              [which](const Figures& a, const Figures& b) { return a.*which < b.*which; });
    return rounds_[rounds_.size() / 2].*which;
  }

  const int processes;
  const int cpus;

 private:
  void Collect() {
    Must(TEMP_FAILURE_RETRY(read(ends_[0].get(), &rounds_.emplace_back(), sizeof(Figures))) > 0);
  }

  protocol::PrivateSystem system_;
  std::array<os::Fd, 2> ends_ = os::MakePacketPair();
  std::optional<Partner> server_;
  std::vector<Figures> rounds_;
};

}  // namespace

void MeasureScale() {
  std::deque<Size> sizes;
  for (const auto& [processes, cpus] : {std::pair{50, 2}, {500, 2}, {5000, 2}, {50, 1024}}) {
    sizes.emplace_back(processes, cpus);
  }
  for (int round = 1; round < kRounds; ++round) {
    for (Size& size : sizes) size.Measure();
  }
  std::puts(
      "\n| Processes | CPUs | $GETJPIW of one | Change one's affinity | Full scan, each | "
      "Executive's memory, each | Its CPU in an idle second |\n|---|---|---|---|---|---|---|");
  for (Size& size : sizes) {
    std::printf("| %d | %d |", size.processes, size.cpus);
    for (const auto which : {&Figures::describe, &Figures::change, &Figures::scan}) {
      std::printf(" %s (%.2f×) |", Duration(size.Median(which)).c_str(),
                  size.Median(which) / sizes.front().Median(which));
    }
    std::printf(" %.1f KiB | %s |\n", size.Median(&Figures::bytes_each) / 1024,
                Duration(size.Median(&Figures::idle_cpu)).c_str());
  }
}

}  // namespace starlet::bench
