// Random arguments, few enough that calls often meet the same objects.
#pragma once

#include <prcdef.h>

#include <random>
#include <string>

#include "fake_system.h"
#include "model/mailbox.h"

namespace starlet::kernel {

class Dice {
 public:
  Dice(FakeSystem& fake, unsigned seed) : system(fake), random_(seed) {}

  FakeSystem& system;

  std::uint32_t Below(std::size_t limit) { return static_cast<std::uint32_t>(random_() % limit); }
  bool OneIn(std::uint32_t chances) { return Below(chances) == 0; }

  template <typename Table>
  Pid Among(const Table& table) {
    return std::next(table.begin(), Below(table.size()))->first;
  }

  Uic AnyUic() { return UicOf((100 + Below(2)) << 16 | (1 + Below(2))); }
  std::string AnyName() { return {static_cast<char>('A' + Below(3))}; }
  Channel AnyChannel() { return static_cast<Channel>(kChannelStep * (1 + Below(2))); }
  std::int32_t AnyCpu() { return static_cast<std::int32_t>(Below(FakeSystem::kCpus + 2)) - 1; }
  Ticks AnyInterval() { return std::chrono::milliseconds(Below(5000)); }

  std::string AnyTable() {
    constexpr const char* kTables[] = {
        "LNM$PROCESS", "LNM$JOB", "LNM$GROUP", "LNM$SYSTEM", "LNM$PROCESS_DIRECTORY", "A"};
    return kTables[Below(std::size(kTables))];
  }

  Privileges SomePrivileges() {
    return OneIn(4) ? kAllPrivileges : Privileges{random_()} & ~kSetPrv;
  }

  Selector AnyTarget() {
    if (OneIn(4)) return {};
    if (OneIn(8)) return {kNobody, decltype(Selector::name)(AnyName())};
    return {OneIn(8) ? Among(system.host.tasks) : Among(system.k.db.members)};
  }

  CpuSet SomeCpus() {
    CpuSet cpus;
    for (std::uint32_t cpu = 0; cpu <= FakeSystem::kCpus; ++cpu) cpus.Set(CpuId{cpu}, OneIn(2));
    return cpus;
  }

  MaskChange<Capabilities> SomeCapabilities() {
    return {static_cast<Capabilities>(Below(4)), static_cast<Capabilities>(Below(4))};
  }

  CapFlags SomeFlags() { return {OneIn(2), OneIn(3), OneIn(4), OneIn(8), OneIn(4), OneIn(4)}; }

  ProcessSpec AnySpec() {
    const bool detached = OneIn(2);
    return {.name = ProcessName(OneIn(2) ? AnyName() : ""),
            .privileges = SomePrivileges(),
            .quotas = {{Quota::kCpuTime, 100 * Below(3)}},
            .priority = Below(8),
            .uic = detached ? AnyUic() : Uic(),
            .termination_mailbox = AnyMailbox(),
            .flags = std::uint32_t(detached ? PRC$M_DETACH : 0)};
  }

  Flag AnyCommonFlag() { return Flag{static_cast<std::uint8_t>(64 + Below(2) + 32 * OneIn(4))}; }
  MailboxUnit AnyMailbox() {
    return static_cast<MailboxUnit>(system.k.db.counters->mailbox - Below(3));
  }
  Token AnyToken() { return Token{Below(9)}; }

 private:
  std::mt19937_64 random_;
};

}  // namespace starlet::kernel
