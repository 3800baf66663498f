#include "rms/records/redo.h"

#include <fcntl.h>
#include <linux/fs.h>
#include <rmsdef.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <climits>
#include <cstdlib>
#include <cstring>
#include <utility>

#include "os/descriptor.h"
#include "os/file_error.h"
#include "rms/store/disk_io.h"
#include "rms/versions/entries.h"

namespace starlet::rms {
namespace {

constexpr std::array<char, 7> kRedoMagic{'R', 'M', 'S', 'R', 'E', 'D', 'O'};
constexpr char kRedoVersion = '1';

// The first 64 bytes. The write's own follow.
struct RedoHeader {
  std::array<char, 7> magic = kRedoMagic;
  char version = kRedoVersion;
  std::uint64_t seal = 0;  // Their checksum, and in the low half their number
  std::uint64_t offset = 0;
  std::uint64_t born = 0;  // Of the file, in nanoseconds, since another may get its inode.
  Change change{};
  std::array<char, 31> before{};  // What precedes the offset, since Linux may rewrite the file.
};
static_assert(sizeof(RedoHeader) == 64);
constexpr std::size_t kMappedSize = sizeof(RedoHeader) + AppendBuffer::kCapacity;

std::uint64_t BirthOf(int fd) {
  struct statx about {};
  if (statx(fd, "", AT_EMPTY_PATH, STATX_BTIME, &about) != 0) return 0;
  if ((about.stx_mask & STATX_BTIME) == 0) return 0;
  return about.stx_btime.tv_sec * std::uint64_t{1'000'000'000} + about.stx_btime.tv_nsec;
}

Result<RedoHeader> HeaderFor(int fd, Change change, std::uint64_t offset) {
  RedoHeader header{.offset = offset, .born = BirthOf(fd), .change = change};
  const auto size = static_cast<std::size_t>(std::min<std::uint64_t>(offset, header.before.size()));
  TRY(ReadAt(fd, offset - size, std::span(header.before).first(size)));
  return header;
}

std::uint64_t SealOf(std::string_view bytes) {
  return std::uint64_t{Checksum().Of(bytes)} << 32 | bytes.size();
}

std::string_view BytesOf(const RedoHeader& header) {
  return {reinterpret_cast<const char*>(&header), sizeof header};
}

// Whoever can make a file in a directory can replace the others too, unless it is sticky.
bool MaySpeakFor(uid_t author, const struct stat64& file, const std::string& redo_path) {
  struct stat64 directory {};
  return author == file.st_uid || author == 0 ||
         (stat64(DirectoryPart(redo_path).c_str(), &directory) == 0 &&
          (directory.st_mode & S_ISVTX) == 0);
}

// It can be read by those who can read the file, and is locked for as long as its writer lives.
os::Fd MakeRedoFile(const RedoPlace& place, std::string_view contents) {
  struct stat64 file {};
  if (fstat64(place.fd, &file) != 0 || !MaySpeakFor(geteuid(), file, place.path)) return {};
  os::Fd redo = os::Open(place.path, O_RDWR | O_CREAT | O_EXCL, S_IRUSR);
  if (!redo) return {};
  const bool same_group = fchown(redo.get(), geteuid() == 0 ? file.st_uid : -1, file.st_gid) == 0;
  const mode_t readers = file.st_mode & (S_IRGRP | S_IROTH);
  fchmod(redo.get(), S_IRUSR | (same_group || readers == (S_IRGRP | S_IROTH) ? readers : 0));

  // A store to a mapping must never need room, as it would where blocks are copied on write.
  long flags = FS_NOCOW_FL;
  if (contents.size() == kMappedSize) ioctl(redo.get(), FS_IOC_SETFLAGS, &flags);
  if (flock(redo.get(), LOCK_EX | LOCK_NB) == 0 && WriteAt(redo.get(), 0, contents).ok()) {
    return redo;
  }
  unlink(place.path.c_str());
  return {};
}

// Its other descriptors may have told of the writer's death a moment before this one closes.
bool IsAbandoned(int redo) {
  for (int tries = 0; tries < 20; ++tries) {
    if (flock(redo, LOCK_SH | LOCK_NB) == 0) return true;
    usleep(1000);
  }
  return false;
}

// The part of a write that the file lacks.
Result<std::optional<Write>> Remainder(int fd, Write write) {
  const std::uint64_t size = TRY(SizeOf(fd));
  if (size < write.offset) return std::nullopt;
  if (write.change != Change::kAppend) return write;
  const std::string there = TRY(BytesAt(fd, write.offset, write.bytes.size()));
  if (there == write.bytes) return std::nullopt;
  // If a Linux program has appended meanwhile, these records go after its lines.
  if (!write.bytes.starts_with(there)) write.offset = size;
  return write;
}

}  // namespace

RedoPlace::RedoPlace(int descriptor, const std::string& file_path) : fd(descriptor) {
  const std::optional<os::FileId> id = os::IdOf(fd);
  if (file_path.empty() || !id) return;
  std::array<char, PATH_MAX> target{};
  const bool is_link = readlink(file_path.c_str(), target.data(), 1) > 0 &&
                       realpath(file_path.c_str(), target.data()) != nullptr;
  path = DirectoryPart(is_link ? target.data() : file_path);
  path.append(files::kTransientPrefix).append("redo.") += std::to_string(id->inode);
}

Intent::Intent(const RedoPlace& place, Change change, std::uint64_t offset,
               std::string_view bytes) {
  if (place.path.empty()) return;
  Result<RedoHeader> header = HeaderFor(place.fd, change, offset);
  if (!header.ok()) return;
  header->seal = SealOf(bytes);
  held_ = MakeRedoFile(place, std::string(BytesOf(*header)).append(bytes)).Release();
  if (held_ >= 0) path_ = &place.path;
}

Intent::~Intent() {
  const os::Fd closed(held_);
  if (path_ != nullptr) unlink(path_->c_str());
}

AppendBuffer::~AppendBuffer() { Close(); }

// The mapping alone keeps the file open and locked, and no child inherits it.
bool AppendBuffer::Open(const RedoPlace& place) {
  path_ = place.path;
  const os::Fd redo = path_.empty() ? os::Fd() : MakeRedoFile(place, std::string(kMappedSize, 0));
  if (!path_.empty() && !redo) return false;
  void* const mapped = mmap(nullptr, kMappedSize, PROT_READ | PROT_WRITE,
                            redo ? MAP_SHARED : MAP_PRIVATE | MAP_ANONYMOUS, redo.get(), 0);
  if (mapped == MAP_FAILED) {
    if (redo) unlink(path_.c_str());
    return false;
  }
  madvise(mapped, kMappedSize, MADV_DONTFORK);
  data_ = static_cast<char*>(mapped) + sizeof(RedoHeader);
  seal_ = reinterpret_cast<std::atomic<std::uint64_t>*>(&static_cast<RedoHeader*>(mapped)->seal);
  return true;
}

Status AppendBuffer::Start(int fd, std::uint64_t offset) {
  seal_->store(0);
  size_ = 0;
  checksum_ = Checksum();
  return Move(fd, offset);
}

Status AppendBuffer::Move(int fd, std::uint64_t offset) {
  RedoHeader header = TRY(HeaderFor(fd, Change::kAppend, offset));
  header.seal = seal_->load();
  std::memcpy(data_ - sizeof header, &header, sizeof header);
  return kNormal;
}

void AppendBuffer::Close() {
  if (!is_open()) return;
  if (std::exchange(size_, 0) == 0 && !path_.empty()) unlink(path_.c_str());
  munmap(std::exchange(data_, nullptr) - sizeof(RedoHeader), kMappedSize);
}

Result<std::optional<Write>> UnfinishedWrite(const RedoPlace& place) {
  if (place.path.empty()) return std::nullopt;
  const os::Fd redo = os::Open(place.path, O_RDONLY | O_NOFOLLOW | O_NONBLOCK);
  if (!redo && errno == ENOENT) return std::nullopt;
  const Status opened = redo ? kNormal : os::StatusOfErrno();
  struct stat64 about {};
  struct stat64 file {};
  if ((redo ? fstat64(redo.get(), &about) : lstat64(place.path.c_str(), &about)) != 0 ||
      fstat64(place.fd, &file) != 0 || !S_ISREG(about.st_mode) || about.st_size == 0 ||
      !MaySpeakFor(about.st_uid, file, place.path)) {
    return std::nullopt;
  }
  TRY(opened);
  if (!IsAbandoned(redo.get())) return Status{RMS$_FLK};

  RedoHeader header;
  TRY(ReadAt(redo.get(), 0, {reinterpret_cast<char*>(&header), sizeof header}));
  if (header.magic != kRedoMagic) return std::nullopt;
  if (header.version != kRedoVersion) return Status{RMS$_IFA};
  const std::uint32_t size = header.seal & UINT32_MAX;
  if (size == 0 || size > about.st_size || header.offset > INT64_MAX / 2) return std::nullopt;
  const RedoHeader now = TRY(HeaderFor(place.fd, header.change, header.offset));
  Write write{header.change, header.offset, TRY(BytesAt(redo.get(), sizeof header, size))};
  const bool same_file =
      now.before == header.before && (header.born == 0 || now.born == header.born);
  if (!same_file || SealOf(write.bytes) != header.seal) return std::nullopt;
  return Remainder(place.fd, std::move(write));
}

Status FinishWrite(const RedoPlace& place) {
  if (place.path.empty() || !os::Exists(place.path)) return kNormal;
  if (const std::optional<Write> write = TRY(UnfinishedWrite(place))) {
    TRY(WriteAt(place.fd, write->offset, write->bytes));
    // That also gives back the room which the writer had set aside.
    if (write->change != Change::kOverwrite) {
      TRY(Resize(place.fd, write->offset + write->bytes.size()));
    }
    TRY(SyncFile(place.fd));
    // Left there, it would be done again over later changes.
    if (unlink(place.path.c_str()) != 0 && write->change != Change::kAppend) {
      return os::StatusOfErrno();
    }
  }
  unlink(place.path.c_str());
  return kNormal;
}

Status Recover(const std::string& path) {
  const os::Fd name = os::Open(path, O_PATH);
  if (!name) return kNormal;
  RedoPlace place(name.get(), path);
  if (!os::Exists(place.path)) return kNormal;
  const os::Fd file = os::Open(path, O_RDWR | O_NONBLOCK);
  if (!file) return os::StatusOfErrno();
  place = RedoPlace(file.get(), path);
  Latch latch;
  TRY(latch.Take(file.get(), Latch::For::kWriting));
  return FinishWrite(place);
}

}  // namespace starlet::rms
