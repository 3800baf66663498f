#include "kernel/process/selection.h"

#include <algorithm>
#include <string_view>

#include "kernel/process/threads.h"
#include "model/node.h"

namespace starlet::kernel {
namespace {

constexpr Status kNoSuchThread{SS$_NOSUCHTHREAD};

// Names are looked up in the caller's group alone, whatever its privileges. The whole string is
// tried as a name before it is taken for NODE::NAME.
Result<Pid> FindByName(const Kernel& k, Uic uic, std::string_view name) {
  const bool fits = name.size() <= ProcessName::kLongest;
  if (const Pid* pid = fits ? k.db.names.Find({uic.group, ProcessName(name)}) : nullptr) {
    return *pid;
  }
  const std::size_t colons = name.find("::");
  if (colons == std::string_view::npos) return fits ? kNonExpr : kIvLogNam;
  if (!NamesNode(name.substr(0, colons), k.config.hardware.node)) return kNoSuchNode;
  name.remove_prefix(colons + 2);
  return name.empty() ? kIvLogNam : FindByName(k, uic, name);
}

Result<Target> FindByPid(Kernel& k, const Actor& actor, Pid id) {
  if (const Member* member = k.db.members.Find(id)) return Target{member->process, member->process};
  if (k.db.processes.Has(id)) return Target{id, id};

  // Any other number can only be a further thread of some process.
  Pid process = actor.process;
  if (const Thread* known = k.db.threads.Find(id)) {
    process = known->process;
    TakeCensus(k, process);
    if (k.db.threads.Has(id)) return Target{k.db.threads[id].process, id};
  }
  if (const Member* member = k.db.members.Find(k.host.ProcessOf(id))) process = member->process;
  if (process == kNobody) return kNonExpr;
  TakeCensus(k, process);
  if (k.db.threads.Has(id)) return Target{k.db.threads[id].process, id};
  const std::vector<Pid>& departed = k.db.processes[process].departed;
  return std::find(departed.begin(), departed.end(), id) == departed.end() ? kNonExpr
                                                                           : kNoSuchThread;
}

Result<Target> Find(Kernel& k, const Actor& actor, const Selector& selector) {
  if (selector.is_self()) {
    const Thread* known = k.db.threads.Find(actor.thread);
    if (known != nullptr && known->process == actor.process) {
      return Target{actor.process, actor.thread};
    }
    return FindByPid(k, actor, actor.thread);
  }
  if (selector.pid != kNobody) return FindByPid(k, actor, selector.pid);
  const Pid named = TRY(FindByName(k, actor.identity.uic, selector.name.view()));
  return Target{named, named};
}

}  // namespace

Result<Target> Select(Kernel& k, const Actor& actor, const Selector& selector) {
  const Target target = TRY(Find(k, actor, selector));
  const Process& process = k.db.processes[target.process];
  TRY(CheckControl(actor.identity, actor.privileges, process.identity));
  return target;
}

}  // namespace starlet::kernel
