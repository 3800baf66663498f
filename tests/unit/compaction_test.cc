// The saved state, while it is being written afresh.

#include <gtest/gtest.h>

#include <filesystem>

#include "executive/pipeline/journal.h"
#include "fake_system.h"
#include "kernel/facilities.h"
#include "kernel/locks/manager/audit.h"
#include "kernel/locks/tables.h"
#include "protocol/requests/locks.h"

namespace starlet::kernel {
namespace {

class Compacting : public testing::Test {
 protected:
  Compacting() {
    system.after_saving = [this] { journal.Append(system.k.db); };
  }
  ~Compacting() override { journal.Discard(); }

  // Takes a lock, and now and then releases an earlier one.
  void Churn() {
    const ResourceName name(std::to_string(++count) + std::string(20, 'x'));
    held.push_back(system.Call(actor, protocol::RequestLock{{.name = name}})->lock);
    if (count % 4 != 0) return;
    std::swap(held[count * 7919 % held.size()], held.back());
    EXPECT_EQ(system.Call(actor, protocol::ReleaseLock{{held.back()}}), kNormal);
    held.pop_back();
  }

  void ExpectAllSaved() {
    Database db(kFacilities);
    const std::string boot_id = os::ReadFile("/proc/sys/kernel/random/boot_id").value_or("");
    ASSERT_EQ(executive::Replay(os::ReadFile(path).value_or(""), boot_id, db), std::nullopt);
    const locks::State state(db.tables());
    EXPECT_EQ(FirstFault(state), std::nullopt);
    EXPECT_EQ(state.locks.size(), held.size());
    for (const LockId id : held) ASSERT_NE(state.Find(id), nullptr);
  }

  bool IsUnderWay() const { return std::filesystem::exists(path + ".new"); }

  const std::string path = testing::TempDir() + "starlet-state-" + std::to_string(getpid());
  executive::Journal journal{path};
  FakeSystem system;
  const Actor actor = system.LogInAs(UicOf(0x10004), kAllPrivileges);
  std::vector<LockId> held;
  std::size_t count = 0;
};

TEST_F(Compacting, TakesManyTransactionsAndLosesNone) {
  system.k.db.processes.Edit(actor.process).profile.limits[Quota::kLocks] = kMostLocks;
  while (!IsUnderWay()) {
    Churn();
    ASSERT_LT(count, 100'000U);
  }
  const std::size_t began = count;
  const auto size = std::filesystem::file_size(path);
  while (IsUnderWay()) Churn();
  EXPECT_GT(count - began, 100U);
  EXPECT_LT(std::filesystem::file_size(path), size);
  Churn();
  ExpectAllSaved();
}

}  // namespace
}  // namespace starlet::kernel
