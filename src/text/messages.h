// The text that goes with a condition value.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "base/status.h"

namespace starlet {

struct Message {
  std::string ident;
  std::string text;                       // A control string for FormatFao.
  std::optional<std::uint8_t> fao_count;  // If its definition gives one.
  std::uint8_t user_value = 0;
};

struct SystemMessage {
  std::string_view ident;
  std::string_view text;
};

// It allocates nothing, and so may be called when all else has failed.
std::optional<SystemMessage> FindSystemMessage(Status status);

// The program's own messages come before the system's. The severity and control bits of `status`
// play no part in the search.
std::optional<Message> FindMessage(Status status);

// The parts of "%FACILITY-S-IDENT, text", numbered as in the flags of $GETMSG.
enum MessagePart : unsigned {
  kMessageText = 1,
  kMessageIdent = 2,
  kMessageSeverity = 4,
  kMessageFacility = 8,
  kWholeMessage = 15,
};

// What SET MESSAGE has chosen for this image.
unsigned DefaultMessageParts();

// As $GETMSG: FAO directives are left as they are, and an unknown value gives NOMSG and its number.
// No parts at all means the default ones. `facility`, if not empty, replaces the facility's name.
std::string MessageFor(Status status, unsigned parts = kWholeMessage,
                       std::string_view facility = {});

}  // namespace starlet
