// $ENQ, $ENQW, $DEQ and $SET_RESOURCE_DOMAIN.

#include <statedef.h>

#include "protocol/requests/locks.h"
#include "runtime/locks/blocking_asts.h"
#include "runtime/locks/lock_leases.h"
#include "services/entry.h"
#include "services/notification.h"

namespace starlet {
namespace {

// A lock status block is laid out as an I/O status block, with the value block after it. This one
// has been probed, once: to probe memory that is not on the stack costs more than a conversion.
class LockStatusBlock {
 public:
  static Result<LockStatusBlock> At(Address address, LockFlags flags) {
    TRY(ProbeWrite(address, sizeof(StatusBlock) + flags.value_size()));
    return LockStatusBlock(address, flags.value_size());
  }

  Buffer value_buffer() const { return {address_ + sizeof(StatusBlock), value_size_}; }
  std::string value() const { return {bytes() + sizeof(StatusBlock), value_size_}; }

  LockId lock() const {
    StatusBlock block;
    std::memcpy(&block, bytes(), sizeof block);
    return LockId{block.information};
  }

  void StoreGrant(const LockReply& reply) const {
    reply.value.copy(bytes() + sizeof(StatusBlock), value_size_);
    StoreProbed(address_,
                {static_cast<std::uint16_t>(reply.status.value()), 0, Number(reply.lock)});
  }

 private:
  LockStatusBlock(Address address, std::size_t value_size)
      : address_(address), value_size_(value_size) {}

  char* bytes() const { return static_cast<char*>(PointerTo(address_)); }

  Address address_;
  std::size_t value_size_;
};

// How a call of $ENQ is to end.
struct LockCall {
  Completion completion;
  LockStatusBlock lksb;
  Awaited awaited;

  // Acts on the answer to a request that is not queued. A refusal leaves the status block alone.
  Status Conclude(const LockReply& reply, const LockTerms& terms) const {
    const bool granted = reply.disposition == LockDisposition::kGranted;
    const bool silent = terms.flags.HasAny(LCK$M_SYNCSTS);
    if (granted) lksb.StoreGrant(reply);
    if (granted && !silent) completion.Notify();
    if (reply.blocking) NoteBlocking({reply.lock, terms.blocking});
    if (!granted) return kNotQueued;
    return silent ? Status{SS$_SYNCH} : kNormal;
  }

  // `ask` sends the request of which `terms` are part.
  template <typename Ask>
  Status Submit(LockTerms& terms, Ask ask) const {
    PendingRequest pending(completion, awaited, lksb.value_buffer());
    terms.ticket = pending.ticket();
    {
      // No other thread may take the lock's next event before this one has acted on the answer.
      const ImageLock held;
      const LockReply reply = TRY(ask());
      if (reply.disposition != LockDisposition::kQueued) return Conclude(reply, terms);
      pending.Accept(kNormal).Ignore();
      pending.StoreMeanwhile({.information = Number(reply.lock)});
    }
    if (awaited == Awaited::kYes) pending.Await(SCH$C_LEF, ~BitOf(completion.flag)).Ignore();
    return kNormal;
  }

  Status Convert(const LockTerms& terms) const {
    LockConversion conversion{terms, lksb.lock(), lksb.value()};
    if (const std::optional<LockReply> reply = ConvertLeased(conversion)) {
      return Conclude(*reply, terms);
    }
    return Submit(conversion.terms, [&] { return ConvertByRequest(conversion); });
  }
};

Result<ResourceName> ReadResourceName(Descriptor resnam) {
  const Descriptor::Extent extent = TRY(resnam.ReadExtent());
  if (extent.length == 0 || extent.length > ResourceName::kLongest) return Status{SS$_IVBUFLEN};
  return ResourceName(TRY(ReadBytes(extent.data, extent.length)));
}

template <Awaited kAwaited>
Status Enqueue(std::uint32_t efn, std::uint32_t lkmode, Caller<StatusBlock> lksb,
               std::uint32_t flags, Descriptor resnam, LockId parid, Address astadr,
               std::uintptr_t astprm, Address blkast, std::uint32_t acmode, AssociationId rsdm_id) {
  TRY(Attach());
  const bool converting = (flags & LCK$M_CONVERT) != 0;
  Completion completion{TRY(FlagNumbered(efn)), {}, astadr, astprm, /*takes_quota=*/converting};
  TRY(completion.Begin());
  completion.iosb = lksb;  // Which is not to be cleared
  if (lkmode >= kLockModeCount) return kBadParam;
  LockTerms terms{.mode = static_cast<LockMode>(lkmode),
                  .flags = {flags},
                  .blocking = BlockingAstFor(blkast, astprm)};
  terms.blocking.yields = terms.flags.HasAny(LCK$M_NODLCKBLK);
  TRY(terms.Check(converting, CurrentMode()));
  const LockCall call{completion, TRY(LockStatusBlock::At(lksb.address(), terms.flags)), kAwaited};
  if (converting) return call.Convert(terms);
  if (rsdm_id == AssociationId::kFiles) return Status{SS$_NODOMAIN};

  protocol::RequestLock request{
      {terms, TRY(ReadResourceName(resnam)), parid, ModeOf(acmode), rsdm_id}};
  return call.Submit(request.lock.terms, [&] { return Call(request); });
}

Status Dequeue(LockId lkid, Address valblk, std::uint32_t acmode, std::uint32_t flags) {
  protocol::ReleaseLock request{{lkid, {flags}, ModeOf(acmode)}};
  if (valblk != Address{} && (flags & LCK$M_DEQALL) == 0) {
    const std::size_t size = flags & LCK$M_XVALBLK ? ValueBlock::kLong : ValueBlock::kShort;
    request.release.value = TRY(ReadBytes(valblk, size));
  }
  return Call(request);
}

Status SetResourceDomain(std::uint32_t func, Caller<AssociationId> rsdm_id,
                         std::uint32_t domain_number, std::uint32_t /*nullarg*/,
                         std::uint32_t access, std::uint32_t acmode) {
  if (!rsdm_id.given()) return kBadParam;
  if (func == RSDM$_LEAVE) return Call(protocol::LeaveDomain{TRY(rsdm_id.Read())});
  if (func != RSDM$_JOIN_DOMAIN || domain_number > UINT16_MAX || access > DomainAccess::kAll) {
    return kBadParam;
  }
  TRY(rsdm_id.ProbeIfGiven());
  return rsdm_id.Write(TRY(Call(protocol::JoinDomain{static_cast<DomainNumber>(domain_number),
                                                     {static_cast<std::uint8_t>(access)},
                                                     ModeOf(acmode)})));
}

}  // namespace

STARLET_ROUTINE(sys$enq, Enqueue<Awaited::kNo>);
STARLET_ROUTINE(sys$enqw, Enqueue<Awaited::kYes>);
STARLET_ROUTINE(sys$deq, Dequeue);
STARLET_ROUTINE(sys$set_resource_domain, SetResourceDomain);

}  // namespace starlet
