// The terminal's characteristics, and the Linux modes that carry them out. Whatever an image
// changes is put back when it ends, by libexec/starlet/terminal_keeper if the image cannot do it.
#pragma once

#include <optional>

#include "base/status.h"
#include "model/terminal.h"

namespace starlet {

// Nothing if the descriptor is no terminal.
std::optional<TerminalCharacteristics> CharacteristicsOfTerminal(int terminal);

// DCL's changes last from one image to the next.
Status SetCharacteristics(int terminal, const TerminalCharacteristics& wanted);

// Has Ctrl/Y send SIGTSTP, as it does under DCL.
void SignalControlY(int terminal);

// While one lives, each key comes at once and unechoed. There is at most one.
class KeyByKey {
 public:
  explicit KeyByKey(int terminal);
  KeyByKey(const KeyByKey&) = delete;
  KeyByKey& operator=(const KeyByKey&) = delete;
  ~KeyByKey();

  // Whether Linux has been showing what is typed, and giving a carriage return as a new-line.
  bool was_echoing() const { return was_echoing_; }
  bool maps_returns() const { return maps_returns_; }

 private:
  const int terminal_;
  bool was_echoing_ = false;
  bool maps_returns_ = false;
};

class UnformattedOutput {
 public:
  explicit UnformattedOutput(int terminal);
  UnformattedOutput(const UnformattedOutput&) = delete;
  UnformattedOutput& operator=(const UnformattedOutput&) = delete;
  ~UnformattedOutput();

 private:
  const int terminal_;
  bool was_formatted_ = false;
};

// As the image ends.
void RestoreTerminal();

}  // namespace starlet
