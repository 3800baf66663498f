#include "services/rms/files/devices.h"

#include <descrip.h>
#include <fcntl.h>
#include <lnmdef.h>
#include <starlet.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/ascii.h"
#include "os/file_error.h"
#include "os/proc.h"
#include "protocol/requests/mailboxes.h"
#include "protocol/requests/names.h"
#include "rms/store/disk_io.h"
#include "runtime/devices/devices.h"
#include "runtime/files/logical_names.h"
#include "runtime/image/image_local.h"
#include "runtime/link/attachment.h"
#include "services/rms/device_files.h"

namespace starlet {
namespace {

// The text that is to be translated first, of a name or else of its default.
std::string LeadingName(const NameBlock& block) {
  const files::NameRequest request = block.Given().value_or({});
  const std::size_t colon = request.spec.find(':');
  if (colon != std::string::npos) return request.spec.substr(0, colon);
  return request.spec.empty() ? request.default_spec.substr(0, request.default_spec.find(':'))
                              : request.spec;
}

// DCL has already sent an image's streams wherever their names say.
bool IsRedefinedByImage(const std::string& name) {
  if (ThisProcess() != os::PidOf(getpid())) return false;
  const Result<Translation> found = Call(protocol::Translate{{"LNM$FILE_DEV", name}});
  return found.ok() && found->mode == AccessMode::kUser && CurrentMode() == AccessMode::kUser;
}

// Keeps a FIFO that was opened both ways only for writing, once it has a reader. It is never
// without a writer meanwhile, which that reader would take for the end.
Result<os::Fd> OnlyForWriting(os::Fd both, const std::string& path) {
  const os::Fd writer = os::Open(path, O_WRONLY);
  if (!writer) return both;
  both = {};
  const AtDepth outside(0);
  const Receptive to_asts;
  for (;;) {
    if (os::Fd awaited = os::Open(path, O_WRONLY)) return awaited;
    if (errno != EINTR) return os::StatusOfErrno();
  }
}

}  // namespace

std::optional<files::FoundFile> ProcessPermanentFile(const NameBlock& block) {
  if (block.wanted_file()) return std::nullopt;
  std::string name = LeadingName(block);
  for (int depth = 0; depth < LNM$C_MAXDEPTH; ++depth) {
    name = Upcase(name.substr(0, name.find(':')));
    if (name.empty() || name.find_first_of("./[<;") != name.npos) break;
    if (const int stream = StreamNamed(name); stream >= 0 && !IsRedefinedByImage(name)) {
      files::FoundFile file{.device = "TTA" + std::to_string(stream)};
      file.name.spec.device = file.device;
      return file;
    }
    const std::vector<Equivalence> values = TranslateInFileTables(name);
    if (values.size() != 1) break;
    name = values[0].text;
  }
  return std::nullopt;
}

// Linux makes up the files of /proc as they are read, and calls them empty.
bool IsDiskFile(int fd) {
  struct stat64 about {};
  if (fstat64(fd, &about) != 0 || !S_ISREG(about.st_mode)) return false;
  return about.st_size != 0 || rms::BytesAt(fd, 0, 1).value_or("").empty() ||
         rms::SizeOf(fd).value_or(0) != 0;
}

Status TakeInnerChannel(OpenFile& file) {
  const InMode inner(AccessMode::kExecutive);
  const Result<Channel> channel = TakeChannel(AccessMode::kExecutive);
  if (!channel.ok()) return Status{RMS$_CHN};
  file.channel = *channel;
  return kNormal;
}

Result<Channel> AssignTo(const files::FoundFile& name) {
  std::string text = '_' + name.device + ':';
  dsc$descriptor_s device{static_cast<unsigned short>(text.size()), DSC$K_DTYPE_T, DSC$K_CLASS_S,
                          text.data()};
  Channel channel{};
  const Status status(sys$assign(&device, &channel));
  if (status.ok()) return channel;
  if (status == kNoPriv) return Status{RMS$_PRV};
  return status == Status{SS$_NOSUCHDEV} ? Status{RMS$_DEV} : Status{RMS$_CHN};
}

Status OpenDevice(const FAB& fab, OpenFile& file, os::Fd fd, bool creating) {
  using enum OpenFile::Kind;
  if (!creating) file.given = {.format = rms::RecordFormat::kVariable};
  file.given.organization = rms::Organization::kSequential;
  file.given.allocation = 0;
  file.buffer_size = rms::kBlockSize;
  const std::string& device = file.name.device;
  file.characteristics = CharacteristicsOf(device);

  if (device.starts_with("MBA") || device.starts_with("TTA")) {
    file.kind = device[0] == 'M' ? kMailbox : kStandardStream;
    file.channel = TRY(AssignTo(file.name));
    const Device assigned = TRY(DeviceOn(file.channel));
    file.unit = assigned.unit;
    if (file.kind == kMailbox) {
      file.buffer_size = static_cast<std::uint16_t>(
          TRY(Call(protocol::DescribeMailbox{assigned.mailbox()})).longest_message);
    } else if (!creating && fab.fab$v_ftn && file.sharing.writes) {
      file.given.record_attributes = FAB$M_FTN;
    }
    return kNormal;
  }

  struct stat64 about {};
  if (fstat64(fd.get(), &about) != 0) return Status{RMS$_DEV};
  file.kind = S_ISDIR(about.st_mode) || !device.empty() ? kNull : kPipe;
  if (S_ISDIR(about.st_mode)) {
    file.given = {.format = rms::RecordFormat::kVariable, .record_attributes = FAB$M_BLK};
  } else if (file.kind == kPipe) {
    if (!creating) file.given = {};
    file.characteristics = CharacteristicsOfDescriptor(fd.get());
    if (S_ISFIFO(about.st_mode) && (file.sharing.access & FAB$M_GET) == 0) {
      fd = TRY(OnlyForWriting(std::move(fd), file.name.path));
    }
  }
  file.descriptor = os::KeptFd(std::move(fd));
  return TakeInnerChannel(file);
}

}  // namespace starlet
