// The keeper that asks a helper process. One helper serves all of a program's files and threads.
#include <fcntl.h>
#include <pthread.h>
#include <sys/mman.h>
#include <unistd.h>

#include <mutex>
#include <new>
#include <utility>

#include "os/installation.h"
#include "os/spawn.h"
#include "rms/indexed/keeper.h"
#include "rms/indexed/tray.h"

namespace starlet::rms {
namespace {

constexpr Status kHelperLost{RMS$_ACC};

struct Helper {
  Helper(int memory, os::Fd socket, os::Fd lifeline_end)
      : end(Side::kProgram, memory, std::move(socket)), lifeline(std::move(lifeline_end)) {}

  Status Call() {
    end.HandOver();
    lost = !end.Await();
    if (lost) lifeline = {};
    return lost ? kHelperLost : end.tray().status;
  }

  TrayEnd end;
  os::KeptFd lifeline;
  bool lost = false;
};

constinit std::mutex helper_mutex;

// Never destroyed, since files may be open as the program exits.
constinit std::shared_ptr<Helper>* current_helper = nullptr;

// The child of a fork must neither use its parent's helper nor keep it alive.
void DisownHelper() {
  new (&helper_mutex) std::mutex;
  if (Helper* const helper = current_helper->get()) {
    helper->end.Disown();
    helper->lifeline = {};
    helper->lost = true;
  }
}

Status StartHelper() {
  if (current_helper == nullptr) {
    current_helper = new std::shared_ptr<Helper>;
    pthread_atfork(nullptr, nullptr, DisownHelper);
  }
  const os::Fd memory(memfd_create("starlet-records", MFD_CLOEXEC));
  auto [ours, theirs] = os::MakePacketPair();
  auto [watched, held] = os::MakePipe();
  if (!memory || !ours || !watched) return Status{SS$_EXFILLM};
  if (posix_fallocate(memory.get(), 0, sizeof(Tray)) != 0) return Status{RMS$_DME};
  auto helper = std::make_shared<Helper>(memory.get(), std::move(ours), std::move(held));
  if (!helper->end.ok()) return Status{RMS$_DME};
  helper->end.tray().version = Tray::kVersion;

  const std::string program = os::InstalledPath(kRecordKeeperPath);
  if (access(program.c_str(), X_OK) != 0) return Status{RMS$_ENV};
  const int descriptors[] = {-1, -1, -1, theirs.get(), memory.get(), watched.get()};
  if (!os::Spawn({program}, descriptors, os::Parent::kNone)) return Status{SS$_NOSLOT};
  *current_helper = std::move(helper);
  return kNormal;
}

class HelperKeeper : public Keeper {
 public:
  HelperKeeper(std::shared_ptr<Helper> helper, int fd, std::uint32_t file)
      : helper_(std::move(helper)), fd_(fd), file_(file) {}

  Status Ask(const Request& request, Reply& reply) override {
    const std::lock_guard lock(helper_mutex);
    if (!helper_->lost) {
      Tray& tray = helper_->end.tray();
      tray.file = file_;
      tray.order = request.order;
      tray.entry.Assign(request.prefix);
      tray.record.Assign(request.record);
      const Status status = helper_->Call();
      reply.rfa = tray.order.rfa;
      reply.detail = tray.detail;
      reply.entry = tray.entry.view();
      reply.record = tray.record.view();
      if (!helper_->lost) return status;
    }
    // The helper's locks on the file are ours too, and did not die with it.
    if (helper_->end.ok()) store::MoveOut(fd_);
    reply = {.detail = SS$_ABORT};
    return kHelperLost;
  }

 private:
  const std::shared_ptr<Helper> helper_;
  const int fd_;
  const std::uint32_t file_;
};

Result<std::unique_ptr<Keeper>> OpenInHelper(int fd, store::Use use) {
  if (current_helper == nullptr || *current_helper == nullptr || (*current_helper)->lost) {
    TRY(StartHelper());
  }
  Helper& helper = **current_helper;
  Tray& tray = helper.end.tray();
  tray.file = 0;
  tray.use = use;
  helper.lost = !helper.end.SendDescriptor(fd);
  if (helper.lost) return kHelperLost;
  TRY(helper.Call());
  return std::make_unique<HelperKeeper>(*current_helper, fd, tray.file);
}

}  // namespace

Result<std::unique_ptr<Keeper>> KeepInHelper(int fd, store::Use use) {
  const std::lock_guard lock(helper_mutex);
  Result<std::unique_ptr<Keeper>> keeper = OpenInHelper(fd, use);
  if (keeper.status() != kHelperLost) return keeper;
  store::MoveOut(fd);
  return OpenInHelper(fd, use);  // It may have ended since it was last needed.
}

}  // namespace starlet::rms
