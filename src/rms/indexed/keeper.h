// What a relative or indexed file's cursors ask of whoever keeps its records. Each request is one
// transaction. A keeper knows nothing of streams, so it may as well be in another process.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "base/result.h"
#include "rms/records/organization.h"
#include "rms/store/tenancy.h"

namespace starlet::rms {

enum class Verb : std::uint8_t {
  kSearch,    // An indexed file for `prefix`, or a relative one for the cell `rfa`
  kFetch,     // The record at `rfa`
  kLastCell,  // That has a record
  kPut,
  kUpdate,
  kDelete,
  kFlush,
  kClose,
};

// In the key's order, which may be descending.
enum class Match : std::uint8_t { kEqual, kEqualOrNext, kNext, kEqualOrPrevious, kPrevious };

// Its layout does not depend on the size of a pointer.
struct Order {
  Verb verb = Verb::kSearch;
  Match match = Match::kEqual;
  std::uint32_t options = 0;  // RAB$L_ROP, for UIF, CDK and NXR
  Rfa rfa = Rfa::kNone;
};
static_assert(sizeof(Order) == 16);

struct Request {
  Order order;
  std::string_view prefix;  // Of an index entry; see keys.h.
  std::string_view record;  // With a VFC record's fixed part first
};

struct Reply {
  Rfa rfa = Rfa::kNone;  // After RMS$_DUP or REX, of the record that RAB$M_UIF would overwrite
  std::uint32_t detail = 0;
  std::string entry;  // By which it was found, or else its primary key's
  std::string record;
};

class Keeper {
 public:
  virtual ~Keeper() = default;
  virtual Status Ask(const Request& request, Reply& reply) = 0;
};

// Each takes a file that has its prologue. The descriptor must outlast the keeper.
Result<std::unique_ptr<Keeper>> KeepHere(int fd, store::Use use);
Result<std::unique_ptr<Keeper>> KeepInHelper(int fd, store::Use use);

}  // namespace starlet::rms
