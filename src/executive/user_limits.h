// What each Linux user holds in the database. It is worked out from each transaction's changes, so
// no rule has to remember it, and it is not saved.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstdint>

#include "executive/settings.h"
#include "kernel/database.h"

namespace starlet::executive {

class UserLimits {
 public:
  explicit UserLimits(const Limits& limits) : limits_(limits) {}

  // Counts a database that has been restored.
  void Open(const kernel::Database& db);

  // Makes `user` the payer for what the open transaction has made, and fails if that would take the
  // user past a limit.
  Status Charge(kernel::Database& db, UserId user) const;

  // Counts a transaction that is about to be committed.
  void Record(const kernel::Database& db);

  struct Holdings {
    std::int64_t processes = 0;
    std::int64_t mailboxes = 0;
    std::int64_t messages = 0;
    std::int64_t names = 0;
    std::int64_t bytes = 0;
  };

 private:
  const Limits limits_;
  absl::flat_hash_map<UserId, Holdings> held_;
};

}  // namespace starlet::executive
