// All that a program can change of a Linux terminal.
#pragma once

#include <array>
#include <cstdint>
#include <optional>

namespace starlet::os {

// It has the same layout whatever the size of a pointer.
struct TerminalSettings {
  std::uint32_t input = 0;  // The flags of a termios
  std::uint32_t output = 0;
  std::uint32_t local = 0;
  std::array<std::uint8_t, 32> keys{};
  std::uint16_t rows = 0;
  std::uint16_t columns = 0;

  // Nothing if it is no terminal.
  static std::optional<TerminalSettings> Of(int terminal);
  bool ApplyTo(int terminal) const;

  friend bool operator==(const TerminalSettings&, const TerminalSettings&) = default;
};

// What a program has done to its terminal, and so what is to be undone when it ends.
struct TerminalChange {
  TerminalSettings found;
  TerminalSettings before;  // It may end before it has made the last change.
  TerminalSettings wanted;

  // Leaves alone what somebody else has changed since, as a shell does for its next prompt.
  void Undo(int terminal) const;
};

}  // namespace starlet::os
