#include "executive/pipeline/view_file.h"

#include <fcntl.h>
#include <linux/fs.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>

namespace starlet::executive {
namespace {

using protocol::View;

constexpr std::uint32_t kSlotsAtOnce = 32;
constexpr std::uint32_t kAllSlots = std::tuple_size_v<decltype(View::slots)>;

// Btrfs would otherwise want fresh room whenever a page is written again.
void WriteInPlace(const os::Fd& file) {
  int flags = 0;
  if (ioctl(file.get(), FS_IOC_GETFLAGS, &flags) != 0) return;
  flags |= FS_NOCOW_FL;
  ioctl(file.get(), FS_IOC_SETFLAGS, &flags);
}

}  // namespace

std::unique_ptr<ViewFile> ViewFile::Open(const std::string& path) {
  os::Fd file = os::Open(path, O_RDWR | O_CREAT, 0644);
  if (!file || fchmod(file.get(), 0644) != 0) return nullptr;
  WriteInPlace(file);
  if (ftruncate(file.get(), sizeof(View)) != 0) return nullptr;
  void* mapped = mmap(nullptr, sizeof(View), PROT_READ | PROT_WRITE, MAP_SHARED, file.get(), 0);
  if (mapped == MAP_FAILED) return nullptr;
  madvise(mapped, sizeof(View), MADV_RANDOM);  // Reading ahead would fill in the holes.

  auto made = std::make_unique<ViewFile>(std::move(file), static_cast<View*>(mapped));
  constexpr std::size_t kTail = offsetof(View, slots) + sizeof(View::slots);
  // A hint that has never been written leads to the first slot.
  const bool fits = made->MakeRoom(0, offsetof(View, by_pid)) &&
                    made->MakeRoom(kTail, sizeof(View) - kTail) && made->MakeRoomForSlots(1);
  return fits ? std::move(made) : nullptr;
}

ViewFile::~ViewFile() { munmap(view_, sizeof *view_); }

bool ViewFile::MakeRoomForSlots(std::uint32_t count) {
  if (count <= slots_) return true;
  count = std::min((count - 1) / kSlotsAtOnce * kSlotsAtOnce + kSlotsAtOnce, kAllSlots);
  constexpr std::size_t kEach = sizeof view_->slots[0];
  if (!MakeRoom(offsetof(View, slots) + slots_ * kEach, (count - slots_) * kEach)) return false;
  slots_ = count;
  return true;
}

bool ViewFile::MakeRoomForHint(Pid thread) {
  const std::size_t block = Number(thread) / View::kPidsInBlock;
  if (pid_blocks_[block]) return true;
  constexpr std::size_t kEach = View::kPidsInBlock * sizeof view_->by_pid[0];
  if (!MakeRoom(offsetof(View, by_pid) + block * kEach, kEach)) return false;
  pid_blocks_[block] = true;
  view_->holes_by_pid[block / 8] &= static_cast<std::uint8_t>(~(1U << block % 8));
  return true;
}

void ViewFile::MarkHoles() {
  for (std::size_t block = 0; block < pid_blocks_.size(); ++block) {
    if (pid_blocks_[block]) continue;
    view_->holes_by_pid[block / 8] |= static_cast<std::uint8_t>(1U << block % 8);
  }
}

// Linux grants a write lease to no file that is open in any other way, and a mapping keeps it open.
bool ViewFile::HasReaders() const {
  if (fcntl(file_.get(), F_SETLEASE, F_WRLCK) != 0) return true;
  fcntl(file_.get(), F_SETLEASE, F_UNLCK);
  return false;
}

// A fault takes a whole page.
bool ViewFile::MakeRoom(std::size_t offset, std::size_t size) const {
  const auto page = static_cast<std::size_t>(getpagesize());
  const std::size_t from = offset / page * page;
  const std::size_t to = std::min((offset + size + page - 1) / page * page, sizeof(View));
  do {
    errno = posix_fallocate(file_.get(), static_cast<off_t>(from), static_cast<off_t>(to - from));
  } while (errno == EINTR);
  return errno == 0;
}

}  // namespace starlet::executive
