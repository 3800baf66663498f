// A seeded, random mix of every kind of call, from processes of assorted UICs and privileges.
#pragma once

#include <capdef.h>
#include <cstdef.h>
#include <prcdef.h>

#include <random>
#include <vector>

#include "fake_system.h"

namespace starlet::kernel {

class Workload {
 public:
  Workload(FakeSystem& system, unsigned seed) : system_(system), random_(seed) {}

  // What happens without being asked for: logins, threads, execs, deaths and the passing of time.
  void Stir() {
    while (system_.k.db.images.size() < 4) system_.LogInAs(AnyUic(), SomePrivileges());
    const Pid member = Among(system_.k.db.members);
    if (OneIn(15)) system_.Exec(member);
    if (OneIn(30)) system_.host.Fork(member);
    if (OneIn(40)) system_.Kill(member);
    if (OneIn(5)) system_.Pass(std::chrono::milliseconds(Below(3000)));
    if (OneIn(3)) system_.Reap();
    while (system_.k.db.images.size() == 0) system_.LogInAs(AnyUic(), kAllPrivileges);
  }

  Actor AnyActor() {
    const Pid image = Among(system_.k.db.images);
    return {system_.k.db.images[image].process, image, image, AccessMode::kUser, OneIn(2)};
  }

  protocol::Request AnyRequest() {
    switch (Below(32)) {
      case 0:
      case 1:
      case 2:
      case 3:
        return protocol::ChangeAffinity{AnyTarget(), MaskChange<CpuSet>{SomeCpus(), SomeCpus()},
                                        SomeFlags()};
      case 4:
      case 5:
        return protocol::ChangeCapabilities{AnyTarget(), SomeCapabilities(), SomeFlags()};
      case 6:
      case 7:
        return protocol::ChangeCpuCapabilities{AnyCpu(), SomeCapabilities(), SomeFlags()};
      case 8:
      case 9:
        return protocol::TransitionCpu{{std::uint32_t(OneIn(2) ? CST$M_CPU_STOP : CST$M_CPU_START),
                                        AnyCpu(), OneIn(3), OneIn(4)}};
      case 10:
        return protocol::Suspend{AnyTarget(), OneIn(5)};
      case 11:
        return protocol::Resume{AnyTarget()};
      case 12:
        return protocol::CreateProcess{AnySpec(), system_.host.Fork(), OneIn(2) ? kNobody : Pid{1}};
      case 13:
        return protocol::DeleteProcess{AnyTarget()};
      case 14:
        return protocol::ChangePriority{AnyTarget(), Below(20)};
      case 15:
        return protocol::ChangePrivileges{SomePrivileges(), !OneIn(4), OneIn(2)};
      case 16:
        return protocol::Rename{ProcessName(AnyName())};
      case 17:
        return protocol::ReserveCapability{static_cast<std::int32_t>(Below(4)), OneIn(2)};
      case 18:
        return protocol::ScheduleWake{AnyTarget(), AnyInterval(),
                                      OneIn(2) ? AnyInterval() : Ticks()};
      case 19:
        return protocol::SetTimer{{{Token{Below(9)}, Flag{64}}, AnyInterval(), Below(3), OneIn(4)}};
      case 20:
        return protocol::Associate{Flag{64}, AnyName(), OneIn(2), OneIn(4)};
      case 21:
        return protocol::AwaitCommonFlags{Flag{64}, {Below(4)}, Token{Below(9)}};
      case 22:
        return protocol::CreateMailbox{{OneIn(4), 100, 200, 0, AccessMode::kUser, AnyName()},
                                       {AnyChannel()}};
      case 23:
        return protocol::Deassign{AnyChannel()};
      case 24:
        return protocol::CreateName{{AnyTable(), AnyName()}, {{"VALUE"}}};
      case 25:
        return protocol::CreateTable{{AnyTable(), AnyName()}, 500 * Below(2)};
      case 26:
        return protocol::DeleteName{{AnyTable(), AnyName()}};
      case 27:
        return protocol::Adopt{system_.host.Fork(), static_cast<Role>(Below(4))};
      case 28:
        return protocol::ForceExit{AnyTarget(), kAbort};
      default:
        return protocol::QueueIo{{AnyChannel(),
                                  static_cast<MailboxFunction>(OneIn(2) ? Below(2) : Below(13)),
                                  {Token{Below(9)}},
                                  Below(90),
                                  std::string(Below(90), 'x'),
                                  OneIn(2),
                                  OneIn(4),
                                  OneIn(4),
                                  OneIn(4)}};
    }
  }

 private:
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
    return {OneIn(8) ? Among(system_.host.tasks) : Among(system_.k.db.members)};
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
            .termination_mailbox = static_cast<MailboxUnit>(Below(4)),
            .flags = std::uint32_t(detached ? PRC$M_DETACH : 0)};
  }

  FakeSystem& system_;
  std::mt19937_64 random_;
};

}  // namespace starlet::kernel
