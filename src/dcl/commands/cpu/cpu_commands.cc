// SET CPU, START/CPU and STOP/CPU.
#include <capdef.h>
#include <cstdef.h>

#include "dcl/commands/cpu/masks.h"
#include "dcl/session/session.h"

namespace starlet::dcl {
namespace {

using CpuChoice = std::int32_t;  // An id, or a code that leaves the choice to the service.

std::vector<CpuChoice> ListedCpus(const Command& command) {
  if (command.Has("ALL") && command.HasParameter(0)) Fail(CLI$_CONFLICT, "ALL");
  std::vector<CpuChoice> cpus;
  for (const std::string& id : command.Parameters(0)) cpus.push_back(Number(ParseCpu(id)));
  return cpus;
}

// Those listed, or with /ALL those that are eligible.
std::vector<CpuChoice> ChosenCpus(const Command& command, const CpuSet& eligible) {
  std::vector<CpuChoice> cpus = ListedCpus(command);
  if (command.Has("ALL")) {
    for (const CpuId cpu : eligible.Members()) cpus.push_back(Number(cpu));
  }
  return cpus;
}

struct Transition {
  std::uint32_t code;
  std::uint32_t flags;
  CpuChoice any;     // What to ask for if no CPU is chosen,
  Status none_left;  // and what to say if there is none.
};

// One CPU's failure does not keep the others from their turn. The last failure is the command's.
// The service is called even with nothing to do, since a lack of privilege is the first thing to
// say.
Outcome Transit(Session& session, std::vector<CpuChoice> cpus, const Transition& transition) {
  if (cpus.empty()) cpus = {transition.any};
  Status last = *kDone;
  for (const CpuChoice cpu : cpus) {
    std::uint16_t iosb[4] = {};
    Status status = StatusOf(
        sys$cpu_transitionw(transition.code, cpu, nullptr, 0, transition.flags, EFN$C_ENF, iosb));
    if (status == kNormal) status = Status{iosb[0]};
    if (status == Status{SS$_NOCMKRNL}) Check(status);
    if (status == Status{SS$_NOSUCHCPU} && cpu == transition.any)
      throw Failure{transition.none_left};
    if (status == Status{SS$_CPUSTARTD}) status = WithSeverity(SS$_ALRDYSTRT, STS$K_INFO);
    if (status == Status{SS$_CPUSTOPPING}) status = WithSeverity(SS$_ALRDYSTPPD, STS$K_INFO);
    if (status != kNormal) session.Inform(status, {cpu});
    if (!status.ok()) last = Reported(status);
  }
  return last;
}

Outcome StartCpu(Session& session, const Command& command) {
  const CpuSet stopped = SystemItem(SYI$_AVAIL_CPU_BITMAP).As<CpuSet>() &
                         ~SystemItem(SYI$_ACTIVE_CPU_BITMAP).As<CpuSet>();
  return Transit(
      session, ChosenCpus(command, stopped),
      {.code = CST$K_CPU_START | (command.Has("POWER") ? CST$M_CPU_POWER_ON : 0U),
       .flags = command.Has("DEFAULT_CAPABILITIES") ? CST$M_CPU_DEFAULT_CAPABILITIES : 0U,
       .any = CST$K_ANY_STOPPED_CPU,
       .none_left = Status{SS$_ALLSTARTED}});
}

Outcome StopCpu(Session& session, const Command& command) {
  CpuSet secondaries = SystemItem(SYI$_ACTIVE_CPU_BITMAP).As<CpuSet>();
  secondaries.Set(SystemItem(SYI$_PRIMARY_CPUID).As<CpuId>(), false);
  return Transit(session, ChosenCpus(command, secondaries),
                 {.code = CST$K_CPU_STOP | (command.Has("POWER") ? CST$M_CPU_POWER_OFF : 0U),
                  .flags = command.Has("OVERRIDE_CHECKS") ? CST$M_CPU_ALLOW_ORPHANS : 0U,
                  .any = CST$K_ANY_ACTIVE_CPU,
                  .none_left = Status{SS$_PRIMNOSTP}});
}

Outcome SetCpu(Session&, const Command& command) {
  if (!command.Mentions("CAPABILITY")) Fail(CLI$_INSFPRM, "/CAPABILITY");
  const MaskChange<std::uint64_t> change = ReadCapabilityChange(command);
  const auto apply = [&](CpuChoice cpu, std::uint64_t flags) {
    Check(sys$cpu_capabilities(cpu, &change.select, &change.modify, nullptr, &flags));
  };
  const std::vector<CpuChoice> cpus =
      ChosenCpus(command, SystemItem(SYI$_ACTIVE_CPU_BITMAP).As<CpuSet>());
  if (cpus.empty() && !command.Has("GLOBAL")) Fail(CLI$_INSFPRM);
  for (const CpuChoice cpu : cpus) apply(cpu, 0);
  if (command.Has("GLOBAL")) apply(0, CAP$M_FLAG_DEFAULT_ONLY);
  return kDone;
}

}  // namespace

void AddCpuCommands(Session& session) {
  session.dcl.Add(session, Commands{{"SET CPU", Utility<SetCpu>},
                                    {"START/CPU", Utility<StartCpu>},
                                    {"STOP/CPU", Utility<StopCpu>}});
}

}  // namespace starlet::dcl
