// Keeps the relative and indexed files of one program; see rms/indexed/tray.h. It opens nothing
// itself, and ends when the program does.
#include <fcntl.h>
#include <unistd.h>

#include <csignal>
#include <map>
#include <memory>
#include <utility>

#include "rms/indexed/keeper.h"
#include "rms/indexed/tray.h"

namespace starlet::rms {
namespace {

class Server {
 public:
  Server() : end_(Side::kHelper, kHelperTray, os::Fd(kHelperSocket)) {}

  bool Run() {
    if (!end_.ok()) return false;
    Tray& tray = end_.tray();
    while (end_.Await()) {
      tray.status = tray.file == 0 ? Open(tray) : Serve(tray);
      end_.HandOver();
    }
    return true;
  }

 private:
  struct KeptFile {
    os::Fd fd;
    std::unique_ptr<Keeper> keeper;
  };

  Status Open(Tray& tray) {
    if (tray.version != Tray::kVersion) return Status{RMS$_ENV};
    KeptFile file{end_.TakeDescriptor()};
    if (!file.fd) return Status{SS$_EXFILLM};
    file.keeper = TRY(KeepHere(file.fd.get(), tray.use));
    tray.file = file.fd.get();
    files_.emplace(tray.file, std::move(file));
    return kNormal;
  }

  Status Serve(Tray& tray) {
    const auto file = files_.find(tray.file);
    if (file == files_.end()) return Status{RMS$_IFI};
    const Status status =
        file->second.keeper->Ask({tray.order, tray.entry.view(), tray.record.view()}, reply_);
    if (tray.order.verb == Verb::kClose) files_.erase(file);
    tray.order.rfa = reply_.rfa;
    tray.detail = reply_.detail;
    const bool fits = tray.entry.Assign(reply_.entry) && tray.record.Assign(reply_.record);
    return fits ? status : Status{RMS$_IRC};
  }

  TrayEnd end_;
  std::map<std::uint32_t, KeptFile> files_;  // By descriptor.
  Reply reply_;
};

// What is meant for the program, such as Ctrl/C or a shutdown's SIGTERM, must leave it able to
// close its files.
bool TieToProgram() {
  setpgid(0, 0);
  for (const int number : {SIGHUP, SIGINT, SIGTERM, SIGXFSZ}) std::signal(number, SIG_IGN);
  return chdir("/") == 0 && fcntl(kHelperLifeline, F_SETOWN, getpid()) == 0 &&
         fcntl(kHelperLifeline, F_SETSIG, SIGKILL) == 0 &&
         fcntl(kHelperLifeline, F_SETFL, O_ASYNC) == 0;
}

}  // namespace
}  // namespace starlet::rms

int main() {
  if (!starlet::rms::TieToProgram()) return 1;
  starlet::rms::Server server;
  _exit(server.Run() ? 0 : 1);  // The locks on its files are the program's too.
}
