// The text that goes with a condition value.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "base/status.h"

namespace starlet {

struct Message {
  std::string_view ident;
  std::string_view text;  // A control string for FormatFao.
};

// The severity and control bits of `status` play no part in the search.
std::optional<Message> FindMessage(Status status);

// The parts of "%FACILITY-S-IDENT, text", numbered as in the flags of $GETMSG.
enum MessagePart : unsigned {
  kMessageText = 1,
  kMessageIdent = 2,
  kMessageSeverity = 4,
  kMessageFacility = 8,
  kWholeMessage = 15,
};

// As $GETMSG: FAO directives are left as they are, and an unknown value gives NOMSG and its number.
// No parts at all means the whole message. `facility`, if not empty, replaces the facility's name.
std::string MessageFor(Status status, unsigned parts = kWholeMessage,
                       std::string_view facility = {});

}  // namespace starlet
