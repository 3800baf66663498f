// CPUs that come and go.

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>

#include "executive/host/cpu_watch.h"
#include "executive/host/topology.h"
#include "os/proc.h"
#include "puppet.h"

namespace starlet::testing {
namespace {

using namespace std::string_view_literals;

TEST(CpuWatch, HearsOfCpusAndOfNoOtherDevice) {
  auto [kernel, listener] = os::MakePacketPair();
  host::CpuWatch watch(std::move(listener));
  const auto is_news = [&watch, announcer = kernel.get()](std::string_view uevent) {
    os::SendPacket(announcer, uevent, os::Blocking::kYes);
    pollfd notice{watch.notice(), POLLIN};
    EXPECT_EQ(poll(&notice, 1, 0), 1);
    const bool news = watch.TakeNews();
    EXPECT_EQ(poll(&notice, 1, 0), 0);
    return news;
  };
  EXPECT_TRUE(is_news("offline@/devices/system/cpu/cpu1\0ACTION=offline\0"sv));
  EXPECT_TRUE(is_news("online@/devices/system/cpu/cpu1\0ACTION=online\0"sv));
  EXPECT_FALSE(is_news("add@/devices/virtual/block/loop0\0ACTION=add\0"sv));
}

// A cpuset of the test's own, with two of the host's CPUs, which holds only an executive.
class Cpuset : public ::testing::Test {
 protected:
  void SetUp() override {
    cpus_ = host::UsableCpus().Members();
    if (cpus_.size() < 2) GTEST_SKIP() << "it takes two CPUs";
    std::string parent = os::ReadFile("/proc/self/cpuset").value_or("\n");
    parent.pop_back();
    const bool legacy = access("/sys/fs/cgroup/cpuset/cpuset.cpus", F_OK) == 0;
    parent.insert(0, legacy ? "/sys/fs/cgroup/cpuset" : "/sys/fs/cgroup");
    group_ = parent + "/starlet-test-" + std::to_string(getpid());
    if (mkdir(group_.c_str(), 0755) != 0 || !Resize(Both()) ||
        (legacy && !Set("cpuset.mems", os::ReadFile(parent + "/cpuset.mems").value_or("")))) {
      GTEST_SKIP() << "this user cannot make a cpuset here";
    }
  }

  void TearDown() override { rmdir(group_.c_str()); }

  bool Set(const char* file, const std::string& value) const {
    return os::WriteAll(os::Open(group_ + '/' + file, O_WRONLY).get(), value);
  }
  bool Resize(const CpuSet& cpus) const { return Set("cpuset.cpus", cpus.ToString()); }
  std::function<void()> Entering() const {
    return [this] { Set("cgroup.procs", "0"); };
  }

  CpuSet Only(int index) const { return {Number(cpus_[index])}; }
  CpuSet Both() const { return Only(0) | Only(1); }

  static bool ComesToRunOn(const Puppet& puppet, const CpuSet& cpus) {
    return Eventually([&] { return os::AffinityOf(puppet.pid()) == cpus; });
  }

 private:
  std::vector<CpuId> cpus_;
  std::string group_;
};

TEST_F(Cpuset, ItsShrinkingMovesThreadsAndHoldsThoseWithNowhereToRun) {
  const System system("", {}, Entering());
  Puppet unbound(system);
  Puppet bound(system);
  ASSERT_EQ(unbound.Join(), kNormal);
  ASSERT_EQ(bound.Join(), kNormal);
  ASSERT_EQ(unbound.Try(Binding(bound.pid(), Only(1))), kNormal);

  ASSERT_TRUE(Resize(Only(0)));
  EXPECT_TRUE(ComesToRunOn(unbound, Only(0)));
  EXPECT_TRUE(Eventually([&] { return StateOf(bound.pid()) == 'T'; }));
  EXPECT_TRUE(unbound.Describe(bound.pid()).summary.scheduling.blocked);
  EXPECT_THAT(Shell("STARLET_SYSTEM=" + system.directory().path() + " starlet status").output,
              HasSubstr(Only(0).ToString() + " active, of " + Only(0).ToString() + '\n'));

  ASSERT_TRUE(Resize(Both()));
  EXPECT_TRUE(ComesToRunOn(unbound, Both()));
  EXPECT_FALSE(bound.Describe().summary.scheduling.blocked);
  EXPECT_EQ(os::AffinityOf(bound.pid()), Only(1));
}

TEST_F(Cpuset, ASimulatedMachineKeepsItsCpusAndIsFoldedAnew) {
  const System system("", {"--cpus", "4"}, Entering());
  Puppet client(system);
  ASSERT_EQ(client.Join(), kNormal);
  ASSERT_EQ(client.Try(Binding(client.pid(), {3})), kNormal);
  ASSERT_EQ(os::AffinityOf(client.pid()), Only(1));
  ASSERT_TRUE(Resize(Only(0)));
  EXPECT_TRUE(ComesToRunOn(client, Only(0)));
  EXPECT_EQ(client.Describe().summary.scheduling.affinity.current, CpuSet{3});
}

}  // namespace
}  // namespace starlet::testing
