// RUN: an image in this process or, given any qualifier but /NODEBUG, in a new one.
#include <pqldef.h>
#include <prcdef.h>

#include "dcl/commands/cpu/masks.h"
#include "dcl/commands/cpu/placement.h"
#include "dcl/commands/process/privileges.h"
#include "dcl/lexicals/times.h"
#include "dcl/session/image.h"
#include "model/process.h"
#include "model/quota_list.h"

namespace starlet::dcl {
namespace {

struct QuotaQualifier {
  std::string_view name;
  Quota quota;
};

constexpr QuotaQualifier kQuotaQualifiers[] = {
    {"AST_LIMIT", Quota::kAsts},
    {"BUFFER_LIMIT", Quota::kBufferBytes},
    {"ENQUEUE_LIMIT", Quota::kLocks},
    {"EXTENT", Quota::kWorkingSetExtent},
    {"FILE_LIMIT", Quota::kOpenFiles},
    {"IO_BUFFERED", Quota::kBufferedIo},
    {"IO_DIRECT", Quota::kDirectIo},
    {"JOB_TABLE_QUOTA", Quota::kJobTableBytes},
    {"MAXIMUM_WORKING_SET", Quota::kWorkingSetQuota},
    {"PAGE_FILE", Quota::kPageFile},
    {"QUEUE_LIMIT", Quota::kTimers},
    {"SUBPROCESS_LIMIT", Quota::kSubprocesses},
    {"TIME_LIMIT", Quota::kCpuTime},
    {"WORKING_SET", Quota::kWorkingSetDefault},
};

struct FlagQualifier {
  std::string_view name;
  bool when_negated;
  std::uint32_t flag;
};

constexpr FlagQualifier kFlagQualifiers[] = {
    {"ACCOUNTING", true, PRC$M_NOACNT},
    {"DETACHED", false, PRC$M_DETACH},
    {"DUMP", false, PRC$M_IMGDMP},
    {"RESOURCE_WAIT", true, PRC$M_SSRWAIT},
    {"SERVICE_FAILURE", false, PRC$M_SSFEXCU},
    {"SWAPPING", true, PRC$M_PSWAPM},
};

QuotaList QuotasOf(const Command& command) {
  QuotaList list;
  for (const auto& [name, quota] : kQuotaQualifiers) {
    if (!command.Has(name)) continue;
    if (quota != Quota::kCpuTime) {
      list.Add(quota, ParseNumber(command.Text(name)));
      continue;
    }
    const auto limit = std::chrono::ceil<CpuTicks>(ParseInterval(command.Text(name)));
    if (limit.count() > INT32_MAX) Fail(CLI$_IVDTIME, command.Text(name));
    list.Add(quota, static_cast<std::uint32_t>(limit.count()));
  }
  return list;
}

std::uint32_t FlagsOf(const Command& command) {
  std::uint32_t flags = command.Has("KERNEL_THREAD_LIMIT") ? PRC$M_KT_LIMIT : 0;
  for (const auto& [name, when_negated, flag] : kFlagQualifiers) {
    if (when_negated ? command.Negates(name) : command.Has(name)) flags |= flag;
  }
  const bool detached = command.Has("DETACHED") || command.Has("UIC");
  return detached && !command.Has("AUTHORIZE") ? flags | PRC$M_NOUAF : flags;
}

// The list starts from no privileges, or with SAME from this process's.
Privileges PrivilegesOf(const Command& command) {
  std::vector<std::string> names = command.List("PRIVILEGES");
  const bool same = std::erase(names, "SAME") > 0 || !command.Has("PRIVILEGES");
  std::erase(names, "NOSAME");
  const PrivilegeChange change(names);
  const Privileges start = same ? OwnItem(JPI$_CURPRIV).As<Privileges>() : Privileges();
  return (start | change.enable) & ~change.disable;
}

// When the process is first woken, if not at once, and how often from then on.
struct Schedule {
  std::optional<Time> first;
  std::optional<Time> repeat;
};

Schedule ScheduleOf(const Command& command) {
  const auto delta = [&](std::string_view qualifier) -> std::optional<Time> {
    if (!command.Has(qualifier)) return std::nullopt;
    return DeltaTime(std::max(ParseInterval(command.Text(qualifier)), Ticks(1)));
  };
  return {command.Has("SCHEDULE") ? ParseMoment(command.Text("SCHEDULE")) : delta("DELAY"),
          delta("INTERVAL")};
}

// LOGINOUT's input is a procedure and its output a log. Any other image's are data.
std::string StreamOf(const Command& command, std::string_view qualifier, bool for_dcl) {
  if (!command.Has(qualifier)) return "";
  const bool input = qualifier == "INPUT";
  const char* const type = !for_dcl ? "" : input ? ".COM" : ".LOG";
  return PlaceFor({command.Text(qualifier), type}, /*writes=*/!input);
}

Pid CreateProcess(const Command& command, const std::string& image, bool hibernating) {
  const bool for_dcl = image.ends_with("/LOGINOUT.EXE");
  const std::string input = StreamOf(command, "INPUT", for_dcl);
  const std::string output = StreamOf(command, "OUTPUT", for_dcl);
  const std::string error = StreamOf(command, "ERROR", for_dcl);
  const std::string name = command.Text("PROCESS_NAME");
  const Privileges privileges = PrivilegesOf(command);
  const QuotaList quotas = QuotasOf(command);
  Pid pid = kNobody;
  Check(sys$creprc(&pid, Described(image).get(), Described(input).unless_empty(),
                   Described(output).unless_empty(), Described(error).unless_empty(), &privileges,
                   quotas.get(), command.Has("PROCESS_NAME") ? Described(name).get() : nullptr,
                   command.Number("PRIORITY", OwnItem(JPI$_PRIB).number(), 0, kHighestPriority),
                   command.Has("UIC") ? ParseUic(command.Text("UIC")).longword() : 0,
                   command.Number("MAILBOX", 0, 0, UINT16_MAX),
                   FlagsOf(command) | (hibernating ? PRC$M_HIBER : 0), nullptr, nullptr, 0,
                   command.Number("KERNEL_THREAD_LIMIT")));
  return pid;
}

// A process that is to be bound or delayed hibernates until that has been arranged.
Outcome RunProcess(Session& session, const Command& command, const std::string& image) {
  const Schedule schedule = ScheduleOf(command);
  const std::vector<CpuId> cpus = PreferredCpus(command.List("CPU"), image);
  const bool hibernating = schedule.first || !cpus.empty();
  const Pid pid = CreateProcess(command, image, hibernating);
  try {
    if (!cpus.empty()) BindToFirst(pid, cpus);
    if (const std::optional<Time> first = schedule.first ? schedule.first : schedule.repeat) {
      const Status status = StatusOf(
          sys$schdwk(&pid, nullptr, &*first, schedule.repeat ? &*schedule.repeat : nullptr));
      if (status != kNonExpr) Check(status);
    }
    if (hibernating && !schedule.first) WakeIntoImage(session.events, pid);
  } catch (const Failure&) {
    sys$delprc(&pid, nullptr);
    throw;
  }
  session.Inform(Status{CLI$_PROC_ID}, {Number(pid)}, "RUN");
  return kDone;
}

Outcome Run(Session& session, const Command& command) {
  if (command.Has("DEBUG")) Fail(SS$_UNSUPPORTED, "DEBUG");
  const std::string image = FindImage(command.Parameter(0), ".EXE");
  if (command.QualifierCount() > (command.Negates("DEBUG") ? 1 : 0)) {
    return RunProcess(session, command, image);
  }
  return RunImage(session, image, "");
}

// It is a foreign command that needs no symbol.
Outcome Mcr(Session& session, const Command& command) {
  return session.dcl.Dispatch('$' + command.Parameter(0), "MCR");
}

}  // namespace

void AddRunCommand(Session& session) {
  session.dcl.Add(session, Commands{{"MCR", Mcr}, {"RUN", Run}});
}

}  // namespace starlet::dcl
