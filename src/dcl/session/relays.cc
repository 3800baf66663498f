#include "dcl/session/relays.h"

#include <fcntl.h>
#include <unistd.h>

#include <cstdio>
#include <utility>

#include "dcl/language/bounds.h"
#include "dcl/language/interpreter.h"
#include "dcl/session/streams.h"
#include "os/file_error.h"

namespace starlet::dcl {

Relays::Relays(Events& events) : events_(events) {
  events.on_relayed = [this] { Drain(); };
}

os::Fd Relays::To(std::shared_ptr<Records> destination) {
  if (!errors_) errors_ = Duplicate(kError);
  auto [reader, writer] = os::MakePipe();
  if (!reader) Check(os::StatusOfErrno());
  fcntl(reader.get(), F_SETFL, O_NONBLOCK);
  relays_.push_back({std::move(reader), std::move(destination)});
  Watch();
  return std::move(writer);
}

// A relay that has failed is still emptied, so that its writers neither wait nor die.
void Relays::Drain() {
  if (relays_.empty() || std::exchange(draining_, true)) return;
  events_.relayed.clear();  // Writing to a mailbox waits too.
  relays_.remove_if([this](Relay& relay) {
    try {
      return !Pass(relay);
    } catch (const client::FileError& error) {
      for (const std::string& line : client::Facility{"DCL"}.Messages(error, STS$K_ERROR)) {
        WriteAll(errors_.get(), line + '\n').Ignore();
      }
      relay.destination = nullptr;
    } catch (const Interrupt&) {
      events_.RepeatControlY();
    }
    return false;
  });
  draining_ = false;
  Watch();
}

// False at the end of the pipe.
bool Relays::Pass(Relay& relay) {
  char buffer[BUFSIZ];
  ssize_t count = 0;
  while ((count = TEMP_FAILURE_RETRY(read(relay.pipe.get(), buffer, sizeof buffer))) > 0) {
    if (relay.destination == nullptr) continue;
    for (const char c : std::string_view(buffer, static_cast<std::size_t>(count))) {
      if (c == '\n' || relay.partial.size() == kLongestRecord) {
        relay.destination->Write(std::exchange(relay.partial, {}));
      }
      if (c != '\n') relay.partial += c;
    }
  }
  if (count < 0 || relay.destination == nullptr) return count < 0;
  if (!relay.partial.empty()) relay.destination->Write(std::exchange(relay.partial, {}));
  Release(std::move(relay.destination));
  return false;
}

void Relays::Watch() {
  events_.relayed.clear();
  for (const Relay& relay : relays_) events_.relayed.push_back(relay.pipe.get());
}

}  // namespace starlet::dcl
