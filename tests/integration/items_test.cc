// The evaluators of $GETSYI's and $GETJPI's items, held to their lists and to what Linux says.

#include <gtest/gtest.h>
#include <statedef.h>
#include <syidef.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstring>
#include <memory>
#include <set>
#include <thread>

#include "os/descriptor.h"
#include "protocol/requests/process.h"
#include "runtime/link/attachment.h"
#include "services/information/linux_machine.h"
#include "services/information/process_items.h"
#include "services/information/process_scan.h"
#include "services/information/system_items.h"

namespace starlet {
namespace {

#define ITEM(name, kind) JPI$_##name,
constexpr int kProcessCodes[] = {
#include "model/items/jpi_items.def"
};
#undef ITEM

#define ITEM(name, kind) SYI$_##name,
constexpr int kSystemCodes[] = {
#include "model/items/syi_items.def"
};
#undef ITEM

std::uint64_t NumberIn(const Result<ItemValue>& value) {
  std::uint64_t number = 0;
  EXPECT_EQ(value.status(), kNormal);
  if (value.ok()) std::memcpy(&number, value->data(), std::min(sizeof number, value->size()));
  return number;
}

class Items : public testing::Test {
 protected:
  void SetUp() override {
    ASSERT_EQ(Attach(), kNormal);
    ASSERT_EQ(Call(protocol::Rename{ProcessName("SUBJECT")}), kNormal);
    self = ThisAsker();
    stranger = {{.pid = Pid{kPidLimit + 1}, .uic = {1, 0200}}, {}, Pid{kPidLimit + 1}};
  }

  static Result<ItemValue> Jpi(const Asker& asker, const Selector& selector, int code,
                               std::size_t room = 4) {
    const ThreadSummary summary = TRY(Summarize(selector, asker));
    return Subject(summary, asker).Item(code, room);
  }

  std::uint64_t Own(int code, std::size_t room = 4) { return NumberIn(Jpi(self, {}, code, room)); }

  Asker self;
  Asker stranger;  // Of another node and another group, with no privilege.
};

TEST_F(Items, ThoseThatAreListedAreAnsweredAndNoOthers) {
  const std::multiset<int> system(std::begin(kSystemCodes), std::end(kSystemCodes));
  const std::multiset<int> process(std::begin(kProcessCodes), std::end(kProcessCodes));
  for (int code = 0; code < 10000; ++code) {
    EXPECT_EQ(SystemItem(code).ok(), system.count(code)) << "SYI " << code;
  }
  const ThreadSummary summary = *Summarize({});
  Subject subject(summary, self);
  for (int code = 0; code < 4096; ++code) {
    EXPECT_EQ(subject.Item(code).ok(), process.count(code)) << "JPI " << code;
  }
}

TEST_F(Items, AParameterThatAnOlderExecutiveLacksHasItsDefault) {
  const Parameters set{.PQL_MJTQUOTA = 5, .DEADLOCK_WAIT = 3, .GBLSECTIONS = 7};
  const auto memory = std::make_unique<protocol::View>();
  protocol::View& view = *memory;
  view.machine.Write({.first_parameters = protocol::FirstPartOf(set)});
  EXPECT_EQ(view.parameters().PQL_MJTQUOTA, 5);
  EXPECT_EQ(view.parameters().DEADLOCK_WAIT, Parameters().DEADLOCK_WAIT);

  protocol::LaterParameters later = protocol::LaterPartOf(set);
  later.count = 1;
  view.later_parameters.Write(later);
  EXPECT_EQ(view.parameters().DEADLOCK_WAIT, 3);
  EXPECT_EQ(view.parameters().GBLSECTIONS, Parameters().GBLSECTIONS);
}

TEST_F(Items, AnAskerHasItsOwnPrivilegesAndNotTheCallers) {
  const Selector target{self.thread};
  EXPECT_EQ(Jpi(stranger, target, JPI$_PRCNAM).status(), kNoPriv);
  std::uint32_t slot = 0;
  EXPECT_EQ(NextInView(stranger, slot, false).status(), kNoPriv);
  stranger.privileges = kGroup;
  EXPECT_EQ(Jpi(stranger, target, JPI$_PRCNAM).status(), kNoPriv);
  stranger.privileges = kWorld;
  EXPECT_EQ(Jpi(stranger, target, JPI$_PRCNAM).value_or(""), "SUBJECT");
  EXPECT_EQ(NumberIn(Jpi(stranger, target, JPI$_TQCNT)), Own(JPI$_TQCNT));
}

TEST_F(Items, ANameIsOfTheAskersGroupAndSelfIsTheAsker) {
  const Selector named{.name = decltype(Selector::name)("SUBJECT")};
  stranger.privileges = kWorld;
  EXPECT_EQ(Jpi(stranger, named, JPI$_PID).status(), kNonExpr);
  EXPECT_EQ(Jpi(stranger, {}, JPI$_PID).status(), kNonExpr);
  stranger.identity.uic.group = self.identity.uic.group;
  EXPECT_EQ(NumberIn(Jpi(stranger, named, JPI$_PID)), Number(self.thread));
}

TEST_F(Items, OnlyTheAskerIsCurrent) {
  stranger.privileges = kWorld;
  EXPECT_EQ(Own(JPI$_STATE), SCH$C_CUR);
  EXPECT_EQ(NumberIn(Jpi(stranger, {self.thread}, JPI$_STATE)), SCH$C_COM);
}

TEST_F(Items, EveryThreadHasItsProcesssIndex) {
  std::uint64_t index = 0;
  std::thread([&] { index = NumberIn(Jpi(ThisAsker(), {}, JPI$_PROC_INDEX)); }).join();
  EXPECT_EQ(index, Own(JPI$_PROC_INDEX));
}

TEST_F(Items, TheSessionAndTheDefaultProtectionAreLinuxs) {
  EXPECT_EQ(Own(JPI$_POSIX_SID), getsid(0));
  EXPECT_EQ(Own(JPI$_POSIX_PGID), getpgid(0));
  umask(027);
  EXPECT_EQ(Own(JPI$_RMS_FILEPROT), 0xFA00);  // S:RWED,O:RWED,G:RE,W
  umask(022);
  EXPECT_EQ(Own(JPI$_RMS_FILEPROT), NumberIn(SystemItem(SYI$_RMS_FILEPROT)));
}

TEST_F(Items, FreeAddressSpaceFollowsTheLimit) {
  const auto frame = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
  EXPECT_LT(frame, NumberIn(SystemItem(SYI$_PROCESS_SPACE_LIMIT)));

  constexpr std::uint64_t kRoom = std::uint64_t{1} << 32;  // Pagelets
  const rlim_t limit = (Own(JPI$_VIRTPEAK, 8) + kRoom) * kPageletSize;
  const rlimit limits{limit, limit};
  ASSERT_EQ(setrlimit(RLIMIT_AS, &limits), 0);
  EXPECT_NEAR(static_cast<double>(Own(JPI$_FREPTECNT, 8)), kRoom, 1 << 20);
  EXPECT_EQ(Own(JPI$_FREPTECNT), INT32_MAX);
}

TEST_F(Items, CoresSocketsAndTheQuantumAreLinuxs) {
  const Hardware hardware = SharedView().machine.Read().hardware;
  std::set<std::string> cores, sockets;
  for (const CpuId cpu : hardware.present.Members()) {
    const std::string folder = "/sys/devices/system/cpu/cpu" + std::to_string(Number(cpu));
    const auto socket = os::ReadFile(folder + "/topology/physical_package_id");
    if (!socket) continue;
    sockets.insert(*socket);
    cores.insert(*socket + os::ReadFile(folder + "/topology/core_id").value_or(""));
  }
  EXPECT_EQ(NumberIn(SystemItem(SYI$_HP_CORE_CNT)), cores.size());
  EXPECT_EQ(NumberIn(SystemItem(SYI$_CPU_SOCKETS)), sockets.size());
  EXPECT_EQ(CoresOf({0}, hardware), 1);
  const std::string slice = *os::ReadFile("/proc/sys/kernel/sched_rr_timeslice_ms");
  EXPECT_EQ(NumberIn(SystemItem(SYI$_QUANTUM)), (std::stoi(slice) + 9) / 10);
}

}  // namespace
}  // namespace starlet
