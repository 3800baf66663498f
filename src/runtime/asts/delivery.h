// Which ASTs may interrupt the program's own code, and which wait until it calls the library.
#pragma once

#include <cstdint>
#include <utility>

#include "runtime/calls/caller.h"

namespace starlet {

// Where an AST may run.
enum class Reach : std::uint8_t {
  kAsChosen,  // See ConfineAsts.
  kServicesOnly,
  kAnywhere,
};

// A routine that lies in no loaded object was made at run time, as the way into an interpreter or a
// virtual machine. Those cannot be entered between any two of their instructions.
Reach ReachOf(Address routine);

// See starlet$confine_asts. Returns the earlier setting.
bool ConfineAsts(bool confine);

// Why a thread is running the library's code.
enum class Occasion : std::uint8_t {
  kCall,
  kSleep,  // A routine of ours sleeps in a system call, from which only the signal can bring ASTs.
  kInterruption,
};

[[gnu::tls_model("initial-exec")]] extern constinit thread_local Occasion current_occasion;

bool IsWithinReach(Reach reach);

// Sets the occasion until the end of a block.
class OnOccasion {
 public:
  explicit OnOccasion(Occasion occasion) : before_(std::exchange(current_occasion, occasion)) {}
  OnOccasion(const OnOccasion&) = delete;
  OnOccasion& operator=(const OnOccasion&) = delete;
  ~OnOccasion() { current_occasion = before_; }

 private:
  const Occasion before_;
};

// While one lives, this thread takes every AST, as it would in a service's wait.
class Receptive {
 public:
  Receptive();

 private:
  const OnOccasion occasion_{Occasion::kSleep};
};

}  // namespace starlet
