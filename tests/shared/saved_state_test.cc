// Real executives wrote the files in states/. None is ever to be made again: every release must
// read them all. The number in a name is the format's version.

#include "executive/administration/accounts.h"
#include "executive/host/linux_host.h"
#include "executive/pipeline/journal.h"
#include "kernel/facilities.h"
#include "kernel/flags/tables.h"
#include "kernel/locks/manager/state.h"
#include "kernel/mailboxes/pending_io.h"
#include "kernel/mailboxes/tables.h"
#include "kernel/names/logical_tables.h"
#include "kernel/sections/tables.h"
#include "kernel/timers/tables.h"
#include "system.h"

namespace starlet::testing {
namespace {

class SavedState : public ::testing::Test, private kernel::ImagePages {
 protected:
  void Load(const std::string& name) {
    const std::string state =
        os::ReadFile(STARLET_SOURCE "/tests/shared/states/" + name).value_or("");
    ASSERT_EQ(executive::Replay(state, "fixture", k.db), std::nullopt);
    ASSERT_THAT(Restore(k), ::testing::IsEmpty());
  }

  // One process has a write that waits to be read, a thread that waits for room to write, and a
  // thread that waits for common flags.
  void ExpectWaiters() const {
    const Pid waiter = db.names[{1, ProcessName("WAITER")}];
    ASSERT_EQ(db[kernel::kMessages].size(), 1);
    const auto& [place, message] = *db[kernel::kMessages].begin();
    EXPECT_EQ(message.data, "unread message");
    ASSERT_TRUE(db[kernel::kPendingIo].Has(place));
    EXPECT_EQ(db[kernel::kPendingIo][place].image, waiter);
    EXPECT_TRUE(db[kernel::kRoomWaiters].Has({place.first, waiter}));
    ASSERT_EQ(db[kernel::kFlagWaiters].size(), 1);
    const kernel::FlagWaiting& waiting = db[kernel::kFlagWaiters].begin()->second;
    EXPECT_EQ(waiting.cluster.second, "FLAGS");
    EXPECT_EQ(waiting.waiter.image, waiter);
    EXPECT_EQ(waiting.waiter.wait.mask, 6);
  }

  host::LinuxHost host;
  const executive::Accounts accounts{Parameters()};
  kernel::Kernel k{{}, kernel::kFacilities, host, *this, accounts};
  const kernel::Database& db = k.db;

 private:
  protocol::ImagePage* PageOf(Pid /*image*/) override { return nullptr; }
};

TEST_F(SavedState, OfVersion1IsStillRead) {
  ASSERT_NO_FATAL_FAILURE(Load("1-general"));
  const Pid owner = db.names[{1, ProcessName("OWNER")}];
  const Pid child = db.names[{1, ProcessName("CHILD")}];
  EXPECT_EQ(db.processes[owner].profile.privileges.current, ~kBypass);
  EXPECT_EQ(db.processes[child].identity.owner, owner);
  EXPECT_EQ(db.processes[child].identity.username.view(), "SYSTEM");
  EXPECT_EQ(db.processes[child].profile.suspension, Suspension::kSoft);
  EXPECT_TRUE(db.members[child].stopped);
  EXPECT_EQ(db.threads[child].scheduling.affinity.current, CpuSet{2});
  EXPECT_EQ(db.cpus->capabilities[1], UserCapability(3));
  EXPECT_EQ((db[kernel::kFlagClusters][{1, "FLAGS"}].flags), 2);
  ASSERT_EQ(db[kernel::kTimers].size(), 1);
  EXPECT_EQ(db[kernel::kTimers].begin()->second.request_id, 77);
  EXPECT_TRUE(db[kernel::kMailboxes][MailboxUnit{1}].permanent);
  const auto read = kernel::FirstAwaiting(db, MailboxUnit{2}, kernel::Cue::kMessage);
  ASSERT_TRUE(read);
  EXPECT_EQ(db[kernel::kPendingIo][*read].io.function, MailboxFunction::kRead);
  EXPECT_THAT(db[kernel::kMailboxes][MailboxUnit{2}].version_1_pending, ::testing::IsEmpty());
  ASSERT_EQ(db[kernel::kMessages].size(), 1);
  EXPECT_EQ(db[kernel::kMessages].begin()->second.data, "second");
  EXPECT_EQ(db[kernel::kMessages].begin()->second.payer, UserId{0});
  const kernel::TableId system =
      db[kernel::kLogicalNames]
        [{kernel::kSystemDirectory, {"LNM$SYSTEM_TABLE", AccessMode::kKernel}}]
            .table;
  EXPECT_EQ(
      (db[kernel::kLogicalNames][{system, {"KEPT", AccessMode::kUser}}].equivalences.at(0).text),
      "MBA1:");
}

TEST_F(SavedState, OfVersion1HasItsWaitersMigrated) {
  ASSERT_NO_FATAL_FAILURE(Load("1-waiters"));
  ExpectWaiters();
}

TEST_F(SavedState, OfVersion2IsStillRead) {
  ASSERT_NO_FATAL_FAILURE(Load("2-general"));
  ExpectWaiters();

  const kernel::locks::State locks(db.tables());
  ASSERT_EQ(locks.resources.size(), 1);
  const auto& [key, resource] = *locks.resources.begin();
  EXPECT_EQ(key.name.view(), "RESOURCE");
  EXPECT_EQ(resource.value.bytes.view(), "value");
  EXPECT_EQ(locks.locks[resource.granted.first].granted, LockMode::kProtectedWrite);
  EXPECT_EQ(locks.locks[resource.waiting.first].requested, LockMode::kProtectedRead);

  ASSERT_EQ(db[kernel::kSections].size(), 1);
  const kernel::Section& section = db[kernel::kSections].begin()->second;
  EXPECT_EQ(section.name.second, "SECTION");
  EXPECT_EQ(section.bytes, 2 * kPageSize);
  EXPECT_TRUE(section.permanent);
}

}  // namespace
}  // namespace starlet::testing
