#include "runtime/terminal/line.h"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>

#include "os/kept_fd.h"
#include "protocol/transport/dcl_context.h"
#include "runtime/image/image_local.h"
#include "runtime/terminal/modes.h"

namespace starlet {
namespace {

constinit ImageLocal<os::KeptFd> command_terminal;

}  // namespace

int DescriptorOfUnit(int unit) {
  if (unit != kCommandUnit) return unit;
  const ImageLock lock;
  const char* const path = secure_getenv(protocol::kCommandTerminalVariable);
  if (command_terminal->Check() < 0 && path != nullptr) {
    *command_terminal = os::KeptFd(os::Open(path, O_RDWR | O_NOCTTY), /*marked=*/true);
  }
  return command_terminal->checked();
}

std::uint16_t UnitOfCommandInput() {
  return isatty(STDIN_FILENO) == 0 && isatty(DescriptorOfUnit(kCommandUnit)) != 0 ? kCommandUnit
                                                                                  : STDIN_FILENO;
}

int InputOfUnit(int unit) {
  if (unit == STDIN_FILENO || (unit != kCommandUnit && isatty(unit) == 0)) return STDIN_FILENO;
  return DescriptorOfUnit(UnitOfCommandInput());
}

Status WriteTerminal(int unit, std::string_view text, bool exactly) {
  int output = DescriptorOfUnit(unit);
  if (unit == STDIN_FILENO &&
      (isatty(unit) == 0 || (fcntl(unit, F_GETFL) & O_ACCMODE) == O_RDONLY)) {
    output = STDOUT_FILENO;
  }
  std::fflush(stdout);
  std::optional<UnformattedOutput> unformatted;
  if (exactly && text.find('\n') != text.npos) unformatted.emplace(output);
  return os::WriteAll(output, text) ? kNormal : Status{SS$_HANGUP};
}

}  // namespace starlet
