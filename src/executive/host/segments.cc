#include "executive/host/segments.h"

#include <sys/shm.h>
#include <unistd.h>

#include "os/proc.h"

namespace starlet::host {
namespace {

// The number of one that has gone may by now be another's.
bool IsTheSame(const kernel::Segment& segment, std::size_t size) {
  shmid_ds about{};
  return shmctl(segment.id, IPC_STAT, &about) == 0 && about.shm_perm.cuid == geteuid() &&
         os::PidOf(about.shm_cpid) == segment.maker && about.shm_segsz == size;
}

}  // namespace

void Segments::Detach::operator()(void* address) const { shmdt(address); }

Segments::Attachment Segments::Attach(int id) {
  void* address = shmat(id, nullptr, 0);
  return Attachment(address == reinterpret_cast<void*>(-1) ? nullptr : address);
}

// Linux lets a segment that is marked for removal be attached, for as long as anyone has it so.
Result<kernel::Segment> Segments::Make(Pid image, UserId user, std::size_t size) {
  const int id = shmget(IPC_PRIVATE, size, 0600);
  if (id < 0) return kInsfMem;
  Attachment attachment = Attach(id);
  shmctl(id, IPC_RMID, nullptr);
  shmid_ds about{};
  if (!attachment || shmctl(id, IPC_STAT, &about) != 0) return kInsfMem;
  about.shm_perm.uid = Number(user);
  if (shmctl(id, IPC_SET, &about) != 0) return kInsfMem;
  attached_[image] = std::move(attachment);
  return kernel::Segment{id, os::PidOf(about.shm_cpid)};
}

void Segments::Reopen(Pid image, const kernel::Segment& segment, std::size_t size) {
  if (!IsTheSame(segment, size)) return;
  Attachment attachment = Attach(segment.id);
  if (attachment && IsTheSame(segment, size)) attached_[image] = std::move(attachment);
}

void* Segments::Of(Pid image) const {
  const auto found = attached_.find(image);
  return found == attached_.end() ? nullptr : found->second.get();
}

}  // namespace starlet::host
