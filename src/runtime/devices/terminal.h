// The terminal, which is whatever the standard streams are. Reads come from standard input.
#pragma once

#include <bitset>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "model/events.h"

namespace starlet {

Status WriteTerminal(int unit, std::string_view text);

using CharacterSet = std::bitset<256>;

// Ends at a terminator, or when the buffer is full. A new-line is given as a carriage return.
struct TerminalRead {
  Channel channel{};
  Token token{};
  int unit = 0;
  std::size_t size = 0;
  std::string prompt;
  std::optional<Ticks> timeout;  // For each character.
  bool echo = true;
  bool upper_case = false;
  bool purge = false;
  bool edits = true;  // Linux collects and edits a whole line. Otherwise each key comes at once.
  CharacterSet terminators{1U << '\r'};
};

void QueueTerminalRead(TerminalRead read);

// Takes what has been typed, without waiting, and completes the reads that it can.
void PollTerminal();

// Those on one channel, or on all.
void CancelTerminalReads(std::optional<Channel> channel);

}  // namespace starlet
