// What DCL and its utilities have in common: the arguments by which one starts the other, and the
// way that both show a message.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/status.h"
#include "text/messages.h"

namespace starlet::cld {

// [--extended] [--batch] [--message=PARTS] WORD..., where the words make up the command.
struct Handover {
  std::string line;
  bool extended_parsing = false;
  bool in_batch = false;
  unsigned message_parts = kWholeMessage;

  std::vector<std::string> Arguments() const;
  static Handover FromArguments(std::span<char*> arguments);
};

// Writes to SYS$OUTPUT. As on VMS, a failure goes to SYS$ERROR too, if that is somewhere else.
void ShowMessage(Status status, const std::vector<std::string>& lines);

// Those `parts` of "%FACILITY-S-IDENT, text". A line of any other form is left as it is.
std::string WithParts(std::string_view message, unsigned parts);

}  // namespace starlet::cld
