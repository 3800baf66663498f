// An image stops its own threads where SIGSTOP will not do: when it suspends itself, which its
// shell must not see; when inner-mode ASTs are still to run; and when only some have no CPU.
#pragma once

#include "runtime/asts/wait.h"

namespace starlet {

// What a thread may not run.
enum class Hold { kNone, kOuterModes, kAll };

Hold HoldOnThisThread();

void NoteSchedulingChange();

// After such a change, brings the other threads to look at their holds. If some do not stop for a
// suspension, it has the executive stop the process after all.
void GatherThreadsIfAsked();

// Counts this thread as stopped.
class Parking : public Listener {
 public:
  Parking();
  Parking(const Parking&) = delete;
  Parking& operator=(const Parking&) = delete;
  ~Parking();

 private:
  const bool outermost_;
};

}  // namespace starlet
