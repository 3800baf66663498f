// The lock facility: what it makes of a lease, of the passing of time, and of its saved rows.

#include "protocol/requests/locks.h"

#include <gtest/gtest.h>

#include <cstring>
#include <fstream>

#include "fake_system.h"
#include "hexadecimal.h"
#include "kernel/facilities.h"
#include "kernel/locks/manager/audit.h"
#include "kernel/locks/manager/manager.h"
#include "kernel/locks/tables.h"

namespace starlet::kernel {
namespace {

using enum LockMode;

class WithLocks : public testing::Test {
 protected:
  Result<LockReply> Ask(const Actor& actor, LockMode mode, std::uint32_t flags = 0) {
    return system.Call(actor, protocol::RequestLock{{{mode, {flags}}, ResourceName("R")}});
  }

  protocol::LockLease& Lease(const Actor& actor, LockId lock) {
    EXPECT_TRUE(system.Call(actor, protocol::OpenLockPage{}).ok());
    EXPECT_TRUE(
        system.Call(actor, protocol::ConvertLock{{{kNull}, lock}, LockLeaseNumber{}})->lease);
    return static_cast<protocol::LockPage*>(system.host.SegmentOf(actor.image))->leases[0];
  }

  LockReport Describe(LockId lock) { return *system.Call(second, protocol::DescribeLock{lock}); }

  FakeSystem system;
  const Actor first = system.LogInAs(UicOf(0x800001), kAllPrivileges);
  const Actor second = system.LogInAs(UicOf(0x800002), kAllPrivileges);
};

TEST_F(WithLocks, AHolderCannotClaimAModeOrAValueThatItsLeaseDenies) {
  for (const LockMode claimed : {kExclusive, kProtectedWrite}) {
    const Actor holder = system.LogInAs(UicOf(0x800003), {});
    const LockId reader = Ask(second, kConcurrentRead)->lock;
    const LockId lock = Ask(holder, kNull)->lock;
    protocol::LockLease& lease = Lease(holder, lock);
    lease.holdings[0].mode = claimed;
    lease.holdings[0].value.Write("forged");
    lease.state = protocol::LockLease::kInUse;
    EXPECT_EQ(Describe(lock).lock.granted, claimed == kExclusive ? kNull : claimed);
    EXPECT_EQ(Describe(reader).value->bytes.view(), "");
  }
}

TEST_F(WithLocks, AScribbledLeaseLeavesAStateThatCanBeRestored) {
  const LockId lock = Ask(first, kNull)->lock;
  protocol::LockLease& lease = Lease(first, lock);
  std::memset(static_cast<void*>(&lease), 0xFF, sizeof lease);
  lease.holdings[1].mode = kExclusive;
  EXPECT_EQ(Ask(second, kConcurrentRead)->disposition, LockDisposition::kQueued);
  ASSERT_TRUE(system.Restart().empty());
  EXPECT_EQ(Describe(lock).waiting, 1U);
}

TEST_F(WithLocks, ADeadlockIsBrokenAfterDeadlockWaitEvenAcrossARestart) {
  const LockId one = Ask(first, kProtectedRead)->lock;
  const LockId other = Ask(second, kProtectedRead)->lock;
  ASSERT_TRUE(system.Call(first, protocol::ConvertLock{{{kExclusive}, one}}).ok());
  ASSERT_TRUE(system.Call(second, protocol::ConvertLock{{{kExclusive}, other}}).ok());
  ASSERT_TRUE(system.Restart().empty());
  system.Pass(std::chrono::milliseconds(9999));
  EXPECT_EQ(Describe(one).converting, 2U);
  for (const int milliseconds : {1, 100, 60'000}) {
    system.Pass(std::chrono::milliseconds(milliseconds));
    EXPECT_EQ(Describe(one).converting, 1U);
  }
}

TEST_F(WithLocks, AHolderWhoseLeaseIsOutOfReachIsTakenToHoldAllThatItCould) {
  ASSERT_TRUE(Ask(second, kConcurrentRead).ok());
  const LockId lock = Ask(first, kNull)->lock;
  Lease(first, lock);
  system.host.CloseSegment(first.image);
  ASSERT_TRUE(system.Restart().empty());
  EXPECT_EQ(Describe(lock).lock.granted, kProtectedWrite);
}

TEST_F(WithLocks, AnIdIsNotTheNextInItsPlaceWhateverElseHappens) {
  const LockId released = Ask(first, kNull)->lock;
  for (int others = 0; others < 125; ++others) {
    ASSERT_EQ(system.Call(second, protocol::ReleaseLock{{Ask(second, kNull)->lock}}), kNormal);
  }
  ASSERT_EQ(system.Call(first, protocol::ReleaseLock{{released}}), kNormal);
  EXPECT_NE(Ask(first, kNull)->lock, released);
}

TEST_F(WithLocks, SearchesRestInProportionToTheirWorkAndRefuseManyAtOnce) {
  const LockId held = Ask(first, kExclusive)->lock;
  for (int count = 0; count < 300; ++count) {
    ASSERT_TRUE(Ask(count < 200 ? second : first, kExclusive).ok());
    if (count < 200) system.Pass(std::chrono::microseconds(10));
  }
  system.Pass(std::chrono::seconds(10) - std::chrono::milliseconds(2));
  EXPECT_GT(NextDeadline(system.k), system.host.now + std::chrono::milliseconds(5));
  system.Pass(std::chrono::seconds(1));
  EXPECT_EQ(Describe(held).waiting, 200U);
}

TEST_F(WithLocks, AResourceTakesOnlySoManyLocks) {
  Actor inner = first;
  inner.mode = AccessMode::kExecutive;
  system.k.db.images.Edit(first.image).innermost = inner.mode;
  ASSERT_TRUE(Ask(inner, kNull, LCK$M_NOQUOTA).ok());
  const locks::ResourceKey key = system.k.db[locks::kLocks].begin()->second.resource;
  system.k.db[locks::kResources].Edit(key).granted.count = locks::kMostLocksOnResource;
  EXPECT_EQ(Ask(inner, kNull, LCK$M_NOQUOTA).status(), Status{SS$_EXDEPTH});
}

// golden/lock-rows-2 has a row of each of the facility's tables, as version 2 saves them.
TEST_F(WithLocks, TheRowsOfVersion2CanBeRead) {
  std::string digits;
  std::ifstream(STARLET_GOLDEN "/lock-rows-2") >> digits;
  const std::string rows = FromHexadecimal(digits);
  Database db(kFacilities);
  for (protocol::Reader reader(rows); !reader.at_end();) {
    ASSERT_TRUE(db.tables().Numbered(reader.Next<std::uint32_t>())->LoadRow(reader) && reader.ok());
  }
  locks::State state(db.tables());
  state.Index();
  ASSERT_EQ(FirstFault(state), std::nullopt);
  ASSERT_EQ(state.locks.size(), 3U);
  const locks::Lock& file = state.locks[locks::Slot{0}];
  const locks::Lock& reader = state.locks[locks::Slot{1}];
  const locks::Lock& writer = state.locks[locks::Slot{2}];
  const locks::Resource& resource = state.resources[file.resource];
  EXPECT_EQ(state.vacated[locks::Slot{3}], locks::Generation{1});
  EXPECT_EQ(file.resource.name.view(), "FILE");
  EXPECT_EQ(resource.value.Read(ValueBlock::kShort), "sixteen letters.");
  EXPECT_EQ(resource.lent, file.slot());
  EXPECT_EQ((db[locks::kLeases][{file.image, file.lease}]), file.id);
  EXPECT_TRUE(db[locks::kLockPages].Has(file.image));
  EXPECT_EQ((db[locks::kAssociations][{file.owner, file.association}].domain), DomainNumber{0300});
  EXPECT_TRUE(reader.granted == kProtectedRead && reader.told && reader.charged);
  EXPECT_EQ(reader.blocking.routine, 0x1234U);
  EXPECT_EQ((state.waits[{writer.owner, writer.slot()}].terms.ticket.token), Token{5});
}

}  // namespace
}  // namespace starlet::kernel
