// The host compiler's messages, as DEC C would give them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "verbs/cc/unit.h"
#include "verbs/frame/messages.h"

namespace starlet::cc {

struct Diagnostic {
  verbs::Severity severity;
  std::string ident;
  std::string text;
  std::string file = {};  // A Linux path, if the message has a place.
  unsigned line = 0;
};

// Those that /WARNINGS leaves, with the severities that it gives them.
//
// The host's headers declare things in other types than DEC C's, and the host warns of more. So a
// warning is only informational, unless DEC C is sure to give it too.
std::vector<Diagnostic> DiagnosticsIn(std::string_view host_messages, const Unit& unit);

// The options that make the host report what DiagnosticsIn reads.
std::vector<std::string> DiagnosticOptions();

}  // namespace starlet::cc
