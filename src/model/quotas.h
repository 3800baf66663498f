#pragma once

#include <pqldef.h>
#include <rsndef.h>

#include <array>
#include <cstdint>
#include <optional>

#include "base/ids.h"
#include "base/status.h"

namespace starlet {

enum class Quota : std::uint8_t {
  kAsts = PQL$_ASTLM,
  kBufferedIo = PQL$_BIOLM,
  kBufferBytes = PQL$_BYTLM,
  kCpuTime = PQL$_CPULM,
  kDirectIo = PQL$_DIOLM,
  kOpenFiles = PQL$_FILLM,
  kPageFile = PQL$_PGFLQUOTA,
  kSubprocesses = PQL$_PRCLM,
  kTimers = PQL$_TQELM,
  kWorkingSetQuota = PQL$_WSQUOTA,
  kWorkingSetDefault = PQL$_WSDEFAULT,
  kLocks = PQL$_ENQLM,
  kWorkingSetExtent = PQL$_WSEXTENT,
  kJobTableBytes = PQL$_JTQUOTA,
};

constexpr bool IsQuota(std::uint8_t code) { return code != PQL$_LISTEND && code < PQL$_LENGTH; }

// A value for each quota.
struct Quotas {
  std::array<std::uint32_t, PQL$_LENGTH> values{};
  STARLET_FIELDS(values)

  constexpr std::uint32_t& operator[](Quota quota) { return values[Number(quota)]; }
  constexpr std::uint32_t operator[](Quota quota) const { return values[Number(quota)]; }
};

// What a process in a resource wait is waiting for.
enum class Resource : std::uint8_t {
  kNone = 0,
  kIoCompletion = RSN$_ASTWAIT,
  kMailboxRoom = RSN$_MAILBOX,
  kJobQuota = RSN$_JQUOTA,
  kCpu = RSN$_CPUCAP,
};

// The kernel's answer to a caller who is to wait, and then to ask again. No program sees it.
constexpr Status MustWaitFor(Resource resource) {
  return Status{STS$M_CUST_DEF | std::uint32_t{Number(resource)} << 3};
}

constexpr std::optional<Resource> AwaitedResource(Status status) {
  if ((status.value() & ~STS$M_CODE) != STS$M_CUST_DEF) return std::nullopt;
  return Resource{static_cast<std::uint8_t>(status.value() >> 3)};
}

}  // namespace starlet
