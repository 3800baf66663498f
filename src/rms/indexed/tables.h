// How an organization keeps its records in a database.
#pragma once

#include <memory>
#include <vector>

#include "rms/indexed/keeper.h"
#include "rms/indexed/keys.h"
#include "rms/store/database.h"

namespace starlet::rms {

class Tables {
 public:
  virtual ~Tables() = default;

  virtual const char* schema() const = 0;

  // Within a transaction.
  virtual Status Serve(const Request& request, Reply& reply) = 0;
};

std::unique_ptr<Tables> MakeIndexedTables(store::Database& database, std::vector<Key> keys);
std::unique_ptr<Tables> MakeRelativeTables(store::Database& database);

constexpr std::int64_t IdOf(Rfa rfa) { return static_cast<std::int64_t>(rfa); }
constexpr Rfa RfaOf(std::int64_t id) { return Rfa{static_cast<std::uint64_t>(id)}; }

}  // namespace starlet::rms
