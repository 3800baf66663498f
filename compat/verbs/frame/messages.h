// How a build verb reports, and what it leaves in $STATUS.
#pragma once

#include <stsdef.h>

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "base/status.h"
#include "rms/client/file_error.h"

namespace starlet::verbs {

// In order of gravity, as VMS's own numbers are not.
enum class Severity { kSuccess, kInformation, kWarning, kError, kFatal };

// Ends the command, or whatever part of it Messages::Attempt is running.
struct Refusal {
  std::string ident;
  std::string text;
  Severity severity = Severity::kFatal;
};

// For a qualifier or option whose meaning cannot be given here.
[[noreturn]] void RefuseUnsupported(std::string_view what, std::string_view reason);

class Messages {
 public:
  explicit Messages(client::Facility facility) : facility_(facility) {}

  // "%FACILITY-S-IDENT, text". What `lead` holds is shown above it.
  void Say(Severity severity, std::string_view ident, std::string_view text,
           std::string_view lead = {});

  // Runs `work`, and reports whatever ends it early. A file that fails has `severity`.
  void Attempt(const std::function<void()>& work, Severity severity = Severity::kFatal);

  // That of the gravest message, unless all were successes or information.
  Status status() const { return status_; }
  bool has_errors() const { return gravest_ >= Severity::kError; }

 private:
  void Note(Severity severity, Status status);

  client::Facility facility_;
  Severity gravest_ = Severity::kInformation;
  Status status_;
};

}  // namespace starlet::verbs
