// Wildcard contexts, and $PROCESS_SCAN.
#include "services/information/process_scan.h"

#include <map>
#include <memory>

#include "protocol/requests/process.h"
#include "runtime/image/image_local.h"
#include "runtime/link/attachment.h"
#include "runtime/link/lookup.h"
#include "services/entry.h"
#include "services/information/scan_criteria.h"

namespace starlet {
namespace {

constexpr Status kNoMoreProc{SS$_NOMOREPROC};
constexpr Status kIvSsRq{SS$_IVSSRQ};

// A context's high word is its kind. Its low word is a slot of the view, or a scan's number.
enum class Context : std::uint16_t {
  kStart = 0xFFFF,
  kWildcard = 0xFFFE,
  kThreads = 0xFFFD,
  kScan = 0xFFFC,
};

constexpr Context KindOf(Pid longword) { return static_cast<Context>(Number(longword) >> 16); }
constexpr std::uint16_t PlaceOf(Pid longword) { return static_cast<std::uint16_t>(longword); }
constexpr Pid LongwordOf(Context kind, std::uint32_t place) {
  return Pid{std::uint32_t{Number(kind)} << 16 | place};
}

struct Scan {
  ScanCriteria criteria;
  std::uint32_t next_slot = 0;
};
constinit ImageLocal<std::map<std::uint16_t, std::shared_ptr<Scan>>> scans;

// Threads are listed only once the executive has been made to look for them.
Status CountThreads(Pid process) { return Call(protocol::Describe{{process}}).status(); }

void CountAllThreads(const Asker& asker) {
  std::uint32_t slot = 0;
  for (Result<ThreadSummary> next = kNoPriv; next.ok() || next.status() == kNoPriv;) {
    next = NextInView(asker, slot, /*every_thread=*/false);
    if (next.ok()) CountThreads(next->thread).Ignore();
  }
}

Result<ThreadSummary> NextThread(const Asker& asker, std::uint16_t last_slot) {
  const std::optional<ThreadSummary> last = SummaryInSlot(last_slot);
  // The next thread most often has the next slot.
  const std::uint32_t slots = SharedView().slots_used;
  for (std::uint32_t step = 1; last && step <= slots; ++step) {
    const std::optional<ThreadSummary> next = SummaryInSlot((last_slot + step) % slots);
    if (next && next->process.pid == last->process.pid &&
        next->thread_index == last->thread_index + 1) {
      return Summarize({next->thread}, asker);
    }
  }
  return Status{SS$_NOMORETHREAD};
}

void FreeScan(Pid context) {
  const ImageLock lock;
  if (KindOf(context) == Context::kScan) scans->erase(PlaceOf(context));
}

std::shared_ptr<Scan> FindScan(Pid context) {
  const ImageLock lock;
  const auto found = scans->find(PlaceOf(context));
  return found == scans->end() ? nullptr : found->second;
}

// A scan shows only what the asker may see.
Result<ThreadSummary> NextMatch(const Asker& asker, Pid context, bool every_thread) {
  const std::shared_ptr<Scan> scan = FindScan(context);
  if (!scan) return kNoMoreProc;
  every_thread |= scan->criteria.every_thread();
  if (every_thread && scan->next_slot == 0) CountAllThreads(asker);
  for (;;) {
    Result<ThreadSummary> next = NextInView(asker, scan->next_slot, every_thread);
    if (next.status() == kNoMoreProc) FreeScan(context);
    if (next.ok() ? scan->criteria.Match(*next, asker) : next.status() != kNoPriv) return next;
  }
}

Status ProcessScan(Caller<Pid> pidctx, ItemList itmlst) {
  if (!pidctx.given()) return kIvSsRq;
  TRY(pidctx.ProbeIfGiven());
  TRY(Attach());
  FreeScan(TRY(pidctx.Read()));
  TRY(pidctx.Write(kNobody));
  if (!itmlst.given()) return kNormal;
  auto scan = std::make_shared<Scan>(Scan{TRY(ScanCriteria::Read(itmlst))});

  // Numbers are used in turn, so that a context that has been freed stays so.
  static std::uint16_t last_number = 0;
  const ImageLock lock;
  if (scans->size() > UINT16_MAX) return kInsfMem;
  while (!scans->try_emplace(++last_number, scan).second) {
  }
  return pidctx.Write(LongwordOf(Context::kScan, last_number));
}

}  // namespace

Result<ThreadSummary> NextInView(const Asker& asker, std::uint32_t& slot, bool every_thread) {
  while (slot < SharedView().slots_used) {
    const std::optional<ThreadSummary> found = SummaryInSlot(slot++);
    if (!found || (!every_thread && found->thread != found->process.pid)) continue;
    Result<ThreadSummary> checked = Summarize({found->thread}, asker);
    if (checked.status() != kNonExpr && checked.status() != Status{SS$_NOSUCHTHREAD})
      return checked;
  }
  return kNoMoreProc;
}

Result<ThreadSummary> ScanNext(const Asker& asker, Caller<Pid> context, bool every_thread) {
  const Pid longword = TRY(context.Read());
  switch (KindOf(longword)) {
    case Context::kStart:
    case Context::kWildcard: {
      std::uint32_t slot = KindOf(longword) == Context::kStart ? 0 : PlaceOf(longword);
      if (every_thread && slot == 0) CountAllThreads(asker);
      Result<ThreadSummary> next = NextInView(asker, slot, every_thread);
      TRY(context.Write(LongwordOf(Context::kWildcard, slot)));
      return next;
    }
    case Context::kThreads: {
      const ThreadSummary next = TRY(NextThread(asker, PlaceOf(longword)));
      TRY(context.Write(LongwordOf(Context::kThreads, next.slot)));
      return next;
    }
    case Context::kScan:
      return NextMatch(asker, longword, every_thread);
  }
  return kNonExpr;
}

Status ScanThreadsAfter(Caller<Pid> context, const ThreadSummary& thread) {
  TRY(CountThreads(thread.process.pid));
  return context.WriteIfGiven(LongwordOf(Context::kThreads, thread.slot));
}

STARLET_ROUTINE(sys$process_scan, ProcessScan);

}  // namespace starlet
