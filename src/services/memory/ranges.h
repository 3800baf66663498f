// How the memory services are given a range of addresses, and how they return one.
#pragma once

#include <cstdint>
#include <optional>

#include "base/ids.h"
#include "runtime/calls/caller.h"
#include "runtime/image/image_local.h"
#include "runtime/memory/address_space.h"

namespace starlet::memory {

// The range of a classic service: two longwords, whatever the size of a pointer. They are its first
// and last bytes, in either order.
struct LongwordRange {
  std::uint32_t start = 0;
  std::uint32_t end = 0;

  bool descends() const { return start > end; }
  Span bytes() const { return {std::min(start, end), std::max(start, end) + std::uint64_t{1}}; }
  bool in_system_space() const { return ((start | end) & VA$M_SYSTEM) != 0; }
};

// What a service acted on.
struct Affected {
  Span span;
  Status status = kNormal;
  bool descends = false;
};

// What the classic service says where the 64-bit one says `status`.
Status Classic(Status status);

// The retadr of a classic service.
class ReturnRange {
 public:
  explicit ReturnRange(Address retadr) : retadr_(retadr) {}

  bool given() const { return retadr_.given(); }

  // Checks the output, calls `act`, and reports what it did.
  template <typename Act>
  Status Of(Act act) const {
    TRY(retadr_.ProbeIfGiven());
    return Report(act());
  }

 private:
  Status Report(const Result<Affected>& outcome) const;

  Caller<LongwordRange> retadr_;
};

// The return_va_64 and return_length_64 of a 64-bit service. The first is the size of a pointer.
struct ReturnSpan {
  Caller<std::uintptr_t> address;
  Caller<std::uint64_t> length;

  template <typename Act>
  Status Of(Act act) const {
    TRY(Probe());
    return Report(act());
  }

  Status Probe() const;
  Status Report(const Result<Affected>& outcome) const;
};

// A 64-bit service's start_va_64 and length_64.
Result<Span> SpanOf(Address start, std::uint64_t length);

// SS$_LEN_NOTPAGMULT unless there are one or more whole pages.
Status CheckLength(std::uint64_t length);

inline AccessMode ModeFor(std::uint32_t acmode) { return Maximize(ModeOf(acmode), CurrentMode()); }

// The region in which a classic service is to make the pages of a range.
Result<RegionId> RegionFor(LongwordRange range);

// Calls `act` with the bytes of a classic service's range, which are to exist already. Where VMS
// has system space, Linux puts the stack and libraries of a 32-bit program.
template <typename Act>
Result<Affected> OnExistingPages(Caller<LongwordRange> inadr, Act act) {
  const LongwordRange range = TRY(inadr.Read());
  if (range.in_system_space() && sizeof(void*) == 8) return kNoPriv;
  const Status status = act(range.bytes());
  if (range.in_system_space() && Classic(status) == kAccVio) return kNoPriv;
  TRY(status);
  return Affected{range.bytes().Pages(), status, range.descends()};
}

// The same for a 64-bit service.
template <typename Act>
Result<Affected> OnExistingPages(Address start, std::uint64_t length, Act act) {
  const Span bytes = TRY(SpanOf(start, length));
  const Status status = act(bytes);
  TRY(status);
  return Affected{bytes.Pages(), status};
}

}  // namespace starlet::memory
