// The executive's hold on its directory: its lock, and making it again when it has been removed.
// protocol/transport/whereabouts.h has the clients' side.
#pragma once

#include <absl/functional/function_ref.h>

#include <optional>
#include <string>

#include "executive/residence/directory_watch.h"
#include "protocol/requests/system.h"
#include "protocol/transport/directory.h"

namespace starlet::executive {

class Residence {
 public:
  Residence(protocol::SystemKind kind, const protocol::SystemDirectory& name);

  // Takes the directory's lock, unless `starters_lock` is that already. If it cannot, it logs why.
  bool Claim(int starters_lock);

  // Where the files are now.
  const protocol::SystemDirectory& directory() const { return here_; }

  int notice() const { return watch_.notice(); }

  // `furnish` makes each of the executive's files that directory() lacks, and says if it could. An
  // idle system, which is about to end, is left as it is unless a client is waiting for it.
  void TakeNews(bool is_idle, absl::FunctionRef<bool()> furnish);

  // Has `furnish` called soon, for a file that could not be written.
  void TryAgain();

  // The system has ended.
  void Leave();

 private:
  bool HoldsLock() const;
  std::optional<std::string> Occupy(const protocol::SystemDirectory& place);
  bool MoveIn();
  void Settle();
  void Signpost();
  bool is_in_refuge() const { return here_.path() != name_.path(); }

  const protocol::SystemKind kind_;
  const protocol::SystemDirectory name_;
  protocol::SystemDirectory here_;
  DirectoryWatch watch_;
  os::Fd lock_;
  os::Fd guard_;  // Against the ageing of temporary files.
  std::optional<std::string> settings_;
  bool is_homeless_ = false;
};

// For a personal executive that was started in the place of one that has only lost its directory,
// as the first release's library does. Gives that one the lock, and waits for it to be back. False
// if there is no such executive.
bool GiveWayToResident(const protocol::SystemDirectory& name, int lock);

}  // namespace starlet::executive
