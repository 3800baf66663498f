// SET PROCESS.
#include <capdef.h>
#include <ppropdef.h>
#include <starlet_ext.h>

#include "dcl/commands/cpu/masks.h"
#include "dcl/commands/process/privileges.h"
#include "dcl/commands/process/service_log.h"
#include "dcl/session/session.h"
#include "model/process.h"

namespace starlet::dcl {
namespace {

// Each qualifier is checked and turned into a change before any change is made.
using Change = std::function<void()>;

struct Request {
  Session& session;
  const Command& command;
  Target target;
  Status status = *kDone;  // Becomes a warning if a change is made only in part.
};

Change SetProperty(std::vector<std::uint32_t> properties, std::uint64_t value) {
  return [properties = std::move(properties), value] {
    for (const std::uint32_t property : properties) {
      Check(sys$set_process_propertiesw(0, 0, 0, property, value));
    }
  };
}

Change Affinity(Request& request) {
  const MaskChange<CpuSet> change = ReadAffinityChange(request.command);
  return [&request, change] {
    if (change.select.empty()) return;
    Check(ChangeAffinity(request.target, change.select, change.modify,
                         request.command.Has("PERMANENT")));
  };
}

Change Capability(Request& request) {
  const MaskChange<std::uint64_t> change = ReadCapabilityChange(request.command);
  const std::uint64_t flags = (request.command.Has("PERMANENT") ? CAP$M_FLAG_PERMANENT : 0) |
                              (request.command.Has("GLOBAL") ? CAP$M_FLAG_DEFAULT_ONLY : 0);
  return [&request, change, flags] {
    if (change.select == 0) return;
    Check(request.target.Call([&](auto pid, auto name) {
      return sys$process_capabilities(pid, name, &change.select, &change.modify, nullptr, &flags);
    }));
  };
}

// A change that is one service, whose first arguments choose the target.
template <typename Service>
Change OnTarget(Request& request, Service service) {
  return [&request, service] { Check(request.target.Call(service)); };
}

Change AutoUnshelve(Request& request) {
  const bool off = request.command.Negates("AUTO_UNSHELVE");
  return OnTarget(request, [off](auto pid, auto name) { return sys$setshlv(pid, name, off); });
}

Change CaseLookup(Request& request) {
  const bool blind = request.command.Text("CASE_LOOKUP") == "BLIND";
  return SetProperty({PPROP$C_CASE_LOOKUP_PERM, PPROP$C_CASE_LOOKUP_TEMP},
                     blind ? PPROP$K_CASE_BLIND : PPROP$K_CASE_SENSITIVE);
}

Change Dump(Request& request) {
  const unsigned action = request.command.Negates("DUMP")         ? STARLET$K_DUMP_NEVER
                          : request.command.Text("DUMP") == "NOW" ? STARLET$K_DUMP_NOW
                                                                  : STARLET$K_DUMP_ON_FAILURE;
  return OnTarget(request,
                  [action](auto pid, auto name) { return starlet$dump(pid, name, action); });
}

Change KernelThreadLimit(Request& request) {
  return SetProperty({PPROP$C_KERNEL_THREAD_LIMIT},
                     ParseNumber(request.command.Text("KERNEL_THREAD_LIMIT")));
}

Change Name(Request& request) {
  return [name = request.command.Text("NAME")] { Check(sys$setprn(Described(name).get())); };
}

Change ParseStyle(Request& request) {
  const bool extended = request.command.Text("PARSE_STYLE") == "EXTENDED";
  return SetProperty({PPROP$C_PARSE_STYLE_PERM, PPROP$C_PARSE_STYLE_TEMP},
                     extended ? PARSE_STYLE$C_EXTENDED : PARSE_STYLE$C_TRADITIONAL);
}

Change BasePriority(Request& request) {
  const std::uint32_t priority = ParseNumber(request.command.Text("PRIORITY"), 0, kHighestPriority);
  return OnTarget(request,
                  [priority](auto pid, auto name) { return sys$setpri(pid, name, priority); });
}

Change PrivilegeList(Request& request) {
  return [&request, change = PrivilegeChange(request.command.List("PRIVILEGES"))] {
    if (SetPrivileges(change) == Status{SS$_NOTALLPRIV}) {
      request.status = WithSeverity(SS$_NOTALLPRIV, STS$K_WARNING);
    }
  };
}

Change HomeRad(Request& request) {
  return SetProperty({PPROP$C_HOME_RAD}, request.command.Number("RAD.HOME"));
}

Change ResourceWait(Request& request) {
  return [off = request.command.Negates("RESOURCE_WAIT")] { Check(sys$setrwm(off)); };
}

Change Resume(Request& request) {
  return OnTarget(request, [](auto pid, auto name) { return sys$resume(pid, name); });
}

Change SchedulingClass(Request& request) {
  return OnTarget(request, [text = request.command.Text("SCHEDULING_CLASS")](auto pid, auto name) {
    return starlet$set_scheduling_class(pid, name, Described(text).unless_empty());
  });
}

Change Logging(Request& request) {
  return [&request, change = ServiceLog::Request(request.command.List("SSLOG"))] {
    request.session.service_log.Change(change);
  };
}

// A hard suspension can be asked for only from an inner mode.
int SuspendHard(std::uint32_t* pidadr, void* prcnam) { return sys$suspnd(pidadr, prcnam, 1); }

Change Suspend(Request& request) {
  if (request.command.Negates("SUSPEND")) return Resume(request);
  return OnTarget(request,
                  [hard = request.command.Text("SUSPEND") == "KERNEL"](auto pid, auto name) {
                    if (!hard) return sys$suspnd(pid, name);
                    const std::uintptr_t arguments[] = {2, reinterpret_cast<std::uintptr_t>(pid),
                                                        reinterpret_cast<std::uintptr_t>(name)};
                    return sys$cmkrnl(SuspendHard, arguments);
                  });
}

Change Swapping(Request& request) {
  return [off = request.command.Negates("SWAPPING")] { Check(sys$setswm(off)); };
}

Change Symlink(Request& request) {
  const std::string keyword = request.command.Text("SYMLINK");
  return SetProperty({PPROP$C_SEARCH_SYMLINK_PERM, PPROP$C_SEARCH_SYMLINK_TEMP},
                     keyword == "NOWILDCARD"   ? PPROP$K_SEARCH_SYMLINK_NONE
                     : keyword == "NOELLIPSIS" ? PPROP$K_SEARCH_SYMLINK_NOELLIPS
                                               : PPROP$K_SEARCH_SYMLINK_ALL);
}

Change TokenSize(Request& request) {
  return SetProperty({PPROP$C_TOKEN}, request.command.Text("TOKEN") == "EXTENDED");
}

Change Units(Request& request) {
  return SetProperty({PPROP$C_UNITS}, request.command.Text("UNITS") == "BYTES");
}

enum class Reach { kAnyProcess, kOwnProcess };

struct Setting {
  std::string_view qualifier;
  Reach reach;
  Change (*prepare)(Request&);
};

// In the order of the changes: privileges may allow the others, and a suspension would delay them.
constexpr Setting kSettings[] = {
    {"PRIVILEGES", Reach::kOwnProcess, PrivilegeList},
    {"AFFINITY", Reach::kAnyProcess, Affinity},
    {"AUTO_UNSHELVE", Reach::kAnyProcess, AutoUnshelve},
    {"CAPABILITY", Reach::kAnyProcess, Capability},
    {"CASE_LOOKUP", Reach::kOwnProcess, CaseLookup},
    {"DUMP", Reach::kAnyProcess, Dump},
    {"KERNEL_THREAD_LIMIT", Reach::kOwnProcess, KernelThreadLimit},
    {"NAME", Reach::kOwnProcess, Name},
    {"PARSE_STYLE", Reach::kOwnProcess, ParseStyle},
    {"PRIORITY", Reach::kAnyProcess, BasePriority},
    {"RAD", Reach::kOwnProcess, HomeRad},
    {"RESOURCE_WAIT", Reach::kOwnProcess, ResourceWait},
    {"RESUME", Reach::kAnyProcess, Resume},
    {"SCHEDULING_CLASS", Reach::kAnyProcess, SchedulingClass},
    {"SSLOG", Reach::kOwnProcess, Logging},
    {"SWAPPING", Reach::kOwnProcess, Swapping},
    {"SYMLINK", Reach::kOwnProcess, Symlink},
    {"TOKEN", Reach::kOwnProcess, TokenSize},
    {"UNITS", Reach::kOwnProcess, Units},
    {"SUSPEND", Reach::kAnyProcess, Suspend},
};

void CheckCombination(const Command& command) {
  command.AllowOneOf({"SUSPEND", "RESUME"});
  if (command.Has("AFFINITY") || command.Has("CAPABILITY")) {
    command.AllowOneOf({"AFFINITY", "CAPABILITY"});
  }
  for (const std::string_view secondary : {"SET", "CLEAR", "PERMANENT", "GLOBAL"}) {
    const bool has_primary =
        command.Mentions("CAPABILITY") || (command.Mentions("AFFINITY") && secondary != "GLOBAL");
    if (command.Has(secondary) && !has_primary) Fail(CLI$_CONFLICT, secondary);
  }
}

Outcome SetProcess(Session& session, const Command& command) {
  CheckCombination(command);
  Request request{session, command, TargetOf(command)};
  std::vector<Change> changes;
  std::string_view own_only;
  for (const Setting& setting : kSettings) {
    if (!command.Mentions(setting.qualifier)) continue;
    changes.push_back(setting.prepare(request));
    if (setting.reach == Reach::kOwnProcess) own_only = setting.qualifier;
  }

  // By its PID from here on, since the name may be changed, or may start with a node's.
  request.target = {ProcessInfo::Of(request.target, {JPI$_PID})[JPI$_PID].As<Pid>()};
  if (!own_only.empty() && request.target.pid != OwnItem(JPI$_PID).As<Pid>()) {
    throw Failure{.status = Status{CLI$_CONFLICT},
                  .heading = "%SET-W-OWNPROC, /" + std::string(own_only) +
                             " applies only to the current process"};
  }
  for (const Change& change : changes) {
    change();
    session.dcl.style = StyleOfProcess();
  }
  Check(request.status);
  return kDone;
}

}  // namespace

void AddSetProcess(Session& session) {
  session.dcl.Add(session, Commands{{"SET PROCESS", Utility<SetProcess>}});
}

}  // namespace starlet::dcl
