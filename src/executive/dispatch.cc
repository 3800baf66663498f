#include "executive/dispatch.h"

#include <rmsdef.h>

#include "executive/request_checks.h"
#include "kernel/cpu/cpus.h"
#include "kernel/cpu/scheduling.h"
#include "kernel/flags/common_flags.h"
#include "kernel/mailboxes/mailbox_io.h"
#include "kernel/mailboxes/mailboxes.h"
#include "kernel/names/logical_names.h"
#include "kernel/process/attributes.h"
#include "kernel/process/control.h"
#include "kernel/process/creation.h"
#include "kernel/process/deletion.h"
#include "kernel/process/images.h"
#include "kernel/resources.h"
#include "kernel/timers/timers.h"

namespace starlet::executive {
namespace {

// Each request's rule. The kernel's functions are found through their first argument.
struct Rules {
  kernel::Kernel& k;
  const Accounts& accounts;
  const kernel::Actor& actor;

  // clang-format off
  auto Of(protocol::ChangeAffinity& r) { return ChangeAffinity(k, actor, r.target, r.change, r.flags); }
  auto Of(protocol::RestorePlacement&) { return RestorePlacement(k, actor); }
  auto Of(protocol::ChangeCapabilities& r) {
    return ChangeCapabilities(k, actor, r.target, r.change, r.flags);
  }
  auto Of(protocol::ChangeImplicitAffinity& r) {
    return ChangeImplicitAffinity(k, actor, r.target, r.implicit, r.flags);
  }
  auto Of(protocol::ChangePriority& r) { return ChangePriority(k, actor, r.target, r.base, r.policy); }
  auto Of(protocol::ChangeCpuCapabilities& r) {
    return ChangeCpuCapabilities(k, actor, r.cpu, r.change, r.flags);
  }
  auto Of(protocol::ReserveCapability& r) { return ReserveCapability(k, actor, r.number, r.reserve); }
  auto Of(protocol::TransitionCpu& r) { return TransitionCpu(k, actor, r.transition); }
  auto Of(protocol::CreateProcess& r) {
    return CreateProcess(k, actor, r.spec, r.child, r.launcher,
                         r.spec.logs_in ? accounts.Of(k.ProcessOf(actor).user) : std::nullopt);
  }
  auto Of(protocol::DeleteProcess& r) { return DeleteProcess(k, actor, r.target, r.flags); }
  auto Of(protocol::Suspend& r) { return Suspend(k, actor, r.target, r.hard); }
  auto Of(protocol::Resume& r) { return Resume(k, actor, r.target); }
  auto Of(protocol::StopInsteadOfParking&) { return StopInsteadOfParking(k, actor); }
  auto Of(protocol::Wake& r) { return Wake(k, actor, r.target); }
  auto Of(protocol::ScheduleWake& r) { return ScheduleWake(k, actor, r.target, r.interval, r.repeat); }
  auto Of(protocol::CancelWakes& r) { return CancelWakes(k, actor, r.target); }
  auto Of(protocol::ForceExit& r) { return ForceExit(k, actor, r.target, r.status); }
  auto Of(protocol::SignalProcess& r) { return Instruct(k, actor, r.target, r.signal); }
  auto Of(protocol::DumpProcess& r) { return Instruct(k, actor, r.target, DumpNow{}); }
  auto Of(protocol::Adopt& r) { return Adopt(k, actor, r.child, r.role); }
  auto Of(protocol::EndImage& r) { return EndImage(k, actor, r.child, r.status); }
  auto Of(protocol::RecordExit& r) { return RecordExit(k, actor, r.status); }
  auto Of(protocol::Rename& r) { return Rename(k, actor.process, r.name); }
  auto Of(protocol::ChangePrivileges& r) {
    return ChangePrivileges(k, actor, r.which, r.enable, r.permanent);
  }
  auto Of(protocol::EnterMode& r) { return EnterMode(k, actor, r.mode); }
  auto Of(protocol::ChangeSwitch& r) { return ChangeSwitch(k, actor, r.target, r.which, r.on); }
  auto Of(protocol::ChangeSchedulingClass& r) {
    return ChangeSchedulingClass(k, actor, r.target, r.name);
  }
  auto Of(protocol::ChangeProperty& r) { return ChangeProperty(k, actor, r.property, r.value); }
  auto Of(protocol::AdjustWorkingSet& r) { return AdjustWorkingSet(k, actor, r.pagelets); }
  auto Of(protocol::Describe& r) { return Describe(k, actor, r.target); }
  auto Of(protocol::ExhaustQuota& r) { return SetExhausted(k, actor, r.quota, r.exhausted); }
  auto Of(protocol::SetTimer& r) { return SetTimer(k, actor, r.spec); }
  auto Of(protocol::CancelTimers& r) { return CancelRequestedTimers(k, actor, r.request_id, r.mode); }
  auto Of(protocol::Associate& r) {
    return Associate(k, actor, r.flag, r.name, r.owner_only, r.permanent);
  }
  auto Of(protocol::Dissociate& r) { return Dissociate(k, actor.image, r.flag); }
  auto Of(protocol::DeleteFlagCluster& r) { return DeleteFlagCluster(k, actor, r.name); }
  auto Of(protocol::ChangeCommonFlag& r) { return ChangeCommonFlag(k, actor.image, r.flag, r.value); }
  auto Of(protocol::AwaitCommonFlags& r) { return AwaitCommonFlags(k, actor, r.flag, r.wait, r.token); }
  auto Of(protocol::CreateMailbox& r) { return CreateMailbox(k, actor, r.spec, r.channel); }
  auto Of(protocol::MarkMailboxForDeletion& r) { return MarkMailboxForDeletion(k, actor, r.channel); }
  auto Of(protocol::Assign& r) { return Assign(k, actor.image, r.unit, r.channel); }
  auto Of(protocol::Deassign& r) { return Deassign(k, actor.image, r.channel); }
  auto Of(protocol::QueueIo& r) { return QueueIo(k, actor, std::move(r.io)); }
  auto Of(protocol::CancelIo& r) { return CancelIo(k, actor.image, r.channel); }
  auto Of(protocol::DescribeMailbox& r) { return DescribeMailbox(k, r.unit); }
  auto Of(protocol::CreateName& r) { return CreateName(k, actor, r.query, std::move(r.equivalences)); }
  auto Of(protocol::Translate& r) { return Translate(k, actor, r.query); }
  auto Of(protocol::NextName& r) { return NextName(k, actor, r.after); }
  auto Of(protocol::DeleteName& r) { return DeleteName(k, actor, r.query); }
  auto Of(protocol::CreateTable& r) { return CreateTable(k, actor, r.query, r.quota, r.protection); }
  // clang-format on

  Result<Account> Of(protocol::ReadAccount& r) {
    const std::optional<Account> account = accounts.Named(r.username);
    if (!account) return Status{RMS$_RNF};
    TRY(CheckReadAccount(k, actor, *account));
    return *account;
  }

  Result<std::optional<UserId>> Of(protocol::FindHolder& r) {
    return k.ProcessOf(actor).user == kRoot ? accounts.HolderOf(r.uic) : std::nullopt;
  }

  // These are not an image's to ask.
  static Status Of(protocol::Hello& /*r*/) { return kBadParam; }
  static Status Of(protocol::DescribeSystem& /*r*/) { return kBadParam; }
  static Status Of(protocol::StopSystem& /*r*/) { return kBadParam; }
  static Status Of(protocol::ReportEnding& /*r*/) { return kBadParam; }
};

template <typename R>
protocol::Answer Apply(Rules& rules, R& request) {
  using Returned = decltype(rules.Of(request));
  if constexpr (std::is_void_v<Returned>) {
    rules.Of(request);
    return {};
  } else if constexpr (std::is_same_v<Returned, Status>) {
    return {rules.Of(request)};
  } else {
    const Result<typename R::Reply> result = rules.Of(request);
    return {result.status(), result.ok() ? protocol::Encode(*result) : ""};
  }
}

}  // namespace

protocol::Answer Dispatch(kernel::Kernel& k, const Accounts& accounts, const kernel::Actor& actor,
                          protocol::Request request) {
  if (const Status screened = Screen(k, actor, request); !screened.ok()) return {screened};
  Rules rules{k, accounts, actor};
  return std::visit([&](auto& chosen) { return Apply(rules, chosen); }, request);
}

}  // namespace starlet::executive
