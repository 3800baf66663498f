// $CLOSE, $DISPLAY and $EXTEND: the services on a file that is open.

#include <unistd.h>

#include "rms/names/file_facts.h"
#include "rms/store/disk_io.h"
#include "services/entry.h"
#include "services/rms/control_blocks.h"
#include "services/rms/files/xab_items.h"
#include "services/rms/files/xabs.h"
#include "services/rms/name_block.h"
#include "services/rms/streams/device_streams.h"
#include "services/rms/streams/stream_table.h"

namespace starlet {
namespace {

// Changes what is stored, which another accessor may have changed since the file was opened.
template <typename Change>
Status ChangeAttributes(OpenFile& file, Change change) {
  const int fd = file.descriptor.checked();
  const rms::Attributes before = TRY(rms::LoadAttributes(fd));
  rms::Attributes after = before;
  TRY(change(after));
  return after == before ? kNormal : rms::StoreAttributes(fd, after);
}

// A plain Linux file stays one, and so has no count of its revisions.
Status Revise(OpenFile& file, const XabChain& xabs, std::uint32_t options, unsigned& stv) {
  const int fd = file.descriptor.checked();
  if (file.sequential != nullptr) TRY(file.sequential->WriteOut());
  const bool truncates = (options & FAB$M_TEF) != 0 && file.sequential != nullptr;
  if (truncates) {
    TRY(rms::Resize(fd, TRY(rms::SizeOf(fd))));
  } else if (file.sequential != nullptr) {
    rms::Reserve(fd, 0, std::uint64_t{file.given.allocation} * rms::kBlockSize).Ignore();
  }
  const bool asked = !xabs.item_lists.empty();
  if (!asked && (!file.given.stored || (file.is_new && !truncates && xabs.revision == nullptr))) {
    return kNormal;
  }
  const Status changed = ChangeAttributes(file, [&](rms::Attributes& attributes) {
    if (attributes.stored && !file.is_new) ++attributes.revision;
    if (xabs.revision != nullptr && xabs.revision->xab$w_rvn != 0) {
      attributes.revision = xabs.revision->xab$w_rvn;
    }
    if (truncates) attributes.allocation = 0;
    return SetItems(xabs.item_lists, attributes, stv);
  });
  return asked ? changed : kNormal;
}

Status EraseOpenFile(const OpenFile& file) {
  if (file.name.path.empty()) return kNormal;
  if (file.is_new && (file.options & FAB$M_TMP) != 0) {
    return unlink(file.name.path.c_str()) == 0 ? kNormal : Status{RMS$_MKD};
  }
  // One that has been deleted meanwhile may have left its name to another.
  const Result<files::FoundFile> now = files::FindAgain(file.name);
  if (!now.ok() || os::IdOf(now->path) != file.id) return kNormal;
  return files::EraseFile(*now);
}

Status FinishOnDisk(OpenFile& file, const XabChain& xabs, std::uint32_t options, unsigned& stv) {
  const int fd = file.descriptor.Check();
  if (fd < 0) return Status{RMS$_DAC};
  // There are no queues, and a file that was not submitted is not deleted.
  const bool submits = (options & (FAB$M_SPL | FAB$M_SCF)) != 0;
  if (file.name.path.empty() || ((options & FAB$M_DLT) != 0 && !submits)) {
    const Status erased = EraseOpenFile(file);
    if (!erased.ok() && file.records) file.records->Close().Ignore();
    return erased;
  }

  const bool writes = file.sharing.writes;
  const Status revised = writes ? Revise(file, xabs, options, stv) : kNormal;
  if (file.records) TRY(file.records->Close());
  if (file.keyed_blocks) TRY(file.keyed_blocks->Close());
  TRY(file.SyncName());
  TRY(revised);
  if (writes) {
    TRY(SetRevisionDate(fd, xabs, /*creating=*/false));
    const std::optional<std::uint16_t> mask = xabs.protection_mask();
    if (mask && *mask != TRY(files::FactsOf(fd)).protection) TRY(files::SetProtection(fd, *mask));
    TRY(SetOwner(fd, xabs));
  }
  if (submits) stv = SS$_UNSUPPORTED;
  return submits ? Status{RMS$_SPL} : kNormal;
}

// Its streams have gone. Whatever the result, the file is closed.
Status Finish(OpenFile& file, const XabChain& xabs, std::uint32_t options, unsigned& stv) {
  Status status;
  if (file.kind == OpenFile::Kind::kDisk) status = FinishOnDisk(file, xabs, options, stv);
  if (file.kind == OpenFile::Kind::kMailbox) EndMailboxFile(file);
  file.closed = true;
  file.sequential = nullptr;
  file.records.reset();
  file.keyed_blocks.reset();
  file.descriptor = {};
  file.claim = {};
  file.ReleaseChannel();
  return status.ok() ? Status{RMS$_NORMAL} : status;
}

Status CloseFile(FAB& fab, OpenFile& file, const XabChain& xabs) {
  TRY(DisconnectAll(file, IfStalled::kRefuse));
  RemoveOpenFile(Ifi{std::exchange(fab.fab$w_ifi, 0)});
  return Finish(file, xabs, file.options | fab.fab$l_fop, fab.fab$l_stv);
}

Status DisplayFile(FAB& fab, OpenFile& file, const XabChain& xabs) {
  const bool is_temporary = file.is_new && (file.options & (FAB$M_TMP | FAB$M_TMD)) != 0;
  if (!is_temporary) TRY(DisplayName(fab, file.name));
  const Status status = DisplayAttributes(fab, xabs, file);
  return status == kNormal ? Status{RMS$_NORMAL} : status;
}

Status ExtendFile(FAB& fab, OpenFile& file, const XabChain& xabs) {
  if (file.kind != OpenFile::Kind::kDisk) return Status{RMS$_IOP};
  if ((file.sharing.access & (FAB$M_PUT | FAB$M_UPD)) == 0) return Status{RMS$_FAC};
  std::uint64_t more = xabs.areas.empty() ? fab.fab$l_alq : 0;
  for (const XABALL* area : xabs.areas) more += area->xab$l_alq;

  const int fd = file.descriptor.Check();
  if (file.sequential != nullptr) TRY(file.sequential->WriteOut());
  const std::uint64_t blocks = rms::AllocatedBlocks(file.given, TRY(rms::SizeOf(fd))) + more;
  if (more == 0 || blocks > INT32_MAX) return Status{RMS$_ALQ};
  TRY(rms::Reserve(fd, 0, blocks * rms::kBlockSize));
  file.given.allocation = static_cast<std::uint32_t>(blocks);
  ChangeAttributes(file, [&](rms::Attributes& attributes) {
    attributes.allocation = file.given.allocation;
    return kNormal;
  }).Ignore();
  fab.fab$l_stv = static_cast<unsigned>(more);
  return Status{RMS$_NORMAL};
}

template <Status (*kBody)(FAB&, OpenFile&, const XabChain&)>
Status OnOpenFile(FAB& fab) {
  const std::shared_ptr<OpenFile> file = TRY(OpenFileOf(fab));
  const XabChain xabs = TRY(XabChain::Read(fab.fab$l_xab, fab.fab$l_stv));
  const FileGuard guard(&file->mutex);
  return file->closed ? Status{RMS$_IFI} : kBody(fab, *file, xabs);
}

// This runs after the program's exit handlers and destructors, which may use their files. A file
// that another thread is busy with is left as a kill would leave it.
[[gnu::destructor]] void CloseFilesAtExit() {
  const AtDepth busy(1);
  for (const std::shared_ptr<OpenFile>& file : AllOpenFiles()) {
    const std::unique_lock lock(file->mutex, std::try_to_lock);
    if (!lock || file->closed || !DisconnectAll(*file, IfStalled::kAbandon).ok()) continue;
    unsigned stv = 0;
    Finish(*file, {}, file->options, stv).Ignore();
  }
}

}  // namespace

STARLET_ROUTINE(sys$close, FileService<OnOpenFile<CloseFile>>);
STARLET_ROUTINE(sys$display, FileService<OnOpenFile<DisplayFile>>);
STARLET_ROUTINE(sys$extend, FileService<OnOpenFile<ExtendFile>>);

}  // namespace starlet
