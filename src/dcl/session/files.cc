#include "dcl/session/files.h"

#include <dvidef.h>
#include <fcntl.h>
#include <iodef.h>
#include <rmsdef.h>
#include <starlet_files.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "dcl/language/bounds.h"
#include "dcl/language/interpreter.h"
#include "dcl/session/vms.h"
#include "os/file_error.h"
#include "text/line_reader.h"

namespace starlet::dcl {
namespace {

constexpr const char* kStreamDevices[] = {"TTA0:", "TTA1:", "TTA2:"};

bool HasPassed(Deadline deadline) {
  return deadline && std::chrono::steady_clock::now() >= *deadline;
}

class LinuxFile final : public RecordFile {
 public:
  LinuxFile(Events& events, os::Fd fd)
      : events_(events), fd_(std::move(fd)), seekable_(lseek(fd_.get(), 0, SEEK_CUR) >= 0) {}

  std::optional<std::string> Read(Deadline deadline) override {
    deadline_ = deadline;
    std::optional<std::string> line = reader_.ReadLine();
    // Others may share the descriptor, so what was read ahead is put back.
    if (!ahead_.empty()) lseek(fd_.get(), -static_cast<off_t>(ahead_.size()), SEEK_CUR);
    ahead_ = {};
    return line;
  }

  void Write(std::string_view record) override {
    Check(WriteAll(fd_.get(), std::string(record) + '\n'));
  }

 private:
  int NextByte() {
    while (ahead_.empty()) {
      while (!seekable_ && !events_.Wait(fd_.get(), deadline_)) {
        events_.ThrowIfInterrupted();
        if (HasPassed(deadline_)) Fail(RMS$_TMO);
      }
      const ssize_t count = read(fd_.get(), buffer_, seekable_ ? sizeof buffer_ : 1);
      if (count == 0) return EOF;
      if (count < 0 && errno != EINTR && errno != EAGAIN)
        Fail(errno == EBADF ? RMS$_FAC : RMS$_RER);
      if (count > 0) ahead_ = std::string_view(buffer_, count);
    }
    const auto byte = static_cast<unsigned char>(ahead_.front());
    ahead_.remove_prefix(1);
    return byte;
  }

  Events& events_;
  os::Fd fd_;
  bool seekable_;
  Deadline deadline_;
  char buffer_[256];
  std::string_view ahead_;
  LineReader reader_{[this] { return NextByte(); }};
};

class Mailbox final : public RecordFile {
 public:
  Mailbox(Events& events, const std::string& device) : events_(events) {
    Check(sys$assign(Described(device).get(), &channel_));
  }
  Mailbox(const Mailbox&) = delete;
  Mailbox& operator=(const Mailbox&) = delete;
  ~Mailbox() override { sys$dassgn(channel_); }

  std::optional<std::string> Read(Deadline deadline) override {
    std::string record(kLongestRecord + 1, '\0');
    const IoStatus result = Transfer(IO$_READVBLK, record, deadline);
    if (result.status == SS$_ENDOFFILE) return std::nullopt;
    Check(result.status);
    return record.substr(0, result.count);
  }

  void Write(std::string_view record) override {
    Check(Transfer(IO$_WRITEVBLK, record, std::nullopt).status);
  }

 private:
  struct IoStatus {
    std::uint16_t status;
    std::uint16_t count;
    std::uint32_t pid;
  };

  IoStatus Transfer(std::uint32_t function, std::string_view buffer, Deadline deadline) {
    IoStatus result{};
    Check(sys$qio(EFN$C_ENF, channel_, function, &result, Events::Notify, &events_, buffer.data(),
                  buffer.size()));
    while (result.status == 0) {
      events_.Wait(-1, deadline);
      const bool interrupted = events_.TakeKey() != Events::Key::kNone;
      if (!interrupted && !HasPassed(deadline)) continue;
      sys$cancel(channel_);
      sys$synch(EFN$C_ENF, &result);
      if (interrupted) throw Interrupt{};
      if (!Status{result.status}.ok()) Fail(RMS$_TMO);
    }
    return result;
  }

  Events& events_;
  std::uint16_t channel_ = 0;
};

[[noreturn]] void FailToOpen(Status status, const std::string& spec, OpenMode mode) {
  const bool input = mode == OpenMode::kRead || mode == OpenMode::kReadWrite;
  throw Failure{.status = status,
                .heading = input ? "%DCL-E-OPENIN, error opening " + spec + " as input"
                                 : "%DCL-E-OPENOUT, error opening " + spec + " as output"};
}

Result<os::Fd> OpenPlace(const std::string& place, OpenMode mode) {
  if (place == kStreamDevices[kInput])
    return Duplicate(mode == OpenMode::kRead || isatty(kInput) ? kInput : kOutput);
  if (place == kStreamDevices[kOutput]) return Duplicate(kOutput);
  if (place == kStreamDevices[kError]) return Duplicate(kError);
  if (!place.starts_with('/')) return Status{SS$_NOTFILEDEV};

  constexpr int kFlags[] = {O_RDONLY, O_WRONLY | O_CREAT | O_TRUNC | O_APPEND, O_WRONLY | O_APPEND,
                            O_RDWR | O_APPEND};
  os::Fd fd(open(place.c_str(), kFlags[Number(mode)] | O_CLOEXEC | O_NOCTTY, 0666));
  struct stat file {};
  if (!fd || fstat(fd.get(), &file) != 0) return os::StatusOfErrno();
  if (S_ISDIR(file.st_mode)) return Status{RMS$_FNM};
  return fd;
}

}  // namespace

// A created process's SYS$OUTPUT names its log file, which must not be opened, and emptied, again.
std::string Locate(const std::string& spec, std::string_view default_spec, OpenMode mode) {
  const std::string name = WithoutColon(Upcase(spec));
  if (const std::optional<Stream> stream = StreamNamed(name)) return kStreamDevices[*stream];
  if (IsCommandInput(name)) return kStreamDevices[kInput];
  const Result<std::string> place =
      Resolve(spec, default_spec, mode == OpenMode::kWrite ? STARLET$M_FILE_CREATE : 0);
  if (!place.ok()) FailToOpen(place.status(), spec, mode);
  return *place;
}

os::Fd OpenLinuxFile(const std::string& spec, std::string_view default_spec, OpenMode mode) {
  Result<os::Fd> fd = OpenPlace(Locate(spec, default_spec, mode), mode);
  if (!fd.ok()) FailToOpen(fd.status(), spec, mode);
  return *std::move(fd);
}

std::unique_ptr<RecordFile> OpenRecordFile(Events& events, const std::string& spec,
                                           std::string_view default_spec, OpenMode mode) {
  const std::string place = Locate(spec, default_spec, mode);
  if (place.starts_with("MB")) return std::make_unique<Mailbox>(events, place);
  return RecordsOf(events, OpenLinuxFile(spec, default_spec, mode));
}

std::unique_ptr<RecordFile> RecordsOf(Events& events, os::Fd fd) {
  return std::make_unique<LinuxFile>(events, std::move(fd));
}

std::string ReadAll(int fd) {
  std::string bytes;
  char buffer[BUFSIZ];
  while (const ssize_t count = read(fd, buffer, sizeof buffer)) {
    if (count < 0 && errno != EINTR) Fail(RMS$_RER);
    if (count > 0) bytes.append(buffer, count);
    if (bytes.size() > kLargestProcedure) Fail(SS$_INSFMEM);
  }
  return bytes;
}

Status WriteAll(int fd, std::string_view bytes) {
  if (os::WriteAll(fd, bytes)) return kNormal;
  return errno == EBADF ? Status{RMS$_FAC} : os::StatusOfErrno();
}

os::Fd Duplicate(int fd) {
  os::Fd copy(fcntl(fd, F_DUPFD_CLOEXEC, kError + 1));
  if (!copy) Check(os::StatusOfErrno());
  return copy;
}

os::Fd FileHolding(std::string_view contents) {
  os::Fd fd(memfd_create("SYS$INPUT", MFD_CLOEXEC));
  Check(fd ? WriteAll(fd.get(), contents) : os::StatusOfErrno());
  lseek(fd.get(), 0, SEEK_SET);
  return fd;
}

std::optional<Stream> StreamNamed(std::string_view logical_name) {
  if (logical_name == "SYS$INPUT") return kInput;
  if (logical_name == "SYS$OUTPUT") return kOutput;
  if (logical_name == "SYS$ERROR") return kError;
  return std::nullopt;
}

bool IsCommandInput(std::string_view logical_name) {
  return logical_name == "SYS$COMMAND" || logical_name == "TT";
}

std::string WithoutColon(std::string name) {
  if (name.ends_with(':')) name.pop_back();
  return name;
}

Streams::Hold Streams::Redirect(Stream stream, os::Fd fd) {
  std::list<os::Fd>& layers = layers_[stream];
  if (layers.empty()) layers.push_back(Duplicate(stream));
  const auto layer = layers.insert(layers.end(), std::move(fd));
  dup2(layer->get(), stream);
  return {&*layer, [&layers, layer, stream](void*) {
            layers.erase(layer);
            dup2(layers.back().get(), stream);
          }};
}

void Streams::Assign(Stream stream, const std::string& spec, bool user_mode) {
  os::Fd fd = stream == kInput ? OpenLinuxFile(spec, ".DAT", OpenMode::kRead)
                               : OpenLinuxFile(spec, ".LIS", OpenMode::kWrite);
  if (user_mode) {
    user_mode_[stream] = std::move(fd);
  } else if (stream == kInput) {
    assigned_input_ = std::move(fd);
  } else {
    assigned_[stream] = Redirect(stream, std::move(fd));
  }
}

void Streams::Deassign(Stream stream) {
  user_mode_[stream] = {};
  assigned_[stream] = nullptr;
  if (stream == kInput) assigned_input_ = {};
}

std::array<Streams::Hold, 3> Streams::TakeUserAssignments() {
  std::array<Hold, 3> holds;
  for (const Stream stream : {kOutput, kError}) {
    if (user_mode_[stream]) holds[stream] = Redirect(stream, std::move(user_mode_[stream]));
  }
  return holds;
}

int Streams::original(Stream stream) const {
  return layers_[stream].empty() ? stream : layers_[stream].front().get();
}

}  // namespace starlet::dcl
