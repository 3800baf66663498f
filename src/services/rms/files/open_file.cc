#include "services/rms/files/open_file.h"

#include <fcntl.h>
#include <pthread.h>
#include <starlet.h>

#include <atomic>
#include <map>
#include <utility>

#include "rms/store/disk_io.h"
#include "runtime/devices/devices.h"
#include "services/rms/streams/stream_table.h"

namespace starlet {
namespace {

struct OpenFileTable {
  std::mutex mutex;
  std::map<Ifi, std::shared_ptr<OpenFile>> files;
  std::size_t last = 0;
};

// It is never destroyed, as other threads may be using it when the program exits.
constinit std::atomic<OpenFileTable*> open_file_table = nullptr;

// The child must not act for its parent, so nothing is destroyed. But a descriptor that it kept
// would keep the parent's Linux locks, should that die holding them.
void DisownOpenFiles() {
  [[maybe_unused]] static constinit OpenFileTable* parents = nullptr;
  parents = open_file_table.exchange(new OpenFileTable());
  for (const auto& [ifi, file] : parents->files) file->descriptor = {};
  DisownStreams();
}

OpenFileTable& TheOpenFiles() {
  [[maybe_unused]] static const int once = [] {
    open_file_table = new OpenFileTable();
    return pthread_atfork([] { open_file_table.load()->mutex.lock(); },
                          [] { open_file_table.load()->mutex.unlock(); }, DisownOpenFiles);
  }();
  return *open_file_table;
}

}  // namespace

OpenFile::~OpenFile() { ReleaseChannel(); }

void OpenFile::ReleaseChannel() {
  const Channel assigned = std::exchange(channel, Channel{});
  if (assigned == Channel{}) return;
  if (kind == Kind::kMailbox || kind == Kind::kStandardStream) {
    sys$dassgn(Number(assigned));
  } else {
    FreeChannel(assigned);
  }
}

Result<rms::SequentialFile*> OpenFile::Blocks() {
  if (sequential != nullptr) return sequential;
  if (!keyed_blocks) {
    keyed_blocks = TRY(rms::OpenSequential({.fd = descriptor.checked(),
                                            .attributes = {.format = rms::RecordFormat::kUndefined},
                                            .writable = sharing.writes,
                                            .others_write = true}));
  }
  return keyed_blocks.get();
}

// A directory that may not be read cannot be asked.
Status OpenFile::SyncName() {
  if (!is_new || name.path.empty() || name_is_synced) return kNormal;
  if (const os::Fd directory = os::Open(rms::DirectoryPart(name.path), O_RDONLY | O_DIRECTORY)) {
    TRY(rms::SyncFile(directory.get()));
  }
  name_is_synced = true;
  return kNormal;
}

// A number is not soon used again, so that a stale one is noticed.
Result<Ifi> EnterOpenFile(std::shared_ptr<OpenFile> file) {
  OpenFileTable& table = TheOpenFiles();
  const std::lock_guard lock(table.mutex);
  if (table.files.size() >= kIdentifierCount - 1) return Status{RMS$_DME};
  for (;;) {
    table.last = table.last % (kIdentifierCount - 1) + 1;
    const auto ifi = static_cast<Ifi>(table.last);
    if (table.files.try_emplace(ifi, file).second) return ifi;
  }
}

void RemoveOpenFile(Ifi ifi) {
  OpenFileTable& table = TheOpenFiles();
  const std::lock_guard lock(table.mutex);
  table.files.erase(ifi);
}

std::vector<std::shared_ptr<OpenFile>> AllOpenFiles() {
  std::vector<std::shared_ptr<OpenFile>> files;
  OpenFileTable* const table = open_file_table;
  if (table == nullptr) return files;
  const std::lock_guard lock(table->mutex);
  for (const auto& [ifi, file] : table->files) files.push_back(file);
  return files;
}

Result<std::shared_ptr<OpenFile>> OpenFileOf(const FAB& fab) {
  OpenFileTable& table = TheOpenFiles();
  const std::lock_guard lock(table.mutex);
  const auto found = table.files.find(Ifi{fab.fab$w_ifi});
  if (found == table.files.end()) return Status{RMS$_IFI};
  return found->second;
}

}  // namespace starlet
