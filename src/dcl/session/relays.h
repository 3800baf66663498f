// Lets a standard stream lead to what no descriptor can: a mailbox, or a file that OPEN has opened.
// The stream is a pipe, and DCL passes its lines on whenever it waits or has written.
#pragma once

#include <list>
#include <memory>
#include <string>

#include "dcl/session/events.h"
#include "dcl/session/records.h"

namespace starlet::dcl {

class Relays {
 public:
  explicit Relays(Events& events);

  // The relay lasts until every copy of the descriptor has been closed.
  os::Fd To(std::shared_ptr<Records> destination);

  // Passes on all that has been written. After a failure, which is reported, the rest is dropped.
  void Drain();

 private:
  struct Relay {
    os::Fd pipe;
    std::shared_ptr<Records> destination;
    std::string partial = {};  // A line whose end has not come.
  };

  static bool Pass(Relay& relay);
  void Watch();

  Events& events_;
  std::list<Relay> relays_;
  os::Fd errors_;
  bool draining_ = false;
};

}  // namespace starlet::dcl
