// $OPEN and $CREATE.

#include <fcntl.h>
#include <sys/random.h>
#include <unistd.h>

#include <utility>

#include "os/file_error.h"
#include "rms/names/file_facts.h"
#include "rms/records/redo.h"
#include "rms/store/disk_io.h"
#include "rms/versions/entries.h"
#include "runtime/devices/devices.h"
#include "runtime/image/image_local.h"
#include "runtime/link/attachment.h"
#include "services/entry.h"
#include "services/rms/control_blocks.h"
#include "services/rms/device_files.h"
#include "services/rms/files/devices.h"
#include "services/rms/files/xab_items.h"
#include "services/rms/files/xabs.h"
#include "services/rms/keyed_files.h"
#include "services/rms/name_block.h"

namespace starlet {
namespace {

// One call of $OPEN or $CREATE. Unless it finishes, what it has opened is closed again.
class Opener {
 public:
  Opener(FAB& fab, bool creating) : fab_(fab), creating_(creating) {
    file_->sharing = Sharing::Of(fab, creating);
    file_->options = fab.fab$l_fop;
  }

  Status Open() {
    TRY(Begin());
    rms::Attributes unchanged;
    TRY(SetItems(xabs_.item_lists, unchanged, fab_.fab$l_stv));
    if (TRY(OpenIfPermanent())) return Finish(Status{RMS$_NORMAL});
    files::OpenedFile opened =
        TRY(WithDetail(OpenNamedFile(fab_, file_->sharing.writes ? O_RDWR : O_RDONLY)));
    TRY(Adopt(std::move(opened.file), std::move(opened.fd)));
    return Finish(Status{RMS$_NORMAL});
  }

  Status Create() {
    TRY(Begin());
    file_->given = TRY(AttributesToCreate(fab_, xabs_));
    if (UsesStore()) TRY(CheckKeyedFile(fab_, file_->given, xabs_.keys));
    if (fab_.fab$v_tmd || fab_.fab$v_tmp) return CreateTemporary();
    if (TRY(OpenIfPermanent())) return Finish(Status{RMS$_NORMAL});

    files::CreateOptions options{.protection = xabs_.protection_mask()};
    if (xabs_.header != nullptr && xabs_.header->xab$w_verlimit != 0) {
      options.version_limit = xabs_.header->xab$w_verlimit % kHighestVersion;
    }
    options.claim = [this](int fd) { return Claim(fd, LockMode::kExclusive); };
    options.prepare = [this](int fd) { return Prepare(fd); };
    files::CreatedFile created = TRY(WithDetail(CreateNamedFile(fab_, std::move(options))));
    if (created.existed) {
      Unprepare();
      TRY(Adopt(std::move(created.file), std::move(created.fd)));
      return Finish(Status{RMS$_NORMAL});
    }
    file_->name = std::move(created.file);
    TRY(OpenNewFile());
    return Finish(Status(fab_.fab$v_cif       ? RMS$_CREATED
                         : created.superseded ? RMS$_SUPERSEDE
                         : created.purged     ? RMS$_FILEPURGED
                                              : RMS$_NORMAL));
  }

 private:
  template <typename T>
  Result<T> WithDetail(Result<T> result) {
    if (result.ok()) return result;
    const bool locked = result.status() == Status{RMS$_FLK};
    fab_.fab$l_stv = locked ? SS$_ACCONFLICT : files::DetailOf(result.status());
    return result;
  }

  Status Begin() {
    if (fab_.fab$w_ifi != 0) return Status{RMS$_IFI};
    if (fab_.fab$v_nfs) return Status{RMS$_FOP};
    // RMS cannot keep order among accessors that go round it.
    const Sharing& sharing = file_->sharing;
    const bool shares_writing = sharing.others_write || (sharing.writes && sharing.others_read);
    if (fab_.fab$v_ufo && shares_writing && !sharing.unlocked) return Status{RMS$_SHR};
    if (fab_.fab$v_bio && sharing.writes && sharing.others_write && !sharing.unlocked) {
      return Status{RMS$_UPI};
    }
    xabs_ = TRY(XabChain::Read(fab_.fab$l_xab, fab_.fab$l_stv));
    return Attach();
  }

  bool UsesStore() const {
    return file_->given.organization != rms::Organization::kSequential && !fab_.fab$v_bio &&
           !fab_.fab$v_ufo;
  }

  rms::Opening OpeningNow() const {
    const Sharing& sharing = file_->sharing;
    return {file_->descriptor.checked(),
            file_->name.path,
            file_->given,
            file_->is_new,
            sharing.writes,
            sharing.others_read,
            sharing.others_write,
            sharing.unlocked};
  }

  Result<bool> OpenIfPermanent() {
    const NameBlock block = TRY(NameBlock::Of(fab_));
    std::optional<files::FoundFile> stream = ProcessPermanentFile(block);
    if (!stream) return false;
    block.Reset();
    TRY(block.WriteExpanded(stream->name));
    TRY(block.WriteResultant(*stream));
    if (block.nam() != nullptr) block.nam()->nam$v_ppf = 1;
    TRY(Adopt(*std::move(stream), {}));
    return true;
  }

  Status Claim(int fd, LockMode mode) {
    if (file_->claim.held() && os::IdOf(fd) == file_->id) return file_->claim.Convert(mode);
    file_->claim = TRY(WithDetail(ClaimFile(fd, mode)));
    file_->id = os::IdOf(fd).value_or(os::FileId());
    return kNormal;
  }

  // Takes on what was there already.
  Status Adopt(files::FoundFile name, os::Fd fd) {
    file_->name = std::move(name);
    if (!file_->name.device.empty() || !IsDiskFile(fd.get())) {
      return OpenDevice(fab_, *file_, std::move(fd), creating_);
    }
    TRY(Claim(fd.get(), file_->sharing.mode()));
    file_->descriptor = os::KeptFd(std::move(fd));
    if (fab_.fab$v_ufo) rms::Recover(file_->name.path).Ignore();
    file_->given = TRY(rms::LoadAttributes(file_->descriptor.checked()));
    if (UsesStore()) file_->records = TRY(OpenKeyedFile(OpeningNow(), {}));
    return OpenIfSequential();
  }

  Status OpenIfSequential() {
    file_->characteristics = CharacteristicsOf("");
    if (fab_.fab$v_ufo) return kNormal;
    if (file_->given.organization == rms::Organization::kSequential) {
      std::unique_ptr<rms::SequentialFile> sequential = TRY(rms::OpenSequential(OpeningNow()));
      file_->sequential = sequential.get();
      file_->records = std::move(sequential);
    }
    return file_->channel == Channel{} ? TakeInnerChannel(*file_) : kNormal;
  }

  // Makes an empty file what it is to be, before anyone else can find it.
  Status Prepare(int fd) {
    file_->records.reset();
    file_->is_new = true;
    if (file_->channel == Channel{} && !fab_.fab$v_ufo) TRY(TakeInnerChannel(*file_));
    TRY(Claim(fd, file_->sharing.mode()));
    file_->descriptor = os::KeptFd(os::Fd(fcntl(fd, F_DUPFD_CLOEXEC, 0)));
    if (!file_->descriptor) return os::StatusOfErrno();
    TRY(SetOwner(fd, xabs_));

    const std::uint64_t allocation = std::uint64_t{file_->given.allocation} * rms::kBlockSize;
    if (!UsesStore()) TRY(rms::Reserve(fd, 0, allocation));
    if (fab_.fab$v_ufo) TRY(rms::Resize(fd, allocation));
    const Status stored = rms::StoreAttributes(fd, file_->given);
    if (stored == Status{RMS$_FUL}) return stored;
    file_->given.stored = stored.ok();
    if (UsesStore()) file_->records = TRY(OpenKeyedFile(OpeningNow(), xabs_.keys));
    return SetRevisionDate(fd, xabs_, /*creating=*/true);
  }

  // Another process was first with the file that this one had prepared.
  void Unprepare() {
    file_->records.reset();
    file_->is_new = false;
    file_->claim = {};
    file_->ReleaseChannel();
  }

  Status OpenNewFile() {
    if (fab_.fab$v_ufo || file_->given.organization != rms::Organization::kSequential) {
      // What a dead writer left for a file that had this inode is not for this one.
      const rms::RedoPlace stale(file_->descriptor.checked(), file_->name.path);
      if (!stale.path.empty()) unlink(stale.path.c_str());
    }
    return OpenIfSequential();
  }

  // Linux keeps no file without a name, so one that is to be kept has a name that searches skip.
  Status CreateTemporary() {
    files::FileName place = TRY(WithDetail(ExpandNames(fab_))).front();
    const std::string directory = TRY(WithDetail(files::Locate(place)));
    if (directory.empty()) return Status{RMS$_DEV};
    std::uint64_t number = 0;
    if (getrandom(&number, sizeof number, 0) < 0) return Status{RMS$_CRE};
    const std::string path =
        directory + std::string(files::kTransientPrefix) + "temporary." + std::to_string(number);
    const os::Fd fd = os::Open(path, O_RDWR | O_CREAT | O_EXCL, S_IRUSR | S_IWUSR);
    if (!fd) return os::StatusOfErrno();
    if (fab_.fab$v_tmd) unlink(path.c_str());
    const Status prepared = Prepare(fd.get());
    if (!prepared.ok()) unlink(path.c_str());
    TRY(prepared);
    file_->name.name = std::move(place);
    if (!fab_.fab$v_tmd) {
      file_->name.path = path;
      TRY(NameBlock::Of(fab_)).WriteIdentities(file_->name);
    }
    TRY(OpenNewFile());
    return Finish(Status{RMS$_NORMAL});
  }

  // The channel holds the file, and its place among those who share it.
  Result<Channel> ChannelForUser() {
    if (file_->kind != OpenFile::Kind::kDisk && !file_->name.device.empty()) {
      return AssignTo(file_->name);
    }
    const Result<Channel> channel =
        AssignFileChannel({std::move(file_->descriptor), file_->sharing.writes,
                           std::make_shared<FileLock>(std::move(file_->claim))},
                          fab_.fab$v_chan_mode != 0 ? ModeOf(fab_.fab$v_chan_mode) : CurrentMode());
    if (!channel.ok()) return Status{RMS$_CHN};
    return channel;
  }

  Status Finish(Status success) {
    const Status displayed = DisplayAttributes(fab_, xabs_, *file_);
    TRY(displayed);
    if (fab_.fab$v_ufo) {
      fab_.fab$l_stv = Number(TRY(ChannelForUser()));
    } else {
      fab_.fab$w_ifi = Number(TRY(EnterOpenFile(file_)));
      fab_.fab$l_stv = Number(file_->channel);
    }
    if (creating_) fab_.fab$v_put = 1;
    return displayed == kNormal || file_->is_new ? success : displayed;
  }

  FAB& fab_;
  const bool creating_;
  XabChain xabs_;
  const std::shared_ptr<OpenFile> file_ = std::make_shared<OpenFile>();
};

Status OpenService(FAB& fab) { return Opener(fab, /*creating=*/false).Open(); }
Status CreateService(FAB& fab) { return Opener(fab, /*creating=*/true).Create(); }

}  // namespace

STARLET_ROUTINE(sys$open, FileService<OpenService>);
STARLET_ROUTINE(sys$create, FileService<CreateService>);

}  // namespace starlet
