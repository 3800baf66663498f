// A chain of condition values, each followed by its parameters: what $PUTMSG takes, and what a
// signal array holds.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "text/messages.h"

namespace starlet {

// The first longword of a message vector, and the one that follows most condition values.
struct CountAndParts {
  std::uint16_t count;
  std::uint16_t parts;
};

struct MessageVector {
  std::span<const std::uint64_t> elements;
  // A signal's last two entries, which only a system message that has room for them takes.
  std::span<const std::uint64_t> pc_and_ps;
  unsigned parts = 0;         // The default ones
  std::string_view facility;  // If not empty, replaces that of the first message.
};

// How many FAO parameters the message for `status` takes.
std::size_t MessageParameterCount(Status status);

// A line for each message.
std::vector<std::string> FormatMessages(const MessageVector& vector);

// Writes a line of a chain that starts with `first` to SYS$OUTPUT. Unless that tells of success, it
// also goes to a SYS$ERROR that is some other file. It is enough that one of them takes it.
Status ShowMessage(std::string_view line, Status first);

}  // namespace starlet
