// The entry points of the services that take a RAB.

#include <statedef.h>

#include "runtime/asts/wait.h"
#include "runtime/image/image_local.h"
#include "services/entry.h"
#include "services/rms/streams/device_streams.h"
#include "services/rms/streams/disk_stream.h"
#include "services/rms/streams/stream_table.h"

namespace starlet {
namespace {

// Has a stream that has been seized, and gives it back.
class SeizedStream {
 public:
  explicit SeizedStream(StreamSlot& slot) : slot_(slot) {}
  SeizedStream(const SeizedStream&) = delete;
  SeizedStream& operator=(const SeizedStream&) = delete;
  ~SeizedStream() {
    slot_.state.store(slot_.stream->is_stalled() ? StreamState::kStalled : StreamState::kIdle,
                      std::memory_order_release);
  }

 private:
  StreamSlot& slot_;
};

// Why a RAB's stream could not be seized. The status of an operation that is under way is not ours
// to overwrite.
[[gnu::noinline]] Status RefuseRab(RAB& rab, CompletionRoutines routines) {
  if (SlotOf(Isi{rab.rab$w_isi}).state != StreamState::kAbsent) return Status{RMS$_RSA};
  rab.rab$l_stv = 0;
  return Conclude(rab, Status{RMS$_ISI}, routines);
}

// Carries on an operation that has no thread attending to it, until it ends or must wait again.
void Attend(StreamSlot& slot) {
  while (slot.Seize(StreamState::kStalled)) {
    Stream& stream = *slot.stream;
    // The RAB may have gone with the frame that held it.
    RAB spare = cc$rms_rab;
    const Result<RAB*> given = CheckedRab(AddressOf(stream.waiting_rab));
    RAB& rab = given.ok() && Isi{(*given)->rab$w_isi} == stream.isi ? **given : spare;
    const CompletionRoutines routines = stream.routines;
    Status status;
    bool ready = false;
    // No event comes between the last look and the release, nor $WAIT between that and the status.
    std::optional<ImageLock> undisturbed;
    {
      const SeizedStream seized(slot);
      status = stream.Advance(rab);
      undisturbed.emplace();
      ready = status == kStalled && stream.MayAdvance();
    }
    if (status != kStalled && &rab != &spare) ConcludeLater(rab, status, routines);
    Ring();
    if (!ready) return;
  }
}

[[gnu::noinline]] Status SeeThrough(Stream& stream, RAB& rab, CompletionRoutines routines) {
  stream.waiting_rab = &rab;
  stream.routines = routines;
  rab.rab$l_sts = 0;
  Status status = stream.Advance(rab);
  while (status == kStalled && !rab.rab$v_asy) {
    WaitUntil(SCH$C_LEF, 0, [&] { return stream.MayAdvance(); });
    status = stream.Advance(rab);
  }
  return status;
}

enum class Transfer : std::uint8_t { kNone, kRecords, kBlocks };

[[gnu::always_inline]] inline bool IsFamiliarRab(Address address) {
  if (!trusted_pages.Allow(address, sizeof(RAB), Touch::kWrite)) return false;
  const RAB& rab = *static_cast<RAB*>(PointerTo(address));
  if (rab.rab$b_bid != RAB$C_BID) return false;
  return rab.rab$b_bln == RAB$C_BLN || (rab.rab$b_bln == RAB64$C_BLN64 &&
                                        trusted_pages.Allow(address, sizeof(RAB64), Touch::kWrite));
}

// The file must have been opened for one of `access`, if that names any.
[[gnu::always_inline]] inline Status Operate(Address address, CompletionRoutines routines,
                                             Status (Stream::*operation)(RAB&), Transfer transfer,
                                             std::uint8_t access) {
  const bool familiar = IsFamiliarRab(address);
  RAB& rab = familiar ? *static_cast<RAB*>(PointerTo(address)) : *TRY(CheckedRab(address));
  StreamSlot& slot = SlotOf(Isi{rab.rab$w_isi});
  if (!slot.Seize(StreamState::kIdle)) return RefuseRab(rab, routines);
  Status status;
  {
    const SeizedStream seized(slot);
    Stream& stream = *slot.stream;
    if (!familiar) stream.Reaches(&rab, rab.rab$b_bln, Touch::kWrite);
    rab.rab$l_stv = 0;
    if (transfer == Transfer::kRecords  ? !stream.by_records
        : transfer == Transfer::kBlocks ? !stream.by_blocks
                                        : false) {
      status = stream.by_blocks ? kInvalidOperation : Status{RMS$_FAC};
    } else if (access != 0 && (stream.access & access) == 0) {
      status = Status{RMS$_FAC};
    } else {
      const FileGuard guard(stream.mutex());
      status = (stream.*operation)(rab);
    }
    if (status == kStalled) [[unlikely]] {
      status = SeeThrough(stream, rab, routines);
      if (status == kStalled) return status;
    }
  }
  if (routines.any() || rab.rab$v_syncsts) return Conclude(rab, status, routines);
  rab.rab$l_sts = status.value();
  return status;
}

template <auto kOperation, Transfer kTransfer = Transfer::kNone, std::uint8_t kAccess = 0>
Status RecordService(Address rab, Address err, Address suc) {
  return Operate(rab, {err, suc}, kOperation, kTransfer, kAccess);
}

Status ConnectStream(RAB& rab) {
  rab.rab$w_isi = 0;
  const Result<FAB*> fab = CheckedFab(AddressOf(rab.rab$l_fab));
  const std::shared_ptr<OpenFile> file = TRY(OpenFileOf(*TRY(fab)));
  const FileGuard guard(&file->mutex);
  if (file->closed) return Status{RMS$_IFI};
  if (!file->streams.empty() && !file->sharing.multistream) return Status{RMS$_CCR};

  // Only a sequential file may be reached both ways at once.
  const std::uint8_t access = file->sharing.access;
  const bool either = (access & FAB$M_BRO) != 0;
  const bool only_blocks = (access & FAB$M_BIO) != 0 || (either && rab.rab$v_bio);
  std::unique_ptr<Stream> stream = file->kind == OpenFile::Kind::kDisk
                                       ? TRY(DiskStream::Connect(file, rab, only_blocks))
                                       : ConnectDevice(file);
  stream->access = access;
  stream->by_records = !only_blocks;
  stream->by_blocks =
      only_blocks || (either && file->attributes().organization == rms::Organization::kSequential);
  rab.rab$w_isi = Number(TRY(EnterStream(std::move(stream))));
  return kRmsNormal;
}

Status Connect(Address address, Address err, Address suc) {
  RAB& rab = *TRY(CheckedRab(address));
  rab.rab$l_stv = 0;
  return Conclude(rab, ConnectStream(rab), {err, suc});
}

Status Disconnect(Address address, Address err, Address suc) {
  RAB& rab = *TRY(CheckedRab(address));
  StreamSlot& slot = SlotOf(Isi{rab.rab$w_isi});
  if (!slot.Seize(StreamState::kIdle)) return RefuseRab(rab, {err, suc});
  Status status;
  {
    const std::shared_ptr<OpenFile> file = slot.stream->shared_file();
    const FileGuard guard(&file->mutex);
    if (file->sequential != nullptr) status = file->sequential->WriteOut();
    RemoveStream(Isi{std::exchange(rab.rab$w_isi, 0)});
  }
  rab.rab$l_stv = 0;
  return Conclude(rab, status.ok() ? kRmsNormal : status, {err, suc});
}

// An operation on a FAB is over when its service returns.
Status WaitForBlock(Address address) {
  if (const Result<FAB*> fab = CheckedFab(address); fab.ok()) {
    return (*fab)->fab$l_sts != 0 ? Status{(*fab)->fab$l_sts} : kRmsNormal;
  }
  const RAB& rab = *TRY(CheckedRab(address));
  StreamSlot& slot = SlotOf(Isi{rab.rab$w_isi});
  // The stream's own AST cannot come while another is running, so this does its work.
  WaitUntil(SCH$C_LEF, 0, [&] {
    if (slot.state == StreamState::kStalled && slot.Seize(StreamState::kStalled)) {
      const bool ready = slot.stream->MayAdvance();
      slot.state = StreamState::kStalled;
      if (ready) Attend(slot);
    }
    const ImageLock lock;
    const StreamState state = slot.state;
    return rab.rab$l_sts != 0 || state == StreamState::kAbsent || state == StreamState::kIdle;
  });
  if (rab.rab$l_sts != 0) return Status{rab.rab$l_sts};
  return slot.state == StreamState::kAbsent ? Status{RMS$_ISI} : kRmsNormal;
}

constexpr auto kGetService = RecordService<&Stream::Get, Transfer::kRecords, FAB$M_GET>;
constexpr auto kFindService = RecordService<&Stream::Find, Transfer::kRecords, FAB$M_GET>;
constexpr auto kPutService = RecordService<&Stream::Put, Transfer::kRecords, FAB$M_PUT>;
constexpr auto kUpdateService = RecordService<&Stream::Update, Transfer::kRecords, FAB$M_UPD>;
constexpr auto kDeleteService = RecordService<&Stream::Delete, Transfer::kRecords, FAB$M_DEL>;
constexpr auto kTruncateService = RecordService<&Stream::Truncate, Transfer::kRecords, FAB$M_TRN>;
constexpr auto kReadService = RecordService<&Stream::Read, Transfer::kBlocks, FAB$M_GET>;
constexpr auto kWriteService = RecordService<&Stream::Write, Transfer::kBlocks, FAB$M_PUT>;
constexpr auto kSpaceService = RecordService<&Stream::Space, Transfer::kBlocks>;

}  // namespace

void ResumeStream(std::uintptr_t isi) {
  const ServiceScope scope;
  Attend(SlotOf(static_cast<Isi>(isi)));
}

STARLET_ROUTINE(sys$connect, Connect);
STARLET_ROUTINE(sys$disconnect, Disconnect);
STARLET_ROUTINE(sys$wait, WaitForBlock);
STARLET_ROUTINE(sys$get, kGetService);
STARLET_ROUTINE(sys$find, kFindService);
STARLET_ROUTINE(sys$put, kPutService);
STARLET_ROUTINE(sys$update, kUpdateService);
STARLET_ROUTINE(sys$delete, kDeleteService);
STARLET_ROUTINE(sys$truncate, kTruncateService);
STARLET_ROUTINE(sys$read, kReadService);
STARLET_ROUTINE(sys$write, kWriteService);
STARLET_ROUTINE(sys$space, kSpaceService);
STARLET_ROUTINE(sys$rewind, RecordService<&Stream::Rewind>);
STARLET_ROUTINE(sys$flush, RecordService<&Stream::Flush>);
STARLET_ROUTINE(sys$free, RecordService<&Stream::Free>);
STARLET_ROUTINE(sys$release, RecordService<&Stream::Release>);
STARLET_ROUTINE(sys$nxtvol, RecordService<&Stream::NextVolume>);

}  // namespace starlet
