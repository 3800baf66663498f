// How a command fails. It is abandoned at its first error, however deep that lies, and the error is
// reported in one place, so a failure is thrown.
#pragma once

#include <climsgdef.h>
#include <stsdef.h>

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "base/result.h"

namespace starlet::cld {

struct Failure {
  Status status;             // Becomes $STATUS.
  std::string token = {};    // The offending text, shown beneath the message as \TOKEN\.
  std::string heading = {};  // A message of the command's own, which the status's then explains.
  std::string subject = {};  // What the status's message has a place for.
  bool shown = false;
};

[[noreturn]] inline void Fail(std::uint32_t condition, std::string_view token = {}) {
  throw Failure{Status{condition}, std::string(token)};
}

// Fails the command unless a service has succeeded.
inline void Check(Status status) {
  if (!status.ok()) throw Failure{status};
}

inline void Check(int condition) { Check(Status{static_cast<std::uint32_t>(condition)}); }

template <typename T>
T Check(Result<T> result) {
  Check(result.status());
  return *std::move(result);
}

constexpr Status WithSeverity(std::uint32_t condition, std::uint32_t severity) {
  return Status{(condition & ~STS$M_SEVERITY) | severity};
}

// Marks a status whose message has been shown, so that no caller shows it again.
inline Status Reported(Status status) { return Status{status.value() | STS$M_INHIB_MSG}; }

// The lines that report `failure`, with those `parts` of its message that SET MESSAGE has chosen.
std::vector<std::string> Explain(const Failure& failure, unsigned parts);

// The name that a message goes by if not its facility's: CLI's are DCL's.
constexpr std::string_view FacilityShown(Status status) {
  return (status.value() & STS$M_FAC_NO) == (CLI$_NORMAL & STS$M_FAC_NO) ? "DCL" : "";
}

}  // namespace starlet::cld
