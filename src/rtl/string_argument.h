#pragma once

#include <libdef.h>

#include <cstdint>
#include <string_view>

#include "base/result.h"
#include "runtime/calls/caller.h"

namespace starlet {

inline constexpr Status kTruncated{LIB$_STRTRU};  // A success.
inline constexpr Status kInvalidDescriptor{LIB$_INVSTRDES};
inline constexpr Status kInvalidArgument{LIB$_INVARG};

// A string passed by descriptor to the run-time library, which unlike the system services heeds its
// class: fixed, varying or dynamic. Any other class is LIB$_INVSTRDES.
class StringArgument {
 public:
  enum class Semantics { kFixed, kVarying, kDynamic };

  struct Layout {
    Semantics semantics;
    bool is_64_bit;
    Address data;
    std::size_t length;
    std::size_t capacity;  // The most that the string can ever hold.
  };

  constexpr explicit StringArgument(Address descriptor) : descriptor_(descriptor) {}

  constexpr bool given() const { return descriptor_ != Address{}; }
  constexpr Address address() const { return descriptor_; }

  Result<Layout> Analyze() const;

  // The text, where it lies.
  Result<std::string_view> View() const;
  Result<std::string_view> ViewOr(std::string_view omitted) const {
    return given() ? View() : omitted;
  }

  // Assigns `text`, which may overlap the string. A fixed string is filled out with blanks, which
  // `length` does not count. What does not fit is dropped, with LIB$_STRTRU; but a dynamic string
  // is never cut, and fails with STR$_STRTOOLON.
  Status Store(std::string_view text, Caller<std::uint16_t> length = {}) const;

  // Checks that Store could write, for a routine that cannot undo its work if it could not.
  Status ProbeStore(Caller<std::uint16_t> length) const;

  // These make the string dynamic, whatever its class was.
  Status Allocate(std::uint64_t length) const;
  Status Free() const;

 private:
  Status Replace(std::string_view text, std::uint64_t length) const;

  Address descriptor_;
};

// Bytes passed by reference, where they lie.
Result<std::string_view> ViewBytes(Address address, std::uint64_t size);

// For a routine that has two things to report: truncation, or a failure, comes first.
constexpr Status UnlessTruncated(Status stored, Status otherwise) {
  return stored == kNormal ? otherwise : stored;
}

}  // namespace starlet
