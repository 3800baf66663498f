// Locks between users.

#include "protocol/requests/locks.h"

#include <sys/shm.h>

#include "puppet.h"

namespace starlet::testing {
namespace {

const protocol::RequestLock kSomeLock{{.name = ResourceName("PAYROLL")}};

TEST(SharedLocks, CountAgainstTheirUserInAllItsJobsAndAfterARestart) {
  System system("limits.locks = 2");
  Puppet first(system);
  Puppet second(system);
  ASSERT_EQ(first.Join(), kNormal);
  ASSERT_EQ(second.Join(), kNormal);
  ASSERT_EQ(first.Try(kSomeLock), kNormal);
  ASSERT_EQ(second.Try(kSomeLock), kNormal);
  EXPECT_EQ(second.Try(kSomeLock), Status{SS$_EXENQLM});
  system.Kill();
  system.Start();
  ASSERT_EQ(second.Join(), kNormal);
  EXPECT_EQ(second.Try(kSomeLock), Status{SS$_EXENQLM});
  first.Kill();
  EXPECT_TRUE(Eventually([&] { return second.Try(kSomeLock).ok(); }));
}

TEST(SharedLocks, OnFilesMeetAcrossGroupsWithNoPrivilege) {
  SKIP_UNLESS_ROOT();
  const System system;
  Puppet alice(system, {kAlice});
  Puppet bob(system, {kBob});
  ASSERT_EQ(alice.Join(), kNormal);
  ASSERT_EQ(bob.Join(), kNormal);
  protocol::RequestLock request{
      {{LockMode::kExclusive, {LCK$M_NOQUEUE}}, ResourceName("FILE"), kNoLock, AccessMode::kUser}};
  EXPECT_EQ(alice.Try(request), kNormal);
  EXPECT_EQ(bob.Try(request), kNormal);
  request.lock.association = AssociationId::kFiles;
  EXPECT_EQ(alice.Try(request), kNormal);
  EXPECT_EQ(bob.Try(request), kNotQueued);
}

TEST(SharedLocks, AndTheirLeasesAreHiddenFromOtherUsers) {
  SKIP_UNLESS_ROOT();
  const System system;
  Puppet alice(system, {kAlice});
  Puppet bob(system, {kBob});
  ASSERT_EQ(alice.Join(), kNormal);
  ASSERT_EQ(bob.Join(), kNormal);
  const LockId lock = alice.Ask(kSomeLock)->lock;
  const int segment = alice.Ask(protocol::OpenLockPage{})->segment;
  const auto attaches = [segment](Hands&) { return shmdt(shmat(segment, nullptr, 0)) == 0; };
  EXPECT_TRUE(alice.Do(attaches));
  EXPECT_FALSE(bob.Do(attaches));
  EXPECT_EQ(bob.Try(protocol::ReleaseLock{{lock}}), kIvLockId);
  EXPECT_EQ(bob.Try(protocol::DescribeLock{lock}), Status{SS$_NOWORLD});

  alice.Kill();
  shmid_ds about{};
  EXPECT_TRUE(Eventually([&] { return shmctl(segment, IPC_STAT, &about) != 0; }));
}

}  // namespace
}  // namespace starlet::testing
