#include "kernel/process/images.h"

#include <algorithm>

#include "kernel/events.h"
#include "kernel/process/control.h"
#include "kernel/process/creation.h"
#include "kernel/process/threads.h"
#include "kernel/rules.h"
#include "protocol/requests/process.h"

namespace starlet::kernel {
namespace {

constexpr std::size_t kMostMembers = 32;

constexpr std::pair<int, int> kPerImageProperties[] = {
    {PPROP$C_PARSE_STYLE_TEMP, PPROP$C_PARSE_STYLE_PERM},
    {PPROP$C_CASE_LOOKUP_TEMP, PPROP$C_CASE_LOOKUP_PERM},
    {PPROP$C_SEARCH_SYMLINK_TEMP, PPROP$C_SEARCH_SYMLINK_PERM},
};

// What an image changed for itself alone goes back to what the process has for good. The name,
// priority, resource wait mode and swap mode stay.
void RunDown(Kernel& k, Pid pid) {
  Process& process = k.db.processes.Edit(pid);
  Profile& profile = process.profile;
  profile.privileges.RunDown();
  for (const auto& [temporary, permanent] : kPerImageProperties) {
    profile.properties[temporary] = profile.properties[permanent];
  }
  profile.working_set = profile.limits[Quota::kWorkingSetDefault];
  ++profile.image_count;

  while (process.threads.size() > 1) RemoveThread(k, process.threads.back());
  Scheduling& scheduling = k.db.threads.Edit(pid).scheduling;
  scheduling.affinity.RunDown();
  scheduling.capabilities.RunDown();
  k.TellEnding(&Facility::run_down, pid);
}

// Gives back what an attached image holds, and keeps what belongs to its process.
void ReleaseImage(Kernel& k, Pid member) {
  const Image* image = k.db.images.Find(member);
  if (image == nullptr) return;
  Process& process = k.db.processes.Edit(image->process);
  const std::optional<Activity> activity = k.pages.ActivityOf(member);
  if (activity) process.buffered_io += activity->buffered_io;
  if (Listener(k, process) == image) {
    if (activity) {
      process.no_resource_wait = activity->no_resource_wait;
      process.wake_pending = activity->wake_pending;
    }
    process.wake_pending |= HasUntaken(k, member, Woken{});
  }
  k.TellEnding(&Facility::release_image, member);
  ForgetEvents(k, member);
  k.db.images.Erase(member);
}

// The process's image is the last that an interpreter started, and otherwise its main program.
void ChooseRunningImage(Kernel& k, Pid pid) {
  Process& process = k.db.processes.Edit(pid);
  process.identity.image = pid;
  for (const Pid member : process.members) {
    if (k.db.members[member].role == Role::kImage) process.identity.image = member;
  }
  k.db.threads.Edit(pid).stand_in =
      process.identity.image == pid ? kNobody : process.identity.image;
}

}  // namespace

Status AttachImage(Kernel& k, const protocol::Hello& hello) {
  const Pid member = hello.pid;
  const bool loader = hello.client == protocol::Client::kLoader;
  DetachImage(k, member);
  const Pid pid = k.db.members[member].process;
  k.db.images.Edit(member) = {.process = pid,
                              .kind = loader ? ImageKind::kLoader : ImageKind::kProgram,
                              .instance = hello.instance,
                              .protocol = hello.protocol};
  Process& process = k.db.processes.Edit(pid);
  if (member != process.identity.image) return kNormal;
  if (!loader) process.loading = false;
  if (Listener(k, process) == nullptr) return kNormal;
  if (std::exchange(process.wake_pending, false)) Post(k, member, Woken{});
  return DeliverForcedExit(k, pid);
}

void DetachImage(Kernel& k, Pid member) {
  const Image* image = k.db.images.Find(member);
  if (image == nullptr) return;
  const Pid pid = image->process;
  const bool loader = image->kind == ImageKind::kLoader;
  ReleaseImage(k, member);
  if (member != pid) return;  // An interpreter's image lasts until its Linux process ends.
  if (!loader) {
    // An image that attached as the signal came has not run another program: it is dying of it.
    if (!k.db.processes[pid].terminated) k.db.processes.Edit(pid).forced_exit.reset();
    k.db.processes.Edit(pid).identity.has_interpreter = false;
    RunDown(k, pid);
  } else if (std::exchange(k.db.processes.Edit(pid).loading, false)) {
    if (!k.db.processes[pid].final_status) DeliverForcedExit(k, pid).Ignore();
  }
}

Status Adopt(Kernel& k, const Actor& actor, Pid child, Role role) {
  Process& process = k.db.processes.Edit(actor.process);
  // A created process's relays are its siblings.
  TRY(k.host.CheckGift(actor.image, child, {actor.image, process.launcher}));
  if (role == Role::kMain || role > Role::kOutputRelay) return kBadParam;
  if (process.life != Life::kAlive) return kNonExpr;
  if (process.members.size() >= kMostMembers) return kExQuota;
  TRY(ClaimPid(k, child));
  TRY(AddMember(k, actor.process, child, role, process.user));
  if (role != Role::kImage) return kNormal;
  process.no_resource_wait = !actor.may_wait;
  process.image_status.reset();
  ChooseRunningImage(k, actor.process);
  return k.host.SetPriority(child, child, k.db.threads[actor.process].scheduling.priority);
}

void RemoveMember(Kernel& k, Pid id) {
  const Member member = k.db.members[id];
  ReleaseImage(k, id);
  std::erase(k.db.processes.Edit(member.process).members, id);
  k.db.members.Erase(id);
  if (member.role != Role::kImage) return;
  ChooseRunningImage(k, member.process);
  RunDown(k, member.process);
}

ImageEnded EndImage(Kernel& k, const Actor& actor, Pid child, Status status) {
  const Member* member = k.db.members.Find(child);
  if (member != nullptr && member->process == actor.process && member->role == Role::kImage &&
      child != actor.image) {
    RemoveMember(k, child);
  }
  Process& process = k.db.processes.Edit(actor.process);
  status = process.image_status.value_or(StatusAfter(process, status));
  process.image_status.reset();
  process.forced_exit.reset();
  process.terminated = false;
  return {status, process.no_resource_wait};
}

void RecordExit(Kernel& k, const Actor& actor, Status status) {
  Process& process = k.db.processes.Edit(actor.process);
  const Role role = k.db.members[actor.image].role;
  if (role == Role::kImage) process.image_status = status;
  if (role == Role::kMain && !process.final_status) process.final_status = status;
}

Status StatusAfter(const Process& process, Status from_linux) {
  return from_linux == kAbort ? process.forced_exit.value_or(from_linux) : from_linux;
}

void AddImageRules(Rules& rules) {
  rules.Add<protocol::Adopt, Adopt>();
  rules.Add<protocol::EndImage, EndImage>();
  rules.Add<protocol::RecordExit, RecordExit>();
}

}  // namespace starlet::kernel
