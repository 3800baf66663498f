#include "growth.h"

#include <sys/resource.h>

#include <algorithm>
#include <ctime>

#include "os/descriptor.h"
#include "protocol/transport/connection.h"
#include "protocol/transport/private_system.h"

namespace starlet::bench {
namespace {

constexpr int kTrials = 3;
constexpr double kMostGrowth = 15;
constexpr char kSettings[] = "[parameters]\nCHANNELCNT = 4095\n";

std::vector<const Collection*>& Collections() {
  static std::vector<const Collection*> all;
  return all;
}

Ticks Read(clockid_t clock) {
  timespec used{};
  Must(clock_gettime(clock, &used) == 0);
  return TicksOf(used);
}

Trial::Steps Try(const Collection& collection, int count) {
  protocol::PrivateSystem system({});
  Must(!system.Boot(kSettings));
  auto ends = os::MakePipe();
  const Partner runner([&] {
    setenv(protocol::kSystemVariable, system.path().c_str(), 1);
    protocol::Observer observer(protocol::SystemDirectory(system.path()),
                                protocol::Connection::IfAbsent::kFail);
    Trial trial(count, observer.Ask(protocol::DescribeSystem{})->executive);
    Must(chdir(system.path().c_str()) == 0 && (sys$setrwm(0) & 1));
    collection.exercise(trial);
    os::WriteAll(ends[1].get(), protocol::Encode(trial.steps()));
  });
  ends[1] = {};
  const auto steps = protocol::Decode<Trial::Steps>(os::ReadAll(ends[0].get()).value_or(""));
  Must(steps.has_value());
  return steps.value_or(Trial::Steps());
}

// Whatever else the machine is doing can only add to a time.
void KeepLeast(Trial::Steps& least, const Trial::Steps& latest) {
  if (least.empty()) least = latest;
  for (std::size_t step = 0; step < least.size(); ++step) {
    least[step].second = std::min(least[step].second, latest[step].second);
  }
}

void PrintRow(const Collection& collection) {
  Trial::Steps few;
  Trial::Steps many;
  for (int trial = 0; trial < kTrials; ++trial) {
    KeepLeast(few, Try(collection, collection.most / 10));
    KeepLeast(many, Try(collection, collection.most));
  }
  std::printf("| %s | %d |", collection.name, collection.most);
  for (std::size_t step = 0; step < many.size(); ++step) {
    const std::chrono::duration<double, std::nano> time = many[step].second;
    const double growth = time / std::max(few[step].second, Ticks(1));
    std::printf("%s %s %s (%.1f×%s)", step > 0 ? ";" : "", many[step].first.c_str(),
                Duration(time.count() / collection.most).c_str(), growth,
                growth > kMostGrowth ? ", missed" : "");
  }
  std::puts(" |");
  std::fflush(stdout);
}

}  // namespace

void Trial::Once(const char* step, const std::function<void()>& act) {
  const Ticks start = CpuTime();
  act();
  steps_.emplace_back(step, CpuTime() - start);
}

void Trial::Each(const char* step, const std::function<void(int)>& act) {
  Once(step, [&] {
    for (int item = 0; item < count; ++item) act(item);
  });
}

// That of this process, of the children that it has reaped and of the executive.
Ticks Trial::CpuTime() const {
  // Another process's clock is up to date only once that process sleeps.
  usleep(1000);
  clockid_t executive{};
  rusage children{};
  Must(clock_getcpuclockid(os::Native(executive_), &executive) == 0 &&
       getrusage(RUSAGE_CHILDREN, &children) == 0);
  Ticks time = Read(executive) + Read(CLOCK_PROCESS_CPUTIME_ID);
  for (const timeval spent : {children.ru_utime, children.ru_stime}) {
    time += std::chrono::seconds(spent.tv_sec) + std::chrono::microseconds(spent.tv_usec);
  }
  return time;
}

Collection::Collection(const char* title, int most_items, void (*body)(Trial&))
    : name(title), most(most_items), exercise(body) {
  Collections().push_back(this);
}

void MeasureGrowth(std::string_view wanted) {
  std::puts(
      "\n| Collection | Items | Each step's time for one item, and its growth |\n|---|---|---|");
  std::fflush(stdout);
  for (const Collection* collection : Collections()) {
    if (std::string_view(collection->name).find(wanted) != std::string::npos) PrintRow(*collection);
  }
}

}  // namespace starlet::bench
