#include "runtime/memory/section_files.h"

#include <dirent.h>
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/sendfile.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <gsl/util>
#include <utility>

#include "os/proc.h"
#include "runtime/memory/linux_pages.h"
#include "runtime/memory/statuses.h"

namespace starlet::memory {
namespace {

constexpr Status kNoSuchFile{SS$_NOSUCHFILE};

// A signal undoes the call that it interrupts, so each does little.
constexpr std::uint64_t kBytesPerCall = 2 << 20;

constexpr off64_t Offset(std::uint64_t bytes) { return static_cast<off64_t>(bytes); }

// Unlike a touch, this reports a page that cannot be had. It needs Linux 5.14.
bool FaultIn(int file, Span part, bool writable) {
  part.begin = RoundDown(part.begin, LinuxPageSize());
  const auto size = static_cast<std::size_t>(part.size());
  void* const pages = mmap64(nullptr, size, writable ? PROT_READ | PROT_WRITE : PROT_READ,
                             MAP_SHARED, file, Offset(part.begin));
  if (pages == MAP_FAILED) return false;
  const bool had = madvise(pages, size, writable ? MADV_POPULATE_WRITE : MADV_POPULATE_READ) == 0;
  munmap(pages, size);
  return had;
}

std::optional<std::string> PathInDirectory(const SectionFile& description) {
  const os::FileId wanted{description.device, description.inode};
  if (os::IdOf(description.path) == wanted) return description.path;
  const std::string directory = description.path.substr(0, description.path.rfind('/') + 1);
  DIR* const entries = opendir(directory.c_str());
  if (entries == nullptr) return std::nullopt;
  const auto close = gsl::finally([&] { closedir(entries); });
  while (const dirent64* entry = readdir64(entries)) {
    if (os::IdOf(directory + entry->d_name) == wanted) return directory + entry->d_name;
  }
  return std::nullopt;
}

// Anyone can describe any file. Another user's section is not to lead this one into a file that is
// closed to that user.
bool IsOpenToCreator(const struct stat64& about, UserId creator, bool for_writing) {
  if (creator == kRoot || creator == UserId{geteuid()} || creator == UserId{about.st_uid}) {
    return true;
  }
  return (about.st_mode & (for_writing ? S_IWGRP | S_IWOTH : S_IRGRP | S_IROTH)) != 0;
}

// The byte is one that no file reaches.
void LockForZeroing(int file, short type) {
  struct flock64 lock {
    .l_type = type, .l_whence = SEEK_SET, .l_start = INT64_MAX - 1, .l_len = 1
  };
  TEMP_FAILURE_RETRY(fcntl64(file, F_OFD_SETLKW, &lock));
}

}  // namespace

bool GiveRoom(int file, Span part, bool writable) {
  struct stat64 about {};
  if (fstat64(file, &about) != 0) return false;
  if (std::cmp_greater_equal(about.st_size, part.end) && about.st_blocks >= about.st_size / 512) {
    return true;
  }
  for (std::uint64_t offset = part.begin; offset < part.end; offset += kBytesPerCall) {
    const Span step{offset, std::min(offset + kBytesPerCall, part.end)};
    if (writable &&
        TEMP_FAILURE_RETRY(fallocate64(file, 0, Offset(offset), Offset(step.size()))) == 0) {
      continue;
    }
    if ((writable && errno != EOPNOTSUPP) || !FaultIn(file, step, writable)) return false;
  }
  return true;
}

Status Describe(int file, SectionFile& description) {
  const std::optional<os::FileId> id = os::IdOf(file);
  if (!id) return kNoSuchFile;
  description.path = os::PathOf(file);
  description.device = id->device;
  description.inode = id->inode;
  return kNormal;
}

Result<os::Fd> OpenSectionFile(const SectionFile& description, bool for_writing) {
  const std::optional<std::string> path = PathInDirectory(description);
  if (!path) return errno == EACCES ? kNoPriv : kNoSuchFile;
  // Opening a device or a pipe could have effects, so the file is looked at first.
  const os::Fd found = os::Open(*path, O_PATH);
  struct stat64 about {};
  if (fstat64(found.get(), &about) != 0 || !S_ISREG(about.st_mode) ||
      os::IdOf(found.get()) != os::FileId{description.device, description.inode}) {
    return found || errno != EMFILE ? kNoSuchFile : kExQuota;
  }
  if (!IsOpenToCreator(about, description.creator, for_writing)) return kNoPriv;
  os::Fd file =
      os::Open("/proc/self/fd/" + std::to_string(found.get()), for_writing ? O_RDWR : O_RDONLY);
  if (!file) return errno == EMFILE ? kExQuota : kNoPriv;
  return file;
}

Result<os::Fd> CopyOfPart(int file, Span part) {
  os::Fd copy(memfd_create("starlet-section", MFD_CLOEXEC));
  if (!copy) return kExQuota;
  for (off64_t offset = Offset(part.begin); offset < Offset(part.end);) {
    const auto size = static_cast<std::size_t>(std::min(kBytesPerCall, part.end - offset));
    if (TEMP_FAILURE_RETRY(sendfile64(copy.get(), file, &offset, size)) <= 0) return kExPgFlQuota;
  }
  return copy;
}

Status ZeroPart(int file, Span part) {
  if (part.empty() || fallocate64(file, FALLOC_FL_ZERO_RANGE | FALLOC_FL_KEEP_SIZE,
                                  Offset(part.begin), Offset(part.size())) == 0) {
    return kNormal;
  }
  const std::string zeros(static_cast<std::size_t>(std::min(kBytesPerCall, part.size())), '\0');
  while (!part.empty()) {
    const auto size = static_cast<std::size_t>(std::min<std::uint64_t>(zeros.size(), part.size()));
    const ssize_t done = TEMP_FAILURE_RETRY(pwrite64(file, zeros.data(), size, Offset(part.begin)));
    if (done <= 0) return Status{SS$_DEVICEFULL};
    part.begin += done;
  }
  return kNormal;
}

ZeroingLock::ZeroingLock(int file, bool exclusive) : file_(file) {
  LockForZeroing(file_, exclusive ? F_WRLCK : F_RDLCK);
}

ZeroingLock::~ZeroingLock() { LockForZeroing(file_, F_UNLCK); }

}  // namespace starlet::memory
