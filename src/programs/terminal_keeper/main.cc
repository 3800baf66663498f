// Puts a terminal back as a program found it, if that program ends without doing so. Descriptor 0
// is the terminal, and 1 a socket on which the program reports each change before it makes it.
#include <unistd.h>

#include <cstring>
#include <optional>

#include "os/packets.h"
#include "os/terminal_settings.h"

int main() {
  namespace os = starlet::os;
  setsid();  // So that no control key or job control reaches it.
  std::optional<os::TerminalChange> change;
  char buffer[sizeof(os::TerminalChange)];
  while (os::ReceivePacket(STDOUT_FILENO, buffer, os::Blocking::kYes).bytes.size() ==
         sizeof buffer) {
    std::memcpy(static_cast<void*>(&change.emplace()), buffer, sizeof buffer);
  }
  if (change) change->Undo(STDIN_FILENO);
}
