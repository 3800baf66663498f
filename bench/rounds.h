// Figures from systems of different sizes. Each size has a system and a process of its own, and
// they take turns, so that a change in the machine's speed falls on all alike.
#pragma once

#include <algorithm>
#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "os/descriptor.h"
#include "protocol/transport/connection.h"
#include "protocol/transport/private_system.h"
#include "support.h"

namespace starlet::bench {

// Nanoseconds for each call.
inline double TimeOf(const std::function<void()>& call) {
  int calls = 0;
  const Ticks start = Uptime();
  for (; Uptime() - start < std::chrono::milliseconds(40); calls += 8) {
    for (int batch = 0; batch < 8; ++batch) call();
  }
  return std::chrono::duration<double, std::nano>(Uptime() - start).count() / calls;
}

inline double ResidentBytes(Pid process, const char* figure = "VmRSS:") {
  const std::string status = os::ReadFile(os::ProcPath(process, "status")).value_or("");
  return 1024.0 * double(os::NumberAfter(status, figure));
}

template <typename Figures>
class Rounds {
 public:
  // Fills the system whose executive it is given, and returns what takes one set of figures.
  using Fill = std::function<std::function<Figures()>(Pid executive)>;

  Rounds(std::vector<std::string> options, const Fill& fill) : system_(std::move(options)) {
    Must(!system_.Boot());
    server_.emplace([&] { Serve(fill); });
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

  // As a table's cell, with its ratio to the first size's.
  void PrintBeside(Rounds& first, double Figures::*which) {
    std::printf(" %s (%.2f×) |", Duration(Median(which)).c_str(),
                Median(which) / first.Median(which));
  }

 private:
  void Serve(const Fill& fill) {
    setenv(protocol::kSystemVariable, system_.path().c_str(), 1);
    const protocol::SystemDirectory directory(system_.path());
    const auto measure = fill(protocol::Observer(directory, protocol::Connection::IfAbsent::kFail)
                                  .Ask(protocol::DescribeSystem{})
                                  ->executive);
    for (bool asked = true; asked; asked = os::AwaitByte(ends_[1].get())) {
      const Figures figures = measure();
      os::WriteAll(ends_[1].get(), {reinterpret_cast<const char*>(&figures), sizeof figures});
    }
  }

  void Collect() {
    Must(TEMP_FAILURE_RETRY(read(ends_[0].get(), &rounds_.emplace_back(), sizeof(Figures))) > 0);
  }

  protocol::PrivateSystem system_;
  std::array<os::Fd, 2> ends_ = os::MakePacketPair();
  std::optional<Partner> server_;
  std::vector<Figures> rounds_;
};

template <typename Figures>
void TakeTurns(std::deque<Rounds<Figures>>& sizes) {
  constexpr int kRounds = 15;
  for (int round = 1; round < kRounds; ++round) {
    for (Rounds<Figures>& size : sizes) size.Measure();
  }
}

}  // namespace starlet::bench
