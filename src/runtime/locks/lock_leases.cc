#include "runtime/locks/lock_leases.h"

#include <sys/mman.h>
#include <sys/shm.h>

#include <algorithm>
#include <memory>

#include "protocol/requests/locks.h"
#include "runtime/image/image_local.h"
#include "runtime/link/attachment.h"

namespace starlet {
namespace {

using protocol::LockLease;
using protocol::LockPage;

// A program that converts a lock or two is not worth a segment.
constexpr std::uint64_t kConversionsBeforeLeases = 4;
constexpr std::uint64_t kConversionsBetweenTries = 4096;

struct DetachSegment {
  void operator()(LockPage* page) const { shmdt(page); }
};
using AttachedLockPage = std::unique_ptr<LockPage, DetachSegment>;

struct LockLeases {
  std::uint32_t joining = 0;  // They belong to one stay in one system.
  std::uint32_t greeting = 0;
  std::uint64_t conversions = 0;
  AttachedLockPage page;
  LockLeaseNumber free{};
  std::array<LockId, kLockLeaseCount> locks{};
  std::array<AccessMode, kLockLeaseCount> modes{};  // The executive checked the caller's.
  std::array<LockLeaseTerms, kLockLeaseCount> terms;
};
constinit ImageLocal<LockLeases> lock_leases;

LockLeases& CurrentLockLeases() {
  LockLeases& leases = *lock_leases;
  if (leases.joining != Joinings()) leases = {.joining = Joinings()};
  // A new executive may be unable to reach the page. If it can, it grants them again.
  if (std::exchange(leases.greeting, Greetings()) != Greetings()) leases.locks.fill(kNoLock);
  return leases;
}

// Null if there is none to be had, and then every conversion is a request.
AttachedLockPage OpenLockPage() {
  const Result<protocol::LockPageAddress> where = Call(protocol::OpenLockPage{});
  shmid_ds about{};
  if (!where.ok() || shmctl(where->segment, IPC_STAT, &about) != 0 ||
      about.shm_segsz != sizeof(LockPage)) {
    return nullptr;
  }
  void* address = shmat(where->segment, nullptr, 0);
  if (address == reinterpret_cast<void*>(-1)) return nullptr;
  AttachedLockPage page(static_cast<LockPage*>(address));
  madvise(address, sizeof(LockPage), MADV_DONTFORK);
  return page->stamp == where->stamp ? std::move(page) : nullptr;
}

void TakeUp(LockLeases& leases, const LockConversion& conversion, const LockLeaseTerms& terms) {
  const std::size_t index = Number(leases.free);
  std::replace(leases.locks.begin(), leases.locks.end(), conversion.lock, kNoLock);
  leases.locks[index] = conversion.lock;
  leases.modes[index] = CurrentMode();
  leases.terms[index] = terms;
  LockLease& lease = leases.page->leases[index];
  lease.holdings[0] = {conversion.terms.blocking, terms.value, conversion.terms.mode};
  std::uint32_t unused = 0;
  lease.state.compare_exchange_strong(unused, LockLease::kInUse);

  leases.free = After(leases.free);
  leases.locks[Number(leases.free)] = kNoLock;
  leases.page->leases[Number(leases.free)].state = 0;
}

}  // namespace

std::optional<LockReply> ConvertLeased(const LockConversion& conversion) {
  const ImageLock held;
  LockLeases& leases = CurrentLockLeases();
  const auto* found = std::find(leases.locks.begin(), leases.locks.end(), conversion.lock);
  if (found == leases.locks.end() || conversion.lock == kNoLock) return std::nullopt;
  const std::size_t index = found - leases.locks.begin();
  LockLease& lease = leases.page->leases[index];
  std::uint32_t state = lease.state;
  if ((state & ~LockLease::kSecond) != LockLease::kInUse || CurrentMode() > leases.modes[index]) {
    return std::nullopt;
  }
  LockHolding& spare = lease.holdings[~state & LockLease::kSecond];
  spare = lease.holdings[state & LockLease::kSecond];
  std::optional<LockReply> reply = ConvertUnderLease(leases.terms[index], conversion, spare);
  if (reply && !lease.state.compare_exchange_strong(state, state ^ LockLease::kSecond)) {
    reply.reset();
  }
  return reply;
}

Result<LockReply> ConvertByRequest(const LockConversion& conversion) {
  const ImageLock held;
  LockLeases& leases = CurrentLockLeases();
  if (!leases.page && ++leases.conversions % kConversionsBetweenTries == kConversionsBeforeLeases) {
    leases.page = OpenLockPage();
  }
  const auto offer = leases.page ? std::optional(leases.free) : std::nullopt;
  protocol::ConvertLock::Reply reply = TRY(Call(protocol::ConvertLock{conversion, offer}));
  // If the image has connected anew meanwhile, the next call forgets this too.
  if (reply.lease && leases.page) TakeUp(leases, conversion, *reply.lease);
  return std::move(reply.lock);
}

}  // namespace starlet
