#include "runtime/memory/address_space.h"

#include <pthread.h>

#include "runtime/calls/caller.h"
#include "runtime/memory/statuses.h"

namespace starlet::memory {
namespace {

// Recursive, because an AST may come between a fork's handlers.
pthread_mutex_t space_mutex = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;
constinit AddressSpace* the_space = nullptr;

void LockSpace() { pthread_mutex_lock(&space_mutex); }
void UnlockSpace() { pthread_mutex_unlock(&space_mutex); }

// A child has its parent's pages, but none is locked.
void InheritSpace() {
  space_mutex = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;
  for (SpanMap<Nothing>& locks : the_space->locks) locks = {};
}

// VMS programs map sections over their own aligned arrays and common blocks. Only in a 32-bit
// program are those sure to have addresses that the classic services can name.
void AdoptStaticData(AddressSpace& space) {
  if constexpr (sizeof(void*) == 4) {
    const auto [start, size] = StaticData();
    space.pages.Set({RoundUp(Number(start)), RoundDown(Number(start + size))}, {});
  }
}

AddressSpace& TheSpace() {
  [[maybe_unused]] static const int once = [] {
    the_space = new AddressSpace;
    AdoptStaticData(*the_space);
    return pthread_atfork(LockSpace, UnlockSpace, InheritSpace);
  }();
  return *the_space;
}

}  // namespace

HeldSpace::HeldSpace() : space_(TheSpace()) { LockSpace(); }
HeldSpace::~HeldSpace() { UnlockSpace(); }

void HeldSpace::Forget(Span span) {
  for (auto& piece : space_.pages.Within(span)) forgotten_.push_back(std::move(piece));
  space_.pages.Erase(span);
  for (SpanMap<Nothing>& locks : space_.locks) locks.Erase(span);
}

Status CheckOwner(const AddressSpace& space, Span span, AccessMode mode) {
  for (const auto& piece : space.pages.Within(span)) {
    if (piece.value.owner < mode) return kPagOwnVio;
  }
  return kNormal;
}

}  // namespace starlet::memory
