// The functions behind <builtins.h>: spin locks, and the queues of the VAX and the Alpha.
#include <lib$routines.h>
#include <sched.h>

#include <atomic>
#include <cstdint>
#include <cstring>

#include "crtl/crtl.h"

namespace starlet::crtl {
namespace {

// A negative count of tries is no limit.
template <typename Take>
int Spin(volatile void* address, int tries, Take take) {
  std::atomic_ref<int> word(*static_cast<int*>(const_cast<void*>(address)));
  while (!take(word)) {
    if (tries >= 0 && --tries <= 0) return 0;
    sched_yield();  // The holder may be waiting for this CPU.
  }
  return 1;
}

// `Link` is an integer of a link's size. An entry starts with its forward and backward links.
template <typename Link>
class AbsoluteQueue {
 public:
  static int Insert(void* predecessor, void* entry) {
    const HeldAsts held;
    void* const successor = Follow(predecessor, 0);
    Join(entry, successor);
    Join(predecessor, entry);
    return successor == predecessor;
  }

  static int Remove(void* entry, void* removed) {
    const HeldAsts held;
    void* const successor = Follow(entry, 0);
    void* const predecessor = Follow(entry, 1);
    Join(predecessor, successor);
    std::memcpy(removed, &entry, sizeof entry);
    return predecessor == entry ? -1 : successor != predecessor;
  }

 private:
  static void* Follow(void* entry, int link) {
    return reinterpret_cast<void*>(static_cast<std::uintptr_t>(static_cast<Link*>(entry)[link]));
  }

  static void Join(void* first, void* second) {
    static_cast<Link*>(first)[0] = reinterpret_cast<std::uintptr_t>(second);
    static_cast<Link*>(second)[1] = reinterpret_cast<std::uintptr_t>(first);
  }
};

enum End { kHead, kTail };

// Each link is the distance to its neighbor. Bit 0 of the header's forward link is the interlock.
template <typename Link>
class RelativeQueue {
 public:
  explicit RelativeQueue(void* header)
      : header_(static_cast<char*>(header)),
        interlock_(*static_cast<Link*>(header)),
        forward_(interlock_.fetch_or(1)),
        is_ours_((forward_ & 1) == 0) {}
  RelativeQueue(const RelativeQueue&) = delete;
  ~RelativeQueue() {
    if (is_ours_) interlock_ = forward_;
  }

  int Insert(End end, void* entry) {
    if (!is_ours_) return -1;
    const bool was_empty = forward_ == 0;
    char* const predecessor = end == kHead ? header_ : Neighbor(header_, kTail);
    Join(static_cast<char*>(entry), Neighbor(predecessor, kHead));
    Join(predecessor, static_cast<char*>(entry));
    return was_empty;
  }

  int Remove(End end, void* removed) {
    if (!is_ours_) return -1;
    char* const entry = Neighbor(header_, end);
    std::memcpy(removed, &entry, sizeof entry);
    if (entry == header_) return 0;
    Join(Neighbor(entry, kTail), Neighbor(entry, kHead));
    return forward_ == 0 ? 2 : 1;
  }

 private:
  Link& LinkOf(char* entry, End toward) {
    return entry == header_ && toward == kHead ? forward_ : reinterpret_cast<Link*>(entry)[toward];
  }

  char* Neighbor(char* entry, End toward) { return entry + LinkOf(entry, toward); }

  void Join(char* first, char* second) {
    const std::ptrdiff_t distance = second - first;
    // A 64-bit program's stack is too far from its other data for a longword.
    if (static_cast<Link>(distance) != distance) lib$stop(SS$_ROPRAND);
    LinkOf(first, kHead) = static_cast<Link>(distance);
    LinkOf(second, kTail) = static_cast<Link>(-distance);
  }

  const HeldAsts held_;
  char* const header_;
  std::atomic_ref<Link> interlock_;
  Link forward_;
  const bool is_ours_;
};

}  // namespace

STARLET_CRTL int __decc_take_lock(volatile void* address, int tries) {
  return Spin(address, tries,
              [](std::atomic_ref<int> word) { return (word.fetch_or(1) & 1) == 0; });
}

STARLET_CRTL int __decc_take_semaphore(volatile void* address, int tries) {
  return Spin(address, tries, [](std::atomic_ref<int> word) {
    int free = word;
    return free > 0 && word.compare_exchange_strong(free, free - 1);
  });
}

// An absolute queue of longwords is declared with pointers, so its links have their size.
#define QUEUE_BUILTINS(size, Absolute, Relative)                        \
  STARLET_CRTL int __PAL_INSQUE##size(void* predecessor, void* entry) { \
    return AbsoluteQueue<Absolute>::Insert(predecessor, entry);         \
  }                                                                     \
  STARLET_CRTL int __PAL_REMQUE##size(void* entry, void* removed) {     \
    return AbsoluteQueue<Absolute>::Remove(entry, removed);             \
  }                                                                     \
  STARLET_CRTL int __PAL_INSQHI##size(void* header, void* entry) {      \
    return RelativeQueue<Relative>(header).Insert(kHead, entry);        \
  }                                                                     \
  STARLET_CRTL int __PAL_INSQTI##size(void* header, void* entry) {      \
    return RelativeQueue<Relative>(header).Insert(kTail, entry);        \
  }                                                                     \
  STARLET_CRTL int __PAL_REMQHI##size(void* header, void* removed) {    \
    return RelativeQueue<Relative>(header).Remove(kHead, removed);      \
  }                                                                     \
  STARLET_CRTL int __PAL_REMQTI##size(void* header, void* removed) {    \
    return RelativeQueue<Relative>(header).Remove(kTail, removed);      \
  }

QUEUE_BUILTINS(L, std::uintptr_t, std::int32_t)
QUEUE_BUILTINS(Q, std::uint64_t, std::int64_t)

}  // namespace starlet::crtl
