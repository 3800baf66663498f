#include "kernel/locks/leases.h"

#include <cstring>

#include "kernel/locks/local_manager.h"
#include "kernel/locks/tables.h"

namespace starlet::kernel::locks {
namespace {

using protocol::LockLease;
using protocol::LockPage;

// Linux has 4096 segments for everyone, unless it is told otherwise.
constexpr std::size_t kMostLockPages = 1024;

LockPage* PageOf(Kernel& k, Pid image) { return static_cast<LockPage*>(k.host.SegmentOf(image)); }

// The image may have put any bytes there, and may still be at it.
LockHolding CopyOf(const LockHolding& shared) {
  LockHolding holding;
  std::memcpy(&holding, &shared, sizeof holding);
  std::uint8_t yields = 0;
  std::memcpy(&yields, &holding.blocking.yields, sizeof yields);
  holding.blocking.yields = yields != 0;
  holding.blocking.mode = ModeOf(Number(holding.blocking.mode));
  return holding;
}

}  // namespace

Result<protocol::LockPageAddress> OpenLockPage(Kernel& k, const Actor& actor) {
  auto& pages = k.db[kLockPages];
  if (pages.Has(actor.image)) return kBadParam;
  if (pages.size() >= kMostLockPages) return kInsfMem;
  const Segment segment = TRY(k.host.MakeSegment(actor.image, actor.user, sizeof(LockPage)));
  pages.Edit(actor.image) = segment;
  const auto stamp = static_cast<std::uint64_t>(k.host.Uptime().count());
  PageOf(k, actor.image)->stamp = stamp;
  return protocol::LockPageAddress{segment.id, stamp};
}

void ReopenLockPages(Kernel& k) {
  for (const auto& [image, segment] : k.db[kLockPages]) {
    k.host.ReopenSegment(image, segment, sizeof(LockPage));
  }
}

void CloseLockPage(Kernel& k, Pid image) {
  k.db[kLockPages].Erase(image);
  k.host.CloseSegment(image);
}

std::optional<LockLeaseTerms> GrantLease(Kernel& k, Pid image, LockLeaseNumber lease, LockId lock) {
  auto& leases = k.db[kLeases];
  if (!k.db[kLockPages].Has(image) || PageOf(k, image) == nullptr || leases.Has({image, lease})) {
    return std::nullopt;
  }
  LocalManager manager(k);
  const std::optional<LockLeaseTerms> terms = manager->Lend(lock, lease);
  if (!terms) return std::nullopt;
  leases.Edit({image, lease}) = lock;
  // The image will write over the next one, which is safe only once its end has been saved.
  if (const LockId* oldest = leases.Find({image, After(lease)})) {
    manager->Reclaim(k.db[kLocks][SlotOf(*oldest)].resource);
  }
  return terms;
}

Recalled EndLease(Kernel& k, Pid image, LockLeaseNumber lease) {
  k.db[kLeases].Erase({image, lease});
  LockPage* page = PageOf(k, image);
  if (page == nullptr) return {.unknown = true};
  LockLease& shared = page->leases[Number(lease)];
  // An addition is one instruction, where setting the bit is a loop that the image could prolong.
  std::uint32_t state = shared.state;
  if ((state & LockLease::kRecalled) == 0) state = shared.state.fetch_add(LockLease::kRecalled);
  if ((state & LockLease::kInUse) == 0) return {};
  return {CopyOf(shared.holdings[state & LockLease::kSecond])};
}

}  // namespace starlet::kernel::locks
