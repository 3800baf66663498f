// The terminal's queue of reads.
#pragma once

#include <optional>

#include "runtime/terminal/typed_line.h"

namespace starlet {

// Ends at a terminator, or when the buffer is full. A new-line is given as a carriage return.
struct TerminalRead {
  Channel channel{};
  Token token{};
  int unit = 0;
  std::optional<Ticks> timeout;  // For each character.
  bool purge = false;
  ReadRules rules;
};

void QueueTerminalRead(TerminalRead read);

// How many characters await a read.
std::size_t TypedAhead(int unit);

// Takes what has been typed, without waiting, and completes the reads that it can.
void PollTerminal();

// Those on one channel, or on all.
void CancelTerminalReads(std::optional<Channel> channel);

// Ends all that the image has to do with the terminal.
void ReleaseTerminal();

}  // namespace starlet
