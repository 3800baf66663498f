#include "executive/host/section_files.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include <algorithm>
#include <charconv>
#include <cstdlib>
#include <filesystem>
#include <thread>

namespace starlet::host {
namespace {

constexpr Status kNoRoomForPages{SS$_EXGBLPAGFIL};
constexpr Status kNoRoomForFile{SS$_GSDFULL};

std::string FileNameOf(SectionId id) { return std::to_string(Number(id)); }

// Some is left for the system's other files. A file system of no size has no limit.
bool HasRoom(const os::Fd& folder, std::uint64_t bytes) {
  constexpr std::uint64_t kMostSpared = 16 << 20;
  struct statvfs system {};
  if (fstatvfs(folder.get(), &system) != 0 || system.f_blocks == 0) return true;
  const std::uint64_t spared = std::min(kMostSpared, system.f_blocks * system.f_frsize / 8);
  return bytes + spared <= system.f_bavail * system.f_frsize;
}

// The last to close a file frees its pages, which for a large one would hold up every client.
void CloseSoon(os::Fd file) {
  constexpr blkcnt_t kManyBlocks = (4 << 20) / 512;
  struct stat about {};
  if (fstat(file.get(), &about) != 0 || about.st_blocks < kManyBlocks) return;
  try {
    std::thread([closing = std::move(file)] {}).detach();
  } catch (const std::system_error&) {  // It has been closed here instead.
  }
}

}  // namespace

std::string SectionFiles::ActualFolder() const {
  std::error_code not_a_link;
  const std::string target = std::filesystem::read_symlink(folder_(), not_a_link);
  return not_a_link ? folder_() : target;
}

// Anyone can take a name in /dev/shm that we have lost.
os::Fd SectionFiles::OpenFolder() const {
  os::Fd folder = os::Open(ActualFolder(), O_RDONLY | O_DIRECTORY | O_NOFOLLOW);
  struct stat about {};
  const bool is_ours = folder && fstat(folder.get(), &about) == 0 && about.st_uid == geteuid() &&
                       (about.st_mode & (S_IRWXG | S_IRWXO)) == 0;
  return is_ours ? std::move(folder) : os::Fd();
}

os::Fd SectionFiles::MakeFolder() const {
  if (os::Fd folder = OpenFolder()) return folder;
  const std::string path = folder_();
  unlink(path.c_str());
  std::string target = "/dev/shm/starlet-sections-XXXXXX";
  if (!elsewhere_ || mkdtemp(target.data()) == nullptr) {
    mkdir(path.c_str(), 0700);
  } else if (symlink(target.c_str(), path.c_str()) != 0) {
    rmdir(target.c_str());
  }
  return OpenFolder();
}

// The file is sparse. Its creator gives it pages, so that the time and the memory are that user's.
Status SectionFiles::Make(SectionId id, std::uint64_t bytes) {
  const os::Fd folder = MakeFolder();
  if (!folder) return kNoRoomForFile;
  if (!HasRoom(folder, bytes)) return kNoRoomForPages;
  const std::string name = FileNameOf(id);
  unlinkat(folder.get(), name.c_str(), 0);
  os::Fd file(openat(folder.get(), name.c_str(), O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0600));
  if (!file) return kNoRoomForFile;
  const bool sized = ftruncate(file.get(), static_cast<off_t>(bytes)) == 0;
  files_[id] = std::move(file);
  return sized ? kNormal : kNoRoomForPages;
}

bool SectionFiles::TakeUp(SectionId id) {
  os::Fd file(openat(OpenFolder().get(), FileNameOf(id).c_str(), O_RDWR | O_CLOEXEC));
  if (!file) return false;
  files_[id] = std::move(file);
  return true;
}

Result<os::Fd> SectionFiles::Open(SectionId id, bool writable) {
  const auto held = files_.find(id);
  if (held == files_.end()) return Status{SS$_NOSUCHSEC};
  os::Fd file = os::Open("/proc/self/fd/" + std::to_string(held->second.get()),
                         (writable ? O_RDWR : O_RDONLY) | O_NONBLOCK);
  if (!file) return kInsfMem;
  return file;
}

void SectionFiles::Remove(SectionId id) {
  auto held = files_.extract(id);
  if (!held) return;
  unlinkat(OpenFolder().get(), FileNameOf(id).c_str(), 0);
  CloseSoon(std::move(held.mapped()));
}

void SectionFiles::RemoveStrays() {
  const os::Fd folder = OpenFolder();
  if (!folder) return;
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator(
           "/proc/self/fd/" + std::to_string(folder.get()), ignored)) {
    const std::string name = entry.path().filename();
    std::uint64_t number = 0;
    std::from_chars(name.data(), name.data() + name.size(), number);
    const SectionId id{number};
    if (name == FileNameOf(id) && !files_.contains(id)) unlinkat(folder.get(), name.c_str(), 0);
  }
}

void SectionFiles::RemoveAll() {
  files_.clear();
  RemoveStrays();
  if (OpenFolder()) rmdir(ActualFolder().c_str());
  unlink(folder_().c_str());
}

}  // namespace starlet::host
