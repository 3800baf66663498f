#include "os/terminal_settings.h"

#include <sys/ioctl.h>
#include <termios.h>

#include <algorithm>
#include <tuple>

namespace starlet::os {

std::optional<TerminalSettings> TerminalSettings::Of(int terminal) {
  termios modes{};
  winsize window{};
  if (tcgetattr(terminal, &modes) != 0) return std::nullopt;
  ioctl(terminal, TIOCGWINSZ, &window);
  return TerminalSettings{modes.c_iflag, modes.c_oflag, modes.c_lflag, std::to_array(modes.c_cc),
                          window.ws_row, window.ws_col};
}

bool TerminalSettings::ApplyTo(int terminal) const {
  termios modes{};
  winsize window{};
  if (tcgetattr(terminal, &modes) != 0) return false;
  modes.c_iflag = input;
  modes.c_oflag = output;
  modes.c_lflag = local;
  std::ranges::copy(keys, modes.c_cc);
  if (ioctl(terminal, TIOCGWINSZ, &window) == 0 &&
      (window.ws_row != rows || window.ws_col != columns)) {
    window.ws_row = rows;
    window.ws_col = columns;
    ioctl(terminal, TIOCSWINSZ, &window);
  }
  return tcsetattr(terminal, TCSANOW, &modes) == 0;
}

void TerminalChange::Undo(int terminal) const {
  const std::optional<TerminalSettings> now = TerminalSettings::Of(terminal);
  if (!now) return;
  TerminalSettings restored = *now;
  const auto undo = [&](auto part) {
    if (part(*now) == part(wanted) || part(*now) == part(before)) part(restored) = part(found);
  };
  undo([](auto& settings) {
    return std::tie(settings.input, settings.output, settings.local, settings.keys);
  });
  undo([](auto& settings) { return std::tie(settings.rows, settings.columns); });
  if (restored != *now) restored.ApplyTo(terminal);
}

}  // namespace starlet::os
