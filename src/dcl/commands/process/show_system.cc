// SHOW SYSTEM.
#include "dcl/commands/process/states.h"
#include "dcl/lexicals/times.h"
#include "dcl/session/session.h"
#include "model/machine.h"
#include "text/fao.h"
#include "text/wildcard.h"

namespace starlet::dcl {
namespace {

// A resource wait goes by the name of its resource.
std::string_view StateOf(const ProcessInfo& process) {
  const std::uint32_t state = process[JPI$_STATE].number();
  const std::string_view resource =
      state == SCH$C_MWAIT ? NameOfCode(kResourceWaits, process[JPI$_EFWM].number()) : "";
  return resource.empty() ? NameOfCode(kStates, state) : resource;
}

// A process is shown if it is of any of the kinds asked for, and fits every other qualifier.
bool IsSelected(const ProcessInfo& process, const Command& command) {
  const bool subprocess = process[JPI$_OWNER].number() != 0;
  const bool any_kind = !command.Has("BATCH") && !command.Has("INTERACTIVE") &&
                        !command.Has("NETWORK") && !command.Has("SUBPROCESS");
  if (!any_kind && !command.Has(NameOfCode(kModes, process[JPI$_MODE].number())) &&
      !(subprocess && command.Has("SUBPROCESS"))) {
    return false;
  }
  if (command.Has("IDENTIFICATION") && TargetOf(command).pid != process[JPI$_PID].As<Pid>()) {
    return false;
  }
  const auto is_chosen = [&](std::string_view state) {
    return command.Has("STATE." + std::string(state));
  };
  return (!command.Has("STATE") || is_chosen(StateOf(process)) ||
          is_chosen(NameOfCode(kStates, process[JPI$_STATE].number()))) &&
         (command.List("PROCESS").empty() ||
          MatchesWildcard(Upcase(process[JPI$_PRCNAM].text()), Upcase(command.Text("PROCESS"))));
}

void PrintSystemHeading(Session& session, bool with_columns) {
  const Time now = Now();
  const std::string uptime =
      IntervalText(TicksOf(now) - TicksOf(SystemItem(SYI$_BOOTTIME).As<Time>()));
  session.Print("OpenVMS %s  on node %s  %s  Uptime %s", SystemItem(SYI$_VERSION).text(),
                SystemItem(SYI$_NODENAME).text(), TimeText(now),
                uptime.substr(0, uptime.rfind('.')));
  if (!with_columns) return;
  session.Print("  Pid    Process Name    State  Pri      I/O       CPU       Page flts  Pages");
}

Outcome ShowSystem(Session& session, const Command& command) {
  const std::vector<ProcessInfo> processes = ProcessInfo::All(
      {JPI$_PID, JPI$_PRCNAM, JPI$_STATE, JPI$_EFWM, JPI$_PRI, JPI$_BUFIO, JPI$_DIRIO, JPI$_CPUTIM,
       JPI$_PAGEFLTS, JPI$_PPGCNT, JPI$_GPGCNT, JPI$_OWNER, JPI$_MODE, JPI$_UIC});
  if (!command.Negates("HEADING")) PrintSystemHeading(session, !command.Negates("PROCESS"));
  if (command.Negates("PROCESS")) return kDone;
  for (const ProcessInfo& p : processes) {
    if (!IsSelected(p, command)) continue;
    const std::uint32_t mode = p[JPI$_MODE].number();
    const char* const kind = p[JPI$_OWNER].number() != 0 ? "  S"
                             : mode == JPI$K_BATCH       ? "  B"
                             : mode == JPI$K_NETWORK     ? "  N"
                                                         : "";
    session.Print("%s %-15s %-6s %3u %8u%s %9u %6u%s", FormatPid(p[JPI$_PID].As<Pid>()),
                  p[JPI$_PRCNAM].text(), StateOf(p), p[JPI$_PRI].number(),
                  p[JPI$_BUFIO].number() + p[JPI$_DIRIO].number(),
                  CpuTimeText(p[JPI$_CPUTIM].number()), p[JPI$_PAGEFLTS].number(), PagesInMemory(p),
                  kind);
    if (command.Has("FULL")) {
      session.Print("         %-58s %7uKb", FormatIdentifier(p[JPI$_UIC].number()),
                    PagesInMemory(p) * (kPageSize / 1024));
    }
  }
  return kDone;
}

}  // namespace

void AddShowSystem(Session& session) {
  session.dcl.Add(session, Commands{{"SHOW SYSTEM", Utility<ShowSystem>}});
}

}  // namespace starlet::dcl
