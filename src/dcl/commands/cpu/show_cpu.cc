// SHOW CPU.
#include <capdef.h>
#include <statedef.h>

#include "dcl/commands/cpu/masks.h"
#include "dcl/session/session.h"
#include "model/machine.h"

namespace starlet::dcl {
namespace {

struct Thread {
  std::string name;
  Pid pid;
  CpuSet affinity;
  std::uint32_t capabilities;
  std::optional<CpuId> running_on;
  CpuSet eligible = {};  // The active CPUs that could run it.
};

class CpuDisplay {
 public:
  explicit CpuDisplay(Session& session) : session_(session) {}

  const CpuSet& active() const { return active_; }
  const CpuSet& configured() const { return configured_; }

  void Heading() {
    session_.Print("");
    session_.Print("%s, a %s", SystemItem(SYI$_NODENAME).text(), SystemItem(SYI$_HW_NAME).text());
    session_.Print("Multiprocessing is ENABLED. Streamlined synchronization image loaded.");
    session_.Print("Minimum multiprocessing revision levels: CPU = 1");
  }

  void Summary() {
    session_.Print("");
    session_.Print("PRIMARY CPU = %02u", Number(primary_));
    session_.Print("Active CPUs:     %s", Ids(active_));
    session_.Print("Configured CPUs: %s", Ids(configured_));
  }

  void Defaults() {
    constexpr std::uint64_t kFlags = CAP$M_FLAG_DEFAULT_ONLY;
    std::uint64_t for_cpus = 0, for_processes = 0;
    Check(sys$cpu_capabilities(0, nullptr, nullptr, &for_cpus, &kFlags));
    Check(sys$process_capabilities(nullptr, nullptr, nullptr, nullptr, &for_processes, &kFlags));
    session_.Print("System Page Size = %u", SystemItem(SYI$_PAGE_SIZE).number());
    session_.Print("System Revision Code =");
    session_.Print("System Serial Number =");
    session_.Print("Default CPU Capabilities:");
    CapabilityLines("", for_cpus);
    session_.Print("Default Process Capabilities:");
    CapabilityLines("", for_processes);
    session_.Print("PRIMARY CPU = %02u", Number(primary_));
  }

  void State(CpuId cpu) {
    const char* state = active_.Has(cpu) ? "RUN" : powered_.Has(cpu) ? "STOPPED" : "POWERED_DOWN";
    session_.Print("CPU %02u is in %s state", Number(cpu), state);
    for (const Thread& thread : threads_) {
      if (thread.running_on != cpu) continue;
      return session_.Print("Current Process: %-15s PID = %s", thread.name, FormatPid(thread.pid));
    }
    session_.Print("Current Process: *** None ***");
  }

  void Details(CpuId cpu) {
    if (cpu == primary_) session_.Print("Processor is Primary Eligible.");
    session_.Print("Capabilities of this CPU:");
    CapabilityLines(cpu == primary_ ? "PRIMARY " : "", offered_[Number(cpu)]);
    session_.Print("Processes which can only execute on this CPU:");
    bool any = false;
    for (const Thread& thread : threads_) {
      if (thread.eligible == CpuSet{Number(cpu)}) any |= Reasons(thread);
    }
    if (!any) session_.Print("        *** None ***");
  }

  void FindThreads() {
    for (const ProcessInfo& info : ProcessInfo::All(
             {JPI$_PID, JPI$_PRCNAM, JPI$_STATE, JPI$_CPU_ID, JPI$_CURRENT_USERCAP_MASK},
             ProcessInfo::Unit::kThread)) {
      const auto pid = info[JPI$_PID].As<Pid>();
      Thread thread{info[JPI$_PRCNAM].text(), pid, AffinityOf(pid).value_or({}),
                    info[JPI$_CURRENT_USERCAP_MASK].number()};
      if (info[JPI$_STATE].number() == SCH$C_CUR) {
        const auto cpu = info[JPI$_CPU_ID].As<std::int32_t>();  // -1 on a uniprocessor.
        thread.running_on = cpu < 0 ? primary_ : CpuId(cpu);
      }
      for (const CpuId cpu :
           (thread.affinity.empty() ? active_ : active_ & thread.affinity).Members()) {
        thread.eligible.Set(cpu, (thread.capabilities & ~offered_[Number(cpu)]) == 0);
      }
      threads_.push_back(std::move(thread));
    }
  }

 private:
  static std::string Ids(const CpuSet& cpus) {
    std::string ids;
    for (const CpuId cpu : cpus.Members()) absl::StrAppendFormat(&ids, " %02u", Number(cpu));
    return ids;
  }

  void CapabilityLines(const char* primary, std::uint64_t user) {
    session_.Print("        System:         %sQUORUM RUN", primary);
    if (user != 0) session_.Print("        User bitmask:   %08X", user);
  }

  // Returns whether the thread has a reason, other than that no other CPU is active.
  bool Reasons(const Thread& thread) {
    std::string lead =
        absl::StrFormat("        %-16s PID = %s", thread.name, FormatPid(thread.pid));
    if (!thread.affinity.empty()) {
      session_.Print("%s  Reason: Affinitized to this CPU", lead);
      lead.assign(lead.size(), ' ');
    }
    if (thread.capabilities != 0) {
      session_.Print("%s  Reason: User capabilities - %08X", lead, thread.capabilities);
    }
    return !thread.affinity.empty() || thread.capabilities != 0;
  }

  using Offered = std::array<std::uint64_t, kMaxCpus>;

  Session& session_;
  const CpuSet active_ = SystemItem(SYI$_ACTIVE_CPU_BITMAP).As<CpuSet>();
  const CpuSet configured_ = SystemItem(SYI$_AVAIL_CPU_BITMAP).As<CpuSet>();
  const CpuSet powered_ = SystemItem(SYI$_POWERED_CPU_BITMAP).As<CpuSet>();
  const CpuId primary_ = SystemItem(SYI$_PRIMARY_CPUID).As<CpuId>();
  const Offered offered_ = SystemItem(SYI$_CPUCAP_MASK).As<Offered>();
  std::vector<Thread> threads_;
};

Outcome ShowCpu(Session& session, const Command& command) {
  CpuDisplay display(session);
  CpuSet cpus;
  for (const std::string& id : command.Parameters(0)) cpus.Set(ParseCpu(id));
  if (!display.configured().Includes(cpus)) Fail(SS$_NOSUCHCPU);
  const bool full = command.Has("FULL");
  const bool each = full || command.Has("BRIEF") || command.Has("ALL") ||
                    command.Has("ACTIVE_SET") || !cpus.empty();
  if (cpus.empty()) cpus = command.Has("ACTIVE_SET") ? display.active() : display.configured();

  display.Heading();
  if (full) {
    display.Defaults();
  } else {
    display.Summary();
  }
  if (!each || command.Has("SUMMARY")) return kDone;
  display.FindThreads();
  for (const CpuId cpu : cpus.Members()) {
    display.State(cpu);
    if (full) display.Details(cpu);
  }
  return kDone;
}

}  // namespace

void AddShowCpu(Session& session) {
  session.dcl.Add(session, Commands{{"SHOW CPU", Utility<ShowCpu>}});
}

}  // namespace starlet::dcl
