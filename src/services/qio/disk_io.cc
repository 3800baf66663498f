#include "services/qio/disk_io.h"

#include <fcntl.h>
#include <fibdef.h>
#include <unistd.h>

#include <algorithm>

#include "base/ascii.h"
#include "os/file_error.h"
#include "os/proc.h"
#include "rms/names/changes.h"
#include "rms/names/file_facts.h"
#include "rms/records/attributes.h"
#include "runtime/files/known_files.h"
#include "services/qio/disk_status.h"
#include "services/qio/file_header.h"
#include "services/rms/sharing.h"
#include "services/text_output.h"

namespace starlet {
namespace {

constexpr Status kFileNotAccessed{SS$_FILNOTACC};

// As much of a file information block as the caller has, and zeros for the rest.
class InformationBlock : public fibdef {
 public:
  static Result<InformationBlock> Read(Descriptor given) {
    InformationBlock block{};
    if (given.given()) block.extent_ = TRY(given.ReadExtent());
    block.extent_.length = std::min(block.extent_.length, sizeof(fibdef));
    TRY(ProbeWrite(block.extent_.data, block.extent_.length));
    TRY(CopyIn(static_cast<fibdef*>(&block), block.extent_.data, block.extent_.length));
    return block;
  }

  Status WriteBack() const {
    return CopyOut(extent_.data, static_cast<const fibdef*>(this), extent_.length);
  }

 private:
  Descriptor::Extent extent_{};
};

// What a function has done: the second longword of its status block, or a count of bytes.
struct Done {
  Status status = kNormal;
  std::uint32_t amount = 0;
};

Result<int> DescriptorOn(Channel channel, bool to_write) {
  const std::shared_ptr<AccessedFile> file = FileOn(channel);
  if (!file || file->descriptor.Check() < 0) return kFileNotAccessed;
  if (to_write && !file->writable) return kNoPriv;
  return file->descriptor.checked();
}

std::uint64_t SizeOfFile(int file) { return std::max<off64_t>(lseek64(file, 0, SEEK_END), 0); }

Result<files::FoundFile> FileWithId(const files::Fid& id) {
  return files::FileAt(TRY(PathOfFid(id)));
}

// The name is as it is in the directory, with no escapes.
Result<files::FoundFile> LookUp(const files::Fid& directory, std::string_view text) {
  files::FileName name = {.spec = FileSpecOfPath(TRY(PathOfFid(directory)) + '/')};
  if (text.find_first_of("/*") != text.npos) return Status{RMS$_FNM};
  const auto take_after = [&](char mark) {
    const std::size_t at = std::min(text.rfind(mark), text.size());
    std::string field(text.substr(std::min(at + 1, text.size())));
    text = text.substr(0, at);
    return field;
  };
  name.spec.version = take_after(';');
  name.spec.type = take_after('.');
  name.spec.name = text;
  return files::FindFile({name});
}

// A name in a directory, or else an identification, or else the file that the channel has.
Result<files::FoundFile> FileMeant(const IoRequest& request, InformationBlock& fib) {
  if (fib.fib$v_wild) return kUnsupported;
  const files::Fid directory = std::to_array(fib.fib$w_did);
  const files::Fid id = std::to_array(fib.fib$w_fid);
  const Descriptor given(Address{request.p2});
  const std::string name = given.given() ? TRY(given.Read()) : "";
  const Result<int> accessed = DescriptorOn(request.channel, false);
  if (accessed.ok() && (id == files::Fid{} || id == TRY(files::FactsOf(*accessed)).id) &&
      (directory == files::Fid{} || name.empty())) {
    return files::FileAt(os::PathOf(*accessed));
  }
  if (directory == files::Fid{} || name.empty()) return FileWithId(id);

  const files::FoundFile file = TRY(LookUp(directory, name));
  std::ranges::copy(TRY(IdentifyFile(file.path)), fib.fib$w_fid);
  const files::NameText found = files::TextOf(file.name);
  if (request.p4 != 0) {
    TRY(WriteCounted(found.name + found.type + found.version, Descriptor(Address{request.p4}),
                     Caller<std::uint16_t>(Address{request.p3})));
  }
  return file;
}

// A Linux file has no blocks beyond its end, so both move together.
Result<Done> Resize(const files::FoundFile& file, InformationBlock& fib) {
  if (!fib.fib$v_extend && !fib.fib$v_trunc) return Done{};
  if (fib.fib$v_extend && fib.fib$v_trunc) return kBadParam;
  const os::Fd opened = os::Open(file.path, O_RDWR | O_NONBLOCK);
  if (!opened) return os::StatusOfErrno();
  rms::Attributes kept = TRY(rms::LoadAttributes(opened.get()));
  if (kept.organization != rms::Organization::kSequential) return kUnsupported;
  const std::uint64_t size = SizeOfFile(opened.get());
  const std::uint32_t before = rms::AllocatedBlocks(kept, size);
  if (fib.fib$v_extend) {
    fib.fib$l_exvbn = before + 1;
    fib.fib$l_exsz = std::max<std::uint32_t>(fib.fib$l_exsz, fib.fib$v_aldef ? kept.extension : 0);
    if (fib.fib$l_exsz > UINT32_MAX - fib.fib$l_exvbn) return Status{SS$_DEVICEFULL};
    kept.allocation = before + fib.fib$l_exsz;
    errno =
        posix_fallocate64(opened.get(), 0, std::max<off64_t>(kept.allocation, 1) * rms::kBlockSize);
    if (errno != 0) return os::StatusOfErrno();
  } else {
    if (fib.fib$l_exvbn == 0) return kBadParam;
    if (fib.fib$l_exvbn > before + 1) return kEndOfFile;
    kept.allocation = fib.fib$l_exvbn - 1;
    fib.fib$l_exsz = 0;
    const std::uint64_t end =
        std::min<std::uint64_t>(size, std::uint64_t{kept.allocation} * rms::kBlockSize);
    if (ftruncate64(opened.get(), static_cast<off64_t>(end)) != 0) return os::StatusOfErrno();
  }
  TRY(rms::StoreAttributes(opened.get(), kept));
  return Done{kNormal, fib.fib$l_exsz};
}

Result<Done> AccessFile(const IoRequest& request, InformationBlock& fib) {
  if (request.has(IO$M_CREATE)) return kIllIoFunc;
  const files::FoundFile file = TRY(FileMeant(request, fib));
  TRY(ReadFileAttributes(file, request.p5));
  fib.fib$w_verlimit = static_cast<std::uint16_t>(files::VersionLimitOf(file));
  if (!request.has(IO$M_ACCESS)) return Done{};
  if (FileOn(request.channel)) return Status{SS$_FILALRACC};
  os::Fd opened = os::Open(file.path, (fib.fib$v_write ? O_RDWR : O_RDONLY) | O_NONBLOCK);
  if (!opened) return os::StatusOfErrno();
  const Sharing sharing{.writes = fib.fib$v_write != 0,
                        .others_read = !fib.fib$v_noread,
                        .others_write = !fib.fib$v_noread && !fib.fib$v_nowrite};
  auto claim = std::make_shared<FileLock>(TRY(ClaimFile(opened.get(), sharing.mode())));
  const Done done = fib.fib$v_write && fib.fib$v_extend ? TRY(Resize(file, fib)) : Done{};
  SetFileOn(request.channel, std::make_shared<AccessedFile>(AccessedFile{
                                 os::KeptFd(std::move(opened)), sharing.writes, std::move(claim)}));
  return done;
}

Result<Done> ModifyFile(const IoRequest& request, InformationBlock& fib) {
  const files::FoundFile file = TRY(FileMeant(request, fib));
  TRY(WriteFileAttributes(file, request.p5));
  return Resize(file, fib);
}

// The channel lets go of the file, whatever else fails.
Result<Done> DeaccessFile(const IoRequest& request, InformationBlock& fib) {
  const int file = TRY(DescriptorOn(request.channel, false));
  const std::shared_ptr<AccessedFile> accessed = FileOn(request.channel);
  SetFileOn(request.channel, nullptr);
  if (!accessed->writable) return Done{};
  const files::FoundFile found = TRY(files::FileAt(os::PathOf(file)));
  TRY(WriteFileAttributes(found, request.p5));
  const Done done = fib.fib$v_trunc ? TRY(Resize(found, fib)) : Done{};
  if (fsync(file) != 0) return os::StatusOfErrno();
  return done;
}

// A read gives zeros for the rest of the file's last block, and a write stops at the allocation.
Result<Done> Transfer(const IoRequest& request) {
  const int file = TRY(DescriptorOn(request.channel, request.is_write()));
  const auto block = static_cast<std::uint32_t>(request.p3);
  if (block == 0) return Status{SS$_ILLBLKNUM};
  const std::uint64_t start = std::uint64_t{block - 1} * rms::kBlockSize;
  std::uint64_t blocks = (SizeOfFile(file) + rms::kBlockSize - 1) / rms::kBlockSize;
  if (start + request.size() > blocks * rms::kBlockSize) {
    blocks = rms::AllocatedBlocks(TRY(rms::LoadAttributes(file)), SizeOfFile(file));
  }
  const auto wanted = static_cast<std::size_t>(
      std::min<std::uint64_t>(request.size(), std::max(blocks * rms::kBlockSize, start) - start));
  char* const buffer = static_cast<char*>(PointerTo(request.p1));
  for (std::size_t done = 0; done < wanted;) {
    const auto at = static_cast<off64_t>(start + done);
    const ssize_t step =
        TEMP_FAILURE_RETRY(request.is_write() ? pwrite64(file, buffer + done, wanted - done, at)
                                              : pread64(file, buffer + done, wanted - done, at));
    if (step < 0) return os::StatusOfErrno();
    if (step == 0) std::fill(buffer + done, buffer + wanted, 0);
    done = step == 0 ? wanted : done + step;
  }
  return Done{wanted == request.size() ? kNormal : kEndOfFile, static_cast<std::uint32_t>(wanted)};
}

// The count of a transfer is a longword, which starts in the status block's second word.
Status QueueTransfer(const IoRequest& request) {
  TRY(DescriptorOn(request.channel, request.is_write()).status());
  TRY(request.is_write() ? ProbeRead(request.p1, request.size())
                         : ProbeWrite(request.p1, request.size()));
  const Result<Done> result = Transfer(request);
  const Done done = result.ok() ? *result : Done{AsDiskStatus(result.status())};
  request.completion.Finish({static_cast<std::uint16_t>(done.status.value()),
                             static_cast<std::uint16_t>(done.amount), done.amount >> 16});
  return kNormal;
}

Status QueueFileFunction(const IoRequest& request,
                         Result<Done> (*function)(const IoRequest&, InformationBlock&)) {
  InformationBlock fib = TRY(InformationBlock::Read(Descriptor(request.p1)));
  const Result<Done> result = function(request, fib);
  for (const Status refusal : {kAccVio, kIllIoFunc, kFileNotAccessed, Status{SS$_FILALRACC}}) {
    if (result.status() == refusal) return refusal;
  }
  TRY(fib.WriteBack());
  const Done done = result.ok() ? *result : Done{AsDiskStatus(result.status())};
  request.completion.Finish({static_cast<std::uint16_t>(done.status.value()), 0, done.amount});
  return kNormal;
}

}  // namespace

Status QueueDiskIo(const IoRequest& request) {
  switch (request.code()) {
    case IO$_ACCESS:
      return QueueFileFunction(request, AccessFile);
    case IO$_MODIFY:
      return QueueFileFunction(request, ModifyFile);
    case IO$_DEACCESS:
      return QueueFileFunction(request, DeaccessFile);
    case IO$_READVBLK:
    case IO$_WRITEVBLK:
      return QueueTransfer(request);
    default:
      return kIllIoFunc;
  }
}

}  // namespace starlet
