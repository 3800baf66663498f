#include "services/information/process_items.h"

#include <pcbdef.h>
#include <prcdef.h>
#include <statedef.h>

#include "model/security/rights.h"
#include "protocol/requests/process.h"
#include "runtime/link/attachment.h"
#include "services/information/fixed_items.h"
#include "services/information/system_items.h"

namespace starlet {
namespace {

constexpr std::uint32_t kEveryMode = 0xF;

constexpr FixedItem kFixedProcessItems[] = {
#define FIXED(name, kind, bytes, value) {JPI$_##name, ItemKind::kind, bytes, value},
#include "model/items/jpi_fixed_items.def"
#undef FIXED
};

template <std::size_t N>
ItemValue BlankFilled(const FixedString<N>& text) {
  return BytesOf(text.BlankFilled());
}

ItemValue AffinityBitmap(const CpuSet& cpus) {
  return Bitmap(cpus,
                SharedView().machine.Read([](const Machine& m) { return m.hardware.max_cpus; }));
}

// The CPB$M_ bits of what the system itself requires of a thread's CPU.
std::uint32_t SystemCapabilities(const Scheduling& thread) {
  constexpr std::uint32_t kQuorum = 0x4, kRun = 0x8, kImplicitAffinity = 0x10;
  return kQuorum | kRun | (thread.implicit_affinity ? kImplicitAffinity : 0);
}

ItemValue RightsOf(const Identity& process) {
  ItemValue rights = BytesOf(Right{process.uic.longword()});
  for (const EnvironmentalRight& right : kEnvironmentalRights) {
    if (process.*right.field == right.value) rights += BytesOf(Right{right.identifier});
  }
  return rights;
}

ItemValue Remaining(const ProcessReport& report, Quota quota) {
  return Longword(std::int64_t{report.profile.limits[quota]} - report.used[quota]);
}

std::uint32_t StatusBits(const ProcessReport& report) {
  const Profile& profile = report.profile;
  const std::uint8_t mode = report.summary.process.mode;
  const auto created = [&](std::uint32_t flag) { return (profile.creation_flags & flag) != 0; };
  const std::pair<bool, std::uint32_t> kBits[] = {
      {true, PCB$M_RES | PCB$M_PHDRES},
      {report.delete_pending, PCB$M_DELPEN},
      {report.exit_pending, PCB$M_FORCPEN},
      {profile.no_swap, PCB$M_PSWAPM},
      {profile.resume_pending, PCB$M_RESPEN},
      {profile.suspension != Suspension::kNone, PCB$M_SUSPEN},
      {profile.suspension == Suspension::kSoft, PCB$M_SOFTSUSP},
      {profile.hard_over_soft, PCB$M_PREEMPTED},
      {report.activity.no_resource_wait, PCB$M_SSRWAIT},
      {report.activity.wake_pending, PCB$M_WAKEPEN},
      {!report.summary.scheduling.affinity.current.empty(), PCB$M_HARDAFF},
      {mode == JPI$K_BATCH, PCB$M_BATCH},
      {mode == JPI$K_NETWORK, PCB$M_NETWRK},
      {mode == JPI$K_INTERACTIVE, PCB$M_INTER},
      {created(PRC$M_SSFEXCU), PCB$M_SSFEXCU},
      {created(PRC$M_NOACNT), PCB$M_NOACNT},
      {created(PRC$M_HIBER), PCB$M_HIBER},
      {created(PRC$M_NOUAF), PCB$M_LOGIN},
      {created(PRC$M_DISAWS), PCB$M_DISAWS}};
  std::uint32_t bits = 0;
  for (const auto& [set, mask] : kBits) bits |= set ? mask : 0;
  return bits;
}

}  // namespace

// Each source leaves what it does not know to the next.
Result<ItemValue> Subject::Item(int code, std::size_t room) {
  Result<ItemValue> value = FromSummary(code);
  if (value.status() == kBadParam) value = linux_.Item(code, room);
  if (value.status() == kBadParam) value = FindFixedItem(kFixedProcessItems, code);
  if (value.status() == kBadParam) value = FromProfile(code);
  if (value.status() == kBadParam) value = FromReport(code);
  return value;
}

// clang-format off
Result<ItemValue> Subject::FromSummary(int code) const {
  const Identity& process = summary_.process;
  const Scheduling& thread = summary_.scheduling;
  switch (code) {
    case JPI$_PID:                     return Longword(summary_.thread);
    case JPI$_INITIAL_THREAD_PID:      return Longword(process.pid);
    case JPI$_OWNER:                   return Longword(process.owner);
    case JPI$_MASTER_PID:              return Longword(process.master);
    case JPI$_CREATOR:                 return Longword(process.creator);
    case JPI$_PROC_INDEX:              return Longword(TRY(InitialThread()).slot + 1);
    case JPI$_THREAD_INDEX:            return Longword(summary_.thread_index);
    case JPI$_PRCNAM:                  return ItemValue(process.name.view());
    case JPI$_USERNAME:                return BlankFilled(process.username);
    case JPI$_UIC:                     return Longword(process.uic.longword());
    case JPI$_GRP:                     return Longword(process.uic.group);
    case JPI$_MEM:                     return Longword(process.uic.member);
    case JPI$_MODE:                    return Longword(process.mode);
    case JPI$_JOBTYPE:                 return Longword(process.job_type);
    case JPI$_TT_PHYDEVNAM:
    case JPI$_TERMINAL:                return ItemValue(process.terminal.view());
    case JPI$_CLINAME:                 return ItemValue(process.has_interpreter ? "DCL" : "");
    case JPI$_LOGINTIM:                return BytesOf(LocalTime(process.login_time));
    case JPI$_HOME_RAD:                return Longword(process.home_rad);
    case JPI$_PRI:
    case JPI$_PRIB:                    return Longword(thread.priority.base);
    case JPI$_SCHED_POLICY:            return Longword(thread.priority.policy);
    case JPI$_CURRENT_AFFINITY_MASK:   return AffinityBitmap(thread.affinity.current);
    case JPI$_PERMANENT_AFFINITY_MASK: return AffinityBitmap(thread.affinity.permanent);
    case JPI$_CURRENT_USERCAP_MASK:    return BytesOf(std::uint64_t{Number(thread.capabilities.current)});
    case JPI$_PERMANENT_USERCAP_MASK:  return BytesOf(std::uint64_t{Number(thread.capabilities.permanent)});
    case JPI$_NODENAME:                return ItemValue(ThisNode().view());
    case JPI$_NODE_VERSION:            return ItemValue(kVmsVersion);
    case JPI$_MULTITHREAD:             return Longword(SystemParameters().MULTITHREAD);
    case JPI$_CURRENT_CAP_MASK:
    case JPI$_PERMANENT_CAP_MASK:      return Longword(SystemCapabilities(thread));
    case JPI$_PERSONA_RIGHTS:
    case JPI$_PROCESS_RIGHTS:
    case JPI$_RIGHTSLIST:              return RightsOf(process);
    case JPI$_PERSONA_RIGHTS_SIZE:
    case JPI$_RIGHTS_SIZE:             return Longword(RightsOf(process).size());
    default:                           return kBadParam;
  }
}

Result<ItemValue> Subject::FromProfile(int code) {
  const Profile& profile = *TRY(ProfileOf());
  const auto limit = [&](Quota quota) { return Longword(profile.limits[quota]); };
  const auto property = [&](int which, std::size_t size) {
    return Longword(profile.properties[which]).substr(0, size);
  };
  switch (code) {
    case JPI$_PERSONA_WORKPRIV:
    case JPI$_CURPRIV:             return BytesOf(profile.privileges.current);
    case JPI$_PERSONA_PERMPRIV:
    case JPI$_PROCPRIV:            return BytesOf(profile.privileges.permanent);
    case JPI$_PERSONA_AUTHPRIV:
    case JPI$_AUTHPRIV:            return BytesOf(profile.authorized);
    case JPI$_AUTHPRI:             return Longword(profile.authorized_priority);
    case JPI$_ACCOUNT:             return BlankFilled(profile.account);
    case JPI$_SCHED_CLASS_NAME:    return ItemValue(profile.scheduling_class.view());
    case JPI$_CREPRC_FLAGS:        return Longword(profile.creation_flags);
    case JPI$_IMAGECOUNT:          return Longword(profile.image_count);
    case JPI$_MAXDETACH:           return Longword(profile.max_detached).substr(0, 2);
    case JPI$_STS2:                return Longword(profile.auto_unshelve ? 0 : PCB$M_NOUNSHELVE);
    case JPI$_TMBU:                return Longword(profile.termination_mailbox);
    case JPI$_WSSIZE:              return Longword(profile.working_set);
    case JPI$_ASTLM:               return limit(Quota::kAsts);
    case JPI$_BIOLM:               return limit(Quota::kBufferedIo);
    case JPI$_ORG_BYTLM:
    case JPI$_BYTLM:               return limit(Quota::kBufferBytes);
    case JPI$_CPULIM:              return limit(Quota::kCpuTime);
    case JPI$_DIOCNT:
    case JPI$_DIOLM:               return limit(Quota::kDirectIo);
    case JPI$_ENQLM:               return limit(Quota::kLocks);
    case JPI$_FILLM:               return limit(Quota::kOpenFiles);
    case JPI$_PGFLQUOTA:           return limit(Quota::kPageFile);
    case JPI$_PRCLM:               return limit(Quota::kSubprocesses);
    case JPI$_TQLM:                return limit(Quota::kTimers);
    case JPI$_DFWSCNT:             return limit(Quota::kWorkingSetDefault);
    case JPI$_WSAUTH:
    case JPI$_WSQUOTA:             return limit(Quota::kWorkingSetQuota);
    case JPI$_WSAUTHEXT:
    case JPI$_WSEXTENT:            return limit(Quota::kWorkingSetExtent);
    case JPI$_PARSE_STYLE_IMAGE:   return property(PPROP$C_PARSE_STYLE_TEMP, 1);
    case JPI$_PARSE_STYLE_PERM:    return property(PPROP$C_PARSE_STYLE_PERM, 1);
    case JPI$_CASE_LOOKUP_IMAGE:   return property(PPROP$C_CASE_LOOKUP_TEMP, 4);
    case JPI$_CASE_LOOKUP_PERM:    return property(PPROP$C_CASE_LOOKUP_PERM, 4);
    case JPI$_SEARCH_SYMLINK_TEMP: return property(PPROP$C_SEARCH_SYMLINK_TEMP, 4);
    case JPI$_SEARCH_SYMLINK_PERM: return property(PPROP$C_SEARCH_SYMLINK_PERM, 4);
    case JPI$_DEADLOCK_WAIT:       return property(PPROP$C_DEADLOCK_WAIT, 4);
    case JPI$_KT_LIMIT:            return property(PPROP$C_KERNEL_THREAD_LIMIT, 4);
    case JPI$_TOKEN:               return property(PPROP$C_TOKEN, 4);
    case JPI$_UNITS:               return property(PPROP$C_UNITS, 4);
    case JPI$_PAGFILCNT:
      return Longword(std::int64_t{profile.limits[Quota::kPageFile]} - std::int64_t(linux_.Pagelets("VmSwap:")));
    case JPI$_FILCNT:
      return Longword(std::int64_t{profile.limits[Quota::kOpenFiles]} - std::int64_t(linux_.OpenFiles()));
    default:                       return kBadParam;
  }
}

Result<ItemValue> Subject::FromReport(int code) {
  const ProcessReport& report = *TRY(Report());
  const Activity& activity = report.activity;
  switch (code) {
    case JPI$_STATE:     return Longword(TRY(State()));
    case JPI$_STS:       return Longword(StatusBits(report));
    case JPI$_KT_COUNT:  return Longword(report.summary.process.thread_count);
    case JPI$_PRCCNT:    return Longword(report.own_subprocesses);
    case JPI$_JOBPRCCNT: return Longword(report.used[Quota::kSubprocesses]);
    case JPI$_ASTCNT:    return Remaining(report, Quota::kAsts);
    case JPI$_BIOCNT:    return Remaining(report, Quota::kBufferedIo);
    case JPI$_BYTCNT:    return Remaining(report, Quota::kBufferBytes);
    case JPI$_ENQCNT:    return Remaining(report, Quota::kLocks);
    case JPI$_TQCNT:     return Remaining(report, Quota::kTimers);
    case JPI$_ASTACT:    return Longword(activity.asts_active);
    case JPI$_ASTEN:     return Longword(~activity.asts_disabled & kEveryMode);
    case JPI$_BUFIO:     return Longword(activity.buffered_io);
    case JPI$_EFCS:      return Longword(static_cast<std::uint32_t>(activity.event_flags));
    case JPI$_EFCU:      return Longword(activity.event_flags >> kFlagsPerCluster);
    case JPI$_EFWM:
      return summary_.scheduling.blocked ? Longword(Resource::kCpu) : Longword(activity.wait_mask);
    default:             return kBadParam;
  }
}
// clang-format on

Result<ThreadSummary> Subject::InitialThread() const {
  const Pid process = summary_.process.pid;
  return summary_.thread == process ? summary_ : Summarize({process}, asker_);
}

Result<const ProcessReport*> Subject::Report() {
  if (!report_) report_ = TRY(Call(protocol::Describe{{summary_.thread}}));
  return &*report_;
}

Result<const Profile*> Subject::ProfileOf() {
  if (summary_.process.pid != ThisProcess()) return &TRY(Report())->profile;
  if (!own_profile_) own_profile_ = Page().self.Read().profile;
  return &*own_profile_;
}

// A thread that sleeps in Linux, and not in one of the services, is as one that waits for I/O.
Result<std::uint32_t> Subject::State() {
  if (summary_.thread == asker_.thread) return SCH$C_CUR;
  const ProcessReport& report = *TRY(Report());
  if (report.profile.suspension != Suspension::kNone) {
    // Until one of them has taken the SIGSTOP, Linux lets a process's other threads run.
    const bool stops_at_once = report.profile.parks || report.summary.process.thread_count == 1;
    const bool stopping =
        !stops_at_once && (linux_.Stat().state == 'R' || linux_.Stat().state == 'S');
    return stopping ? SCH$C_COM : SCH$C_SUSP;
  }
  if (report.summary.scheduling.blocked) return SCH$C_MWAIT;
  const bool initial = summary_.thread == summary_.process.pid;
  if (initial && report.activity.wait_state != 0) return report.activity.wait_state;
  switch (linux_.Stat().state) {
    case 'R':
      return SCH$C_COM;
    case 'T':
    case 't':
      return SCH$C_SUSP;
    default:
      return SCH$C_LEF;
  }
}

}  // namespace starlet
