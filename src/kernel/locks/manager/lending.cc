// Leases. Nothing that a holder claims is believed unless a request could have brought it about.

#include <bit>

#include "kernel/locks/manager/manager.h"

namespace starlet::kernel::locks {
namespace {

// A value that another lock could come to read must outlast both the holder and the executive, so
// it is changed only by a request. These hold throughout a lease, since any change ends it.
LockLeaseTerms TermsFor(const Lock& lock, const Resource& resource) {
  return {ModesOpenTo(lock, resource), /*may_change_value=*/resource.locks() == 1, resource.value};
}

}  // namespace

std::optional<LockLeaseTerms> Manager::Lend(LockId id, LockLeaseNumber lease) {
  const Lock& lock = state_.locks[SlotOf(id)];
  const Resource& resource = state_.resources[lock.resource];
  if (resource.queued() > 0 || resource.lent != Slot::kNone || lock.image == kNobody ||
      !lock.access.Allows(DomainAccess::kAll)) {
    return std::nullopt;
  }
  state_.locks.Edit(lock.slot()).lease = lease;
  state_.resources.Edit(lock.resource).lent = lock.slot();
  return TermsFor(lock, resource);
}

void Manager::Reclaim(const ResourceKey& key) {
  const Slot slot = state_.resources[key].lent;
  if (slot == Slot::kNone) return;
  Resource& resource = state_.resources.Edit(key);
  resource.lent = Slot::kNone;
  const Lock& lock = state_.locks[slot];
  const LockLeaseTerms terms = TermsFor(lock, resource);
  const auto [holding, unknown] = clients_.Recall(lock);
  if (unknown) {
    // It may still be converting, so it is taken to hold all that it could.
    if (terms.may_change_value) resource.value.validity = ValueBlock::Validity::kNone;
    const auto highest = static_cast<LockMode>(std::bit_width(Number(terms.modes)) - 1);
    return Hold(slot, highest, lock.blocking);
  }
  if (!holding || !Has(terms.modes, holding->mode)) return;
  Hold(slot, holding->mode, holding->blocking);
  if (terms.may_change_value) {
    resource.value = {FixedString<ValueBlock::kLong>(holding->value.bytes.view()),
                      std::min(holding->value.validity, ValueBlock::Validity::kNone)};
  }
}

}  // namespace starlet::kernel::locks
