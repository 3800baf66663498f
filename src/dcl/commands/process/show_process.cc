// SHOW PROCESS and SHOW WORKING_SET.
#include <pcbdef.h>
#include <ppropdef.h>
#include <starlet_ext.h>

#include "dcl/lexicals/times.h"
#include "dcl/session/session.h"
#include "model/machine.h"
#include "text/fao.h"

namespace starlet::dcl {
namespace {

class ProcessDisplay {
 public:
  ProcessDisplay(Session& session, const Target& target)
      : session_(session), pid_(ProcessInfo::Of(target, {JPI$_PID})[JPI$_PID].As<Pid>()) {}

  void Heading() {
    const ProcessInfo p = Items({JPI$_USERNAME, JPI$_NODENAME, JPI$_PRCNAM});
    session_.Print("\n%s   User: %-16s Process ID:   %s", TimeText(Now()), p[JPI$_USERNAME].text(),
                   FormatPid(pid_));
    session_.Print("%26sNode: %-16s Process name: \"%s\"", "", p[JPI$_NODENAME].text(),
                   p[JPI$_PRCNAM].text());
  }

  void Basics() {
    const ProcessInfo p = Items({JPI$_TERMINAL, JPI$_UIC, JPI$_PRIB, JPI$_KT_COUNT});
    session_.Print("\nTerminal:           %s", p[JPI$_TERMINAL].text());
    session_.Print("User Identifier:    %s", FormatIdentifier(p[JPI$_UIC].number()));
    session_.Print("Base priority:      %u", p[JPI$_PRIB].number());
    session_.Print("Default file spec:  %s", IsOwn() ? DefaultDirectory() : "Not available");
    session_.Print("Number of Kthreads: %u", p[JPI$_KT_COUNT].number());
  }

  // Each figure is what remains of the quota.
  void Quotas() {
    const ProcessInfo p =
        Items({JPI$_ACCOUNT, JPI$_CPULIM, JPI$_DIOCNT, JPI$_BYTCNT, JPI$_BIOCNT, JPI$_TQCNT,
               JPI$_FILCNT, JPI$_PAGFILCNT, JPI$_PRCLM, JPI$_JOBPRCCNT, JPI$_ASTCNT, JPI$_ENQCNT,
               JPI$_MAXDETACH, JPI$_MAXJOBS});
    const auto text = [&](std::uint16_t code) { return std::to_string(p[code].number()); };
    const auto row = [&](const char* left, const std::string& value, const char* right,
                         std::uint32_t number) {
      session_.Print(" %s %*s  %-19s%9u", left, 38 - static_cast<int>(std::strlen(left)), value,
                     right, number);
    };
    const std::uint32_t cpu = p[JPI$_CPULIM].number();
    session_.Print("\nProcess Quotas:\n Account name: %s", p[JPI$_ACCOUNT].text());
    row("CPU limit:", cpu == 0 ? "Infinite" : CpuTimeText(cpu),
        "Direct I/O limit:", p[JPI$_DIOCNT].number());
    row("Buffered I/O byte count quota:", text(JPI$_BYTCNT),
        "Buffered I/O limit:", p[JPI$_BIOCNT].number());
    row("Timer queue entry quota:", text(JPI$_TQCNT), "Open file quota:", p[JPI$_FILCNT].number());
    row("Paging file quota:", text(JPI$_PAGFILCNT), "Subprocess quota:",
        p[JPI$_PRCLM].number() - std::min(p[JPI$_PRCLM].number(), p[JPI$_JOBPRCCNT].number()));
    row("Enqueue quota:", text(JPI$_ENQCNT), "AST quota:", p[JPI$_ASTCNT].number());
    row("Max detached processes:", text(JPI$_MAXDETACH),
        "Max active jobs:", p[JPI$_MAXJOBS].number());
  }

  void Accounting() { ShowAccounting(session_, pid_); }

  void PrivilegeLists() {
    const ProcessInfo p = Items({JPI$_AUTHPRIV, JPI$_PROCPRIV});
    session_.Print("\nAuthorized privileges:");
    PrivilegeRows(p[JPI$_AUTHPRIV].As<Privileges>(), 6);
    session_.Print("\nProcess privileges:");
    PrivilegeRows(p[JPI$_PROCPRIV].As<Privileges>(), 1);
  }

  void CaseLookup() { Choice("Case Lookup", JPI$_CASE_LOOKUP_PERM, "Blind", "Sensitive"); }
  void ParseStyle() { Choice("Parse Style", JPI$_PARSE_STYLE_PERM, "Traditional", "Extended"); }
  void Token() { Choice("Token Size", JPI$_TOKEN, "Traditional", "Extended"); }
  void Units() { Choice("Units", JPI$_UNITS, "Blocks", "Bytes"); }
  void HomeRad() { session_.Print("\nHome RAD: %u", Item(JPI$_HOME_RAD).number()); }

  void SchedulingClass() {
    const std::string name = Item(JPI$_SCHED_CLASS_NAME).text();
    session_.Print("\nScheduling class name: %s", name.empty() ? "none" : name);
  }

  void Symlink() {
    const std::uint32_t mode = Item(JPI$_SEARCH_SYMLINK_PERM).number();
    session_.Print("\nSymlink search mode: %s", mode == PPROP$K_SEARCH_SYMLINK_NONE ? "No wildcard"
                                                : mode == PPROP$K_SEARCH_SYMLINK_ALL
                                                    ? "Wildcard"
                                                    : "No ellipsis");
  }

  // The rest of what SET PROCESS changes.
  void Switches() {
    const ProcessInfo p =
        Items({JPI$_STS, JPI$_KT_LIMIT, JPI$_CURRENT_USERCAP_MASK, JPI$_PERMANENT_USERCAP_MASK});
    const auto on_unless = [](bool off) { return off ? "off" : "on"; };
    const std::uint32_t status = p[JPI$_STS].number();
    std::uint32_t pid = Number(pid_), switches = 0;
    Check(starlet$get_switches(&pid, nullptr, &switches));
    session_.Print("\nAuto-unshelve: %s", on_unless((switches & STARLET$M_AUTO_UNSHELVE) == 0));
    session_.Print("\nImage Dump: %s", on_unless((switches & STARLET$M_DUMP) == 0));
    session_.Print("\nResource wait: %s", on_unless((status & PCB$M_SSRWAIT) != 0));
    session_.Print("\nSwapping: %s", on_unless((status & PCB$M_PSWAPM) != 0));
    session_.Print("\nKernel thread limit: %u", p[JPI$_KT_LIMIT].number());
    session_.Print("\nCPU affinity: %s (permanent: %s)", Affinity(false), Affinity(true));
    session_.Print("\nUser capabilities: %08X (permanent: %08X)",
                   p[JPI$_CURRENT_USERCAP_MASK].number(), p[JPI$_PERMANENT_USERCAP_MASK].number());
    if (IsOwn()) session_.Print("\nSystem service logging: %s", session_.service_log.Description());
  }

  void Tree() {
    session_.Print("\nProcesses in this tree:");
    Branch(ProcessInfo::All({JPI$_PID, JPI$_OWNER, JPI$_PRCNAM, JPI$_LOGINTIM}),
           Item(JPI$_MASTER_PID).As<Pid>(), "");
  }

 private:
  ProcessInfo Items(const ProcessInfo::Codes& codes) const {
    return ProcessInfo::Of({pid_}, codes);
  }
  ItemValue Item(std::uint16_t code) const { return Items({code})[code]; }
  bool IsOwn() const { return pid_ == OwnItem(JPI$_PID).As<Pid>(); }

  std::string Affinity(bool permanent) const {
    const CpuSet cpus = Check(AffinityOf(pid_, permanent));
    return cpus.empty() ? "none" : cpus.ToString();
  }

  void Choice(const char* label, std::uint16_t code, const char* if_zero, const char* otherwise) {
    session_.Print("\n%s: %s", label, Item(code).number() == 0 ? if_zero : otherwise);
  }

  void PrivilegeRows(Privileges held, std::size_t columns) {
    std::vector<std::string_view> names;
    for (std::size_t bit = 0; bit < kPrivilegeNames.size(); ++bit) {
      if ((held.bits >> bit & 1) != 0) names.push_back(kPrivilegeNames[bit]);
    }
    std::sort(names.begin(), names.end());
    std::string line;
    for (std::size_t i = 0; i < names.size(); ++i) {
      absl::StrAppendFormat(&line, " %-12s", names[i]);
      if ((i + 1) % columns != 0 && i + 1 != names.size()) continue;
      session_.Write(TrimTrailingBlanks(line));
      line.clear();
    }
  }

  // Subprocesses come in the order of their creation.
  void Branch(const std::vector<ProcessInfo>& all, Pid pid, const std::string& margin) {
    std::multimap<Time, Pid> subprocesses;
    for (const ProcessInfo& p : all) {
      if (p[JPI$_OWNER].As<Pid>() == pid) {
        subprocesses.emplace(p[JPI$_LOGINTIM].As<Time>(), p[JPI$_PID].As<Pid>());
      } else if (p[JPI$_PID].As<Pid>() == pid) {
        const std::string name = p[JPI$_PRCNAM].text();
        session_.Print("%s%s%s", margin, name.empty() ? FormatPid(pid) : name,
                       pid == pid_ ? " *" : "");
      }
    }
    for (const auto& [created, subprocess] : subprocesses) Branch(all, subprocess, margin + "  ");
  }

  Session& session_;
  Pid pid_;
};

struct Section {
  std::string_view qualifier;  // Empty if only /ALL shows it.
  void (ProcessDisplay::*show)();
};

constexpr Section kSections[] = {
    {"QUOTAS", &ProcessDisplay::Quotas},
    {"ACCOUNTING", &ProcessDisplay::Accounting},
    {"PRIVILEGES", &ProcessDisplay::PrivilegeLists},
    {"", &ProcessDisplay::Switches},
    {"PARSE_STYLE", &ProcessDisplay::ParseStyle},
    {"CASE_LOOKUP", &ProcessDisplay::CaseLookup},
    {"SYMLINK", &ProcessDisplay::Symlink},
    {"UNITS", &ProcessDisplay::Units},
    {"TOKEN", &ProcessDisplay::Token},
    {"RAD", &ProcessDisplay::HomeRad},
    {"SCHEDULING_CLASS", &ProcessDisplay::SchedulingClass},
    {"SUBPROCESSES", &ProcessDisplay::Tree},
};

Outcome ShowProcess(Session& session, const Command& command) {
  ProcessDisplay display(session, TargetOf(command));
  const auto chosen = [&](const Section& section) { return command.Has(section.qualifier); };
  display.Heading();
  if (command.Has("ALL") || std::none_of(std::begin(kSections), std::end(kSections), chosen)) {
    display.Basics();
  }
  for (const Section& section : kSections) {
    if (command.Has("ALL") || chosen(section)) (display.*section.show)();
  }
  return kDone;
}

Outcome ShowWorkingSet(Session& session, const Command&) {
  const ProcessInfo p = ProcessInfo::Of(
      {}, {JPI$_DFWSCNT, JPI$_WSQUOTA, JPI$_WSEXTENT, JPI$_WSAUTH, JPI$_WSAUTHEXT, JPI$_STS});
  const auto pagelets = [&](std::uint16_t code) { return p[code].number(); };
  const auto pages = [&](std::uint16_t code) {
    return pagelets(code) / (kPageSize / kPageletSize);
  };
  session.Print("Working Set (pagelets)  /Limit= %-4u  /Quota= %-4u /Extent= %u",
                pagelets(JPI$_DFWSCNT), pagelets(JPI$_WSQUOTA), pagelets(JPI$_WSEXTENT));
  session.Print("Adjustment %-8s Authorized Quota= %-4u  Authorized Extent= %u\n",
                (p[JPI$_STS].number() & PCB$M_DISAWS) != 0 ? "disabled" : "enabled",
                pagelets(JPI$_WSAUTH), pagelets(JPI$_WSAUTHEXT));
  session.Print("Working Set (8Kb pages) /Limit= %-4u  /Quota= %-4u /Extent= %u",
                pages(JPI$_DFWSCNT), pages(JPI$_WSQUOTA), pages(JPI$_WSEXTENT));
  session.Print("%20sAuthorized Quota= %u  Authorized Extent= %u", "", pages(JPI$_WSAUTH),
                pages(JPI$_WSAUTHEXT));
  return kDone;
}

}  // namespace

void ShowAccounting(Session& session, Pid pid) {
  const ProcessInfo p =
      ProcessInfo::Of({pid}, {JPI$_BUFIO, JPI$_WSPEAK, JPI$_DIRIO, JPI$_VIRTPEAK, JPI$_PAGEFLTS,
                              JPI$_VOLUMES, JPI$_IMAGECOUNT, JPI$_CPUTIM, JPI$_LOGINTIM});
  const auto row = [&](const char* left, std::uint16_t first, const char* right,
                       std::uint16_t second) {
    session.Print(" %-19s%10u  %-22s%11u", left, p[first].number(), right, p[second].number());
  };
  session.Print("\nAccounting information:");
  row("Buffered I/O count:", JPI$_BUFIO, "Peak working set size:", JPI$_WSPEAK);
  row("Direct I/O count:", JPI$_DIRIO, "Peak virtual size:", JPI$_VIRTPEAK);
  row("Page faults:", JPI$_PAGEFLTS, "Mounted volumes:", JPI$_VOLUMES);
  session.Print(" %-19s%10u", "Images activated:", p[JPI$_IMAGECOUNT].number());
  session.Print(" %-24s%s", "Elapsed CPU time:", CpuTimeText(p[JPI$_CPUTIM].number()));
  session.Print(" %-24s%s", "Connect time:",
                IntervalText(TicksOf(Now()) - TicksOf(p[JPI$_LOGINTIM].As<Time>())));
}

void AddShowProcess(Session& session) {
  session.dcl.Add(session, Commands{{"SHOW PROCESS", Utility<ShowProcess>},
                                    {"SHOW WORKING_SET", Utility<ShowWorkingSet>}});
}

}  // namespace starlet::dcl
