// $GETLKI. A request is complete when the call returns, with or without the W.

#include "protocol/requests/locks.h"
#include "services/entry.h"
#include "services/item_list.h"
#include "services/notification.h"

namespace starlet {
namespace {

// A wildcard context is this, with the place in the lock table of the lock last found.
constexpr std::uint32_t kLockContext = 0xFEU << kLockSlotBits;
constexpr std::uint32_t kLockPlace = (1U << kLockSlotBits) - 1;

Result<LockReport> SelectLock(Caller<std::uint32_t> lkidadr) {
  if (!lkidadr.given()) return kNoMoreLock;
  const std::uint32_t given = TRY(lkidadr.Read());
  const bool resumed = (given & ~kLockPlace) == kLockContext;
  if (!resumed && given != 0 && given != UINT32_MAX) {
    return Call(protocol::DescribeLock{LockId{given}});
  }
  TRY(lkidadr.ProbeIfGiven());
  LockSearchStep step{.next = resumed ? (given & kLockPlace) + 1 : 0};
  while (!step.found) step = TRY(Call(protocol::SearchLocks{step.next}));
  TRY(lkidadr.Write(kLockContext | (step.next - 1)));
  return *step.found;
}

Result<ItemValue> LockItem(const LockReport& report, int code) {
  const LockSummary& lock = report.lock;
  const auto value = [&]() -> Result<ValueBlock> {
    if (!report.value) return kIllRsdm;
    return *report.value;
  };
  // clang-format off
  switch (code) {
    case LKI$_LOCKID:
    case LKI$_LKID:
    case LKI$_MSTLKID:
    case LKI$_REMLKID:      return Longword(lock.id);
    case LKI$_CSID:
    case LKI$_MSTCSID:      return Longword(0);  // There is no cluster.
    case LKI$_PID:          return Longword(lock.owner);
    case LKI$_PARENT:       return Longword(report.parent);
    case LKI$_LCKREFCNT:    return Longword(report.sublocks);
    case LKI$_RSBREFCNT:    return Longword(report.subresources);
    case LKI$_GRANTCOUNT:   return Longword(report.granted);
    case LKI$_CVTCOUNT:     return Longword(report.converting);
    case LKI$_WAITCOUNT:    return Longword(report.waiting);
    case LKI$_RESNAM:       return ItemValue(report.name.view());
    case LKI$_VALBLK:       return TRY(value()).Read(ValueBlock::kShort);
    case LKI$_XVALBLK:      return TRY(value()).Read(ValueBlock::kLong);
    case LKI$_XVALNOTVALID: return Longword(TRY(value()).validity != ValueBlock::Validity::kWhole);
    case LKI$_STATE:
      return BytesOf(STATEF{Number(lock.requested), Number(lock.granted), Number(lock.queue)});
    case LKI$_NAMSPACE:
      return Longword(Number(report.domain) | std::uint32_t{Number(report.name_mode)} << 16 |
                      (report.domain == DomainNumber::kSystem ? LKI$M_SYSNAM : 0));
    default:                return kBadParam;
  }
  // clang-format on
}

std::optional<LockRelation> RelationListedBy(int code) {
  if (code == LKI$_LOCKS) return LockRelation::kAll;
  if (code == LKI$_BLOCKING) return LockRelation::kBlockingIt;
  if (code == LKI$_BLOCKEDBY) return LockRelation::kBlockedByIt;
  return std::nullopt;
}

// Here a return length is a longword, with more than the length in it.
Status WriteReturnLength(const Item& item, std::size_t length, bool too_short,
                         std::uint32_t entry_length = 0) {
  return Caller<std::uint32_t>(item.last_field)
      .WriteIfGiven(static_cast<std::uint32_t>(length) | entry_length << 16 |
                    std::uint32_t{too_short} << 31);
}

Status WriteLockItem(const Item& item, const ItemValue& value) {
  TRY(Item{item.code, item.length, item.buffer}.Fill(value));
  return WriteReturnLength(item, std::min(value.size(), item.length), value.size() > item.length);
}

// Stores the entries that fit whole.
Status WriteLockList(const Item& item, LockId id, LockRelation relation) {
  const auto room =
      static_cast<std::uint32_t>(std::min<std::size_t>(item.length, UINT16_MAX) / LKI$K_LENGTH);
  // The lock may have gone since it was described, and then nothing is on its list.
  const Result<std::vector<LockSummary>> answer = Call(protocol::ListLocks{id, relation, room + 1});
  if (answer.status() != kIvLockId) TRY(answer.status());
  std::vector<LockSummary> list = answer.value_or({});
  const bool too_short = list.size() > room;
  if (too_short) list.pop_back();
  std::string bytes;
  for (const LockSummary& lock : list) {
    LKIDEF entry{};
    entry.lki$l_mstlkid = entry.lki$l_lkid = Number(lock.id);
    entry.lki$l_pid = Number(lock.owner);
    entry.lki$b_rqmode = Number(lock.requested);
    entry.lki$b_grmode = Number(lock.granted);
    entry.lki$b_queue = Number(lock.queue);
    bytes.append(BytesOf(entry), 0, LKI$K_LENGTH);
  }
  TRY(CopyOut(item.buffer, bytes.data(), bytes.size()));
  return WriteReturnLength(item, bytes.size(), too_short, LKI$K_LENGTH);
}

Status DescribeLock(Caller<std::uint32_t> lkidadr, ItemList itmlst) {
  const LockReport report = TRY(SelectLock(lkidadr));
  while (const std::optional<Item> item = TRY(itmlst.Next())) {
    const std::optional<LockRelation> relation = RelationListedBy(item->code);
    TRY(relation ? WriteLockList(*item, report.lock.id, *relation)
                 : WriteLockItem(*item, TRY(LockItem(report, item->code))));
  }
  return kNormal;
}

Status GetLockInformation(std::uint32_t efn, Caller<std::uint32_t> lkidadr, ItemList itmlst,
                          Caller<StatusBlock> iosb, Address astadr, std::uintptr_t astprm) {
  const Completion completion = TRY(BeginRequest(efn, iosb, astadr, astprm));
  return completion.Report(DescribeLock(lkidadr, itmlst));
}

}  // namespace

STARLET_ROUTINE(sys$getlki, GetLockInformation);
STARLET_ROUTINE(sys$getlkiw, GetLockInformation);

}  // namespace starlet
