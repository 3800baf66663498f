// $GETJPI. A request is complete when the call returns, with or without the W.

#include "runtime/link/lookup.h"
#include "services/entry.h"
#include "services/information/process_items.h"
#include "services/information/process_scan.h"
#include "services/item_list.h"
#include "services/notification.h"
#include "services/selector.h"

namespace starlet {
namespace {

// The control flags, if any, come first. Only JPI$M_THREAD matters, since no item is out of reach.
Result<std::uint32_t> TakeControlFlags(ItemList& list) {
  ItemList rest = list;
  const std::optional<Item> first = TRY(rest.Next());
  if (!first || first->code != JPI$_GETJPI_CONTROL_FLAGS) return 0U;
  list = rest;
  return first->ReadLongword();
}

Result<ThreadSummary> SelectSubject(const Asker& asker, Caller<Pid> pidadr, Descriptor prcnam,
                                    bool every_thread) {
  const Selector target = TRY(ReadTarget(pidadr, prcnam));
  if (IsScanContext(target.pid)) return ScanNext(asker, pidadr, every_thread);
  Result<ThreadSummary> found = Summarize(target, asker);
  if (found.ok())
    TRY(every_thread ? ScanThreadsAfter(pidadr, *found) : pidadr.WriteIfGiven(found->thread));
  return found;
}

Status FillItems(ItemList itmlst, Subject subject) {
  while (const std::optional<Item> item = TRY(itmlst.Next())) {
    TRY(item->Fill(TRY(subject.Item(item->code, item->length))));
  }
  return kNormal;
}

Status DescribeProcess(Caller<Pid> pidadr, Descriptor prcnam, ItemList itmlst) {
  const bool every_thread = (TRY(TakeControlFlags(itmlst)) & JPI$M_THREAD) != 0;
  const bool scanning = IsScanContext(TRY(pidadr.ReadOr(kNobody)));
  const Asker asker = ThisAsker();
  for (;;) {
    const ThreadSummary summary = TRY(SelectSubject(asker, pidadr, prcnam, every_thread));
    const Status status = FillItems(itmlst, Subject(summary, asker));
    if (status != kNonExpr || !scanning) return status;  // A scan passes over one that has gone.
  }
}

Status GetProcessInformation(std::uint32_t efn, Caller<Pid> pidadr, Descriptor prcnam,
                             ItemList itmlst, Caller<StatusBlock> iosb, Address astadr,
                             std::uintptr_t astprm) {
  const Completion completion = TRY(BeginRequest(efn, iosb, astadr, astprm, kExAstLm));
  return completion.Report(DescribeProcess(pidadr, prcnam, itmlst));
}

}  // namespace

STARLET_ROUTINE(sys$getjpi, GetProcessInformation);
STARLET_ROUTINE(sys$getjpiw, GetProcessInformation);

}  // namespace starlet
