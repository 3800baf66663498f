#include "runtime/asts/delivery.h"

#include <dlfcn.h>

#include <atomic>

#include "runtime/asts/wait.h"
#include "runtime/calls/service_scope.h"

namespace starlet {
namespace {

constinit std::atomic<bool> asts_confined = false;

bool IsInLoadedObject(void* address) {
#if __GLIBC_PREREQ(2, 35)
  dl_find_object object;
  return _dl_find_object(address, &object) == 0;
#else
  Dl_info object;
  return dladdr(address, &object) != 0;
#endif
}

}  // namespace

constinit thread_local Occasion current_occasion = Occasion::kCall;

Reach ReachOf(Address routine) {
  return IsInLoadedObject(PointerTo(routine)) ? Reach::kAsChosen : Reach::kServicesOnly;
}

bool ConfineAsts(bool confine) {
  const bool was_confined = asts_confined.exchange(confine);
  Ring();
  return was_confined;
}

bool IsWithinReach(Reach reach) {
  return current_occasion != Occasion::kInterruption || reach == Reach::kAnywhere ||
         (reach == Reach::kAsChosen && !asts_confined);
}

// The end of a scope runs those that have been waiting.
Receptive::Receptive() { const ServiceScope scope; }

}  // namespace starlet
