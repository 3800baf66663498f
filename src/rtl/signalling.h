// Some routines signal their failures: those of STR$, and those whose value is a number. They are
// written to return failures like any other, and exported through one of these:
//
//   STARLET_ROUTINE(lib$len, kSignalling<LengthOfString>);
//   STARLET_ROUTINE(str$append, kStr<Append>);
#pragma once

#include <libdef.h>
#include <strdef.h>

#include <array>
#include <cstdint>

#include "base/result.h"
#include "runtime/conditions/conditions.h"

namespace starlet {
namespace signalling_internal {

using Rename = Status (*)(Status);

constexpr Status Unchanged(Status status) { return status; }

constexpr Status InTermsOfStr(Status status) {
  switch (status.value()) {
    case LIB$_STRTRU:
      return Status{STR$_TRU};
    case LIB$_INVSTRDES:
      return Status{STR$_ILLSTRCLA};
    case LIB$_INSVIRMEM:
      return Status{STR$_INSVIRMEM};
    default:
      return status;
  }
}

// Only a severe failure is signalled. If a handler continues, the routine returns it, or else 0.
inline Status Deliver(Status status, Rename rename) {
  status = rename(status);
  if (status.severity() == STS$K_SEVERE) {
    // An access violation carries a reason and an address, and neither is known.
    constexpr std::array<std::uint64_t, 2> kUnknown{};
    SignalCondition(status, std::span(kUnknown).first(status == kAccVio ? 2 : 0));
  }
  return status;
}

template <typename T>
T Deliver(const Result<T>& result, Rename rename) {
  if (!result.ok()) Deliver(result.status(), rename).Ignore();
  return result.value_or(0);
}

template <auto kFunction, Rename kRename>
struct Wrapper;

template <typename Value, typename... Parameters, Value (*kFunction)(Parameters...), Rename kRename>
struct Wrapper<kFunction, kRename> {
  static auto Call(Parameters... arguments) { return Deliver(kFunction(arguments...), kRename); }
};

}  // namespace signalling_internal

template <auto kFunction>
constexpr auto kSignalling =
    &signalling_internal::Wrapper<kFunction, signalling_internal::Unchanged>::Call;

// Also gives each LIB$ condition its STR$ name.
template <auto kFunction>
constexpr auto kStr =
    &signalling_internal::Wrapper<kFunction, signalling_internal::InTermsOfStr>::Call;

}  // namespace starlet
