// What each Linux user holds in the database, by the prices of its rows. It is not saved.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstdint>
#include <utility>

#include "executive/administration/limits.h"
#include "kernel/database.h"

namespace starlet::executive {

class UserLimits {
 public:
  explicit UserLimits(Limits limits) : limits_(std::move(limits)) {}

  // Counts a database that has been restored.
  void Open(const kernel::Database& db);

  // Makes `user` the payer for what the open transaction has made, and fails if that would take the
  // user past a limit.
  Status Charge(kernel::Database& db, UserId user) const;

  // Counts a transaction that is about to be committed.
  void Record(const kernel::Database& db);

 private:
  using Holding = std::pair<UserId, const kernel::Allowance*>;

  const Limits limits_;
  absl::flat_hash_map<Holding, std::int64_t> held_;
};

}  // namespace starlet::executive
