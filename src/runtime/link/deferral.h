// Requests that the executive has answered with protocol::kPending.
#pragma once

#include <statedef.h>

#include <cstdint>

#include "protocol/messages.h"

namespace starlet {

// What $GETJPI shows of a thread that waits for such a request, as for WaitUntil.
struct WaitShown {
  std::uint32_t state = SCH$C_LEF;
  std::uint32_t mask = 0;
};

class Deferral {
 public:
  // It must be made before the image lock that the request was sent under is let go.
  explicit Deferral(Token token);
  Deferral(const Deferral&) = delete;
  Deferral& operator=(const Deferral&) = delete;
  ~Deferral();

  // ASTs and other threads may make requests meanwhile.
  protocol::Answer Await(WaitShown shown) const;

 private:
  const Token token_;
};

void CompleteDeferral(const Completed& event);

// Answers them all with SS$_ABORT, since their system has gone.
void AbandonDeferrals();

}  // namespace starlet
