// SHOW LOCKS, an extension.
#include "dcl/session/session.h"
#include "text/lock_listing.h"

namespace starlet::dcl {
namespace {

struct LockItem {
  std::uint16_t length = 0;
  std::uint16_t code = 0;
  void* buffer = nullptr;
  std::uint32_t* return_length = nullptr;
};

// `selector` is a lock's id, or a wildcard context.
Result<LockReport> FetchLock(std::uint32_t& selector) {
  LockReport report;
  STATEF state{};
  NAMSPACE space{};
  char name[ResourceName::kLongest];
  std::uint32_t length = 0;
  LockItem items[] = {{sizeof(LockId), LKI$_LOCKID, &report.lock.id},
                      {sizeof(Pid), LKI$_PID, &report.lock.owner},
                      {sizeof(LockId), LKI$_PARENT, &report.parent},
                      {sizeof state, LKI$_STATE, &state},
                      {sizeof space, LKI$_NAMSPACE, &space},
                      {sizeof name, LKI$_RESNAM, name, &length},
                      {}};
  TRY(StatusOf(sys$getlkiw(EFN$C_ENF, &selector, items)));
  report.lock.requested = LockMode{state.lki$b_state_rqmode};
  report.lock.granted = LockMode{state.lki$b_state_grmode};
  report.lock.queue = LockQueue{state.lki$b_state_queue};
  report.name = ResourceName({name, length});
  report.domain = DomainNumber{space.lki$w_group};
  report.name_mode = ModeOf(space.lki$b_rmod);
  return report;
}

class LocksByService final : public LockSource {
 public:
  std::optional<LockReport> Describe(LockId id) override {
    std::uint32_t selector = Number(id);
    const Result<LockReport> report = FetchLock(selector);
    return report.ok() ? std::optional(*report) : std::nullopt;
  }

  std::vector<LockSummary> BlockersOf(LockId id, std::uint32_t most) override {
    std::string bytes(most * LKI$K_LENGTH, '\0');
    std::uint32_t length = 0;
    LockItem items[] = {
        {static_cast<std::uint16_t>(bytes.size()), LKI$_BLOCKING, bytes.data(), &length}, {}};
    std::vector<LockSummary> blockers;
    if (!StatusOf(sys$getlkiw(EFN$C_ENF, &id, items)).ok()) return blockers;
    for (std::size_t at = 0; at < (length & UINT16_MAX); at += LKI$K_LENGTH) {
      const auto entry = ItemValue(bytes.substr(at, LKI$K_LENGTH)).As<LKIDEF>();
      blockers.push_back({LockId{entry.lki$l_lkid}, Pid{entry.lki$l_pid},
                          LockMode{entry.lki$b_rqmode}, LockMode{entry.lki$b_grmode},
                          LockQueue{entry.lki$b_queue}});
    }
    return blockers;
  }

  // One may see a lock and not be allowed to see its process.
  std::string Identify(Pid process) override {
    char name[ProcessName::kLongest];
    std::uint32_t length = 0;
    LockItem items[] = {{sizeof name, JPI$_PRCNAM, name, &length}, {}};
    std::string shown = FormatPid(process);
    if (StatusOf(sys$getjpiw(EFN$C_ENF, &process, 0, items)).ok() && length > 0) {
      (shown += ' ').append(name, length);
    }
    return shown;
  }
};

Outcome ShowLocks(Session& session, const Command& command) {
  const Pid owner = command.Has("IDENTIFICATION") ? TargetOf(command).pid : kNobody;
  std::vector<LockReport> locks;
  for (std::uint32_t context = 0;;) {
    const Result<LockReport> report = FetchLock(context);
    if (report.status() == kNoMoreLock) break;
    Check(report.status());
    if (owner != kNobody && report->lock.owner != owner) continue;
    if (command.Has("WAITING") && report->lock.queue == LockQueue::kGranted) continue;
    locks.push_back(*report);
  }
  LocksByService source;
  for (const std::string& line : ListLocks(locks, source)) session.Print("%s", line);
  return kDone;
}

}  // namespace

void AddShowLocks(Session& session) {
  session.dcl.Add(session, Commands{{"SHOW LOCKS", Utility<ShowLocks>}});
}

}  // namespace starlet::dcl
