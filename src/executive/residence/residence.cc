#include "executive/residence/residence.h"

#include <absl/strings/str_cat.h>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>

#include "executive/administration/log.h"
#include "protocol/transport/whereabouts.h"

namespace starlet::executive {
namespace {

using protocol::SystemDirectory;
using protocol::SystemKind;

constexpr Ticks kBetweenTries = std::chrono::seconds(2);

bool LeadsTo(const SystemDirectory& path, const SystemDirectory& place) {
  return os::IdOf(path.path()) == os::IdOf(place.path());
}

void RemoveFilesOfSystem(const SystemDirectory& place) {
  for (const std::string& file : {place.socket(), place.view(), place.state(), place.roster()}) {
    unlink(file.c_str());
  }
}

// What an ended system has left at `path` makes way.
bool MakeLink(const SystemDirectory& path, const SystemDirectory& place) {
  if (LeadsTo(path, place)) return true;
  if (path.Objection() || !path.is_stopped() || os::Exists(path.managed())) return false;
  if (const os::Fd lock = path.Lock()) {
    RemoveFilesOfSystem(path);
    for (const std::string& file : {path.log(), path.lock()}) unlink(file.c_str());
    rmdir(path.path().c_str());
  }
  return symlink(place.path().c_str(), path.path().c_str()) == 0;
}

bool IsThatOfLogins(const SystemDirectory& name) {
  return name.path() == absl::StrCat("/run/user/", geteuid(), "/starlet");
}

}  // namespace

Residence::Residence(SystemKind kind, const SystemDirectory& name)
    : kind_(kind), name_(name), here_(kind == SystemKind::kShared ? name : Locate(name)) {}

bool Residence::Claim(int starters_lock) {
  if (starters_lock >= 0 && os::IdOf(starters_lock) == os::IdOf(here_.lock())) {
    lock_ = os::Fd(fcntl(starters_lock, F_DUPFD_CLOEXEC, 0));
  } else {
    // The last executive may have died before it could move.
    const bool has_gone = !os::Exists(here_.path().substr(0, here_.path().rfind('/') + 1));
    if (has_gone && kind_ != SystemKind::kShared) here_ = RefugeOf(name_);
    if (const std::optional<std::string> fault = Occupy(here_)) {
      Log(*fault);
      return false;
    }
  }
  if (kind_ == SystemKind::kPrivate) settings_ = os::ReadFile(here_.settings());
  watch_.Answer(LightBeacon(name_));
  Settle();
  return true;
}

void Residence::TakeNews(bool is_idle, absl::FunctionRef<bool()> furnish) {
  const DirectoryWatch::News news = watch_.TakeNews();
  if (news == DirectoryWatch::News::kNone) return;
  if (is_idle && news != DirectoryWatch::News::kKnock && !HoldsLock()) return TryAgain();
  if (!HoldsLock() && !MoveIn()) return TryAgain();
  Settle();
  if (!furnish()) TryAgain();
}

void Residence::TryAgain() { watch_.LookAgainIn(kBetweenTries); }

void Residence::Leave() {
  watch_.Answer({});
  if (!HoldsLock()) return;
  for (const std::string& file : {here_.socket(), here_.roster()}) unlink(file.c_str());
  if (!is_in_refuge()) return;
  for (const SystemDirectory& link : {name_, SystemDirectory::OutsideLogins()}) {
    if (LeadsTo(link, here_)) unlink(link.path().c_str());
  }
  here_.Remove();
}

bool Residence::HoldsLock() const { return os::IdOf(here_.lock()) == os::IdOf(lock_.get()); }

// Says why not, if it cannot.
std::optional<std::string> Residence::Occupy(const SystemDirectory& place) {
  if (!place.Objection() && mkdir(place.path().c_str(), 0700) == 0 &&
      kind_ == SystemKind::kShared) {
    chmod(place.path().c_str(), 0755);
  }
  if (std::optional<std::string> objection = place.Objection()) return objection;
  os::Fd lock = place.Lock();
  if (!lock) {
    return absl::StrCat(
        place.path(), ": ",
        errno == EWOULDBLOCK ? "it already has an executive" : std::strerror(errno));
  }
  lock_ = std::move(lock);
  here_ = place;
  return std::nullopt;
}

// Other users would not find a refuge. A system that has one stays there, since its processes have
// been told of it.
bool Residence::MoveIn() {
  std::optional<std::string> fault = Occupy(here_);
  if (fault && kind_ != SystemKind::kShared) fault = Occupy(RefugeOf(name_));
  if (fault && !is_homeless_) Log("its directory has gone, and " + *fault);
  is_homeless_ = fault.has_value();
  if (fault) return false;
  RemoveFilesOfSystem(here_);
  Settle();
  Log("its directory had gone, and is now " + here_.path());
  return true;
}

// The watch comes first, so that nothing goes unseen after it has been found to be there.
void Residence::Settle() {
  watch_.ForLossOf(here_.path());
  if (!HoldsLock()) TryAgain();

  // systemd-tmpfiles passes over a directory that is locked.
  os::Fd guard = os::Open(here_.path(), O_RDONLY | O_DIRECTORY);
  if (flock(guard.get(), LOCK_SH | LOCK_NB) != 0 && errno == EWOULDBLOCK) TryAgain();
  guard_ = std::move(guard);

  if (kind_ != SystemKind::kPersonal) os::Open(here_.managed(), O_WRONLY | O_CREAT, 0644);
  if (settings_ && !os::Exists(here_.settings())) {
    os::WriteAll(os::Open(here_.settings(), O_WRONLY | O_CREAT, 0600).get(), *settings_);
  }
  if (kind_ != SystemKind::kShared && os::IdOf(here_.log()) != os::IdOf(STDERR_FILENO)) {
    dup2(os::Open(here_.log(), O_WRONLY | O_CREAT | O_APPEND, 0600).get(), STDERR_FILENO);
  }
  if (is_in_refuge()) Signpost();
}

// The first release's library knows of no refuge, so links lead there from where it looks.
void Residence::Signpost() {
  if (!MakeLink(name_, here_)) {
    watch_.ForWayTo(name_.path());
    MakeLink(name_, here_);  // The way may have opened just before it was watched.
  }
  if (LeadsTo(name_, here_)) return watch_.ForLossOf(name_.path());
  if (kind_ == SystemKind::kPersonal && IsThatOfLogins(name_)) {
    MakeLink(SystemDirectory::OutsideLogins(), here_);
  }
}

bool GiveWayToResident(const SystemDirectory& name, int lock) {
  if (!Knock(name)) return false;
  flock(lock, LOCK_UN);
  for (int tries = 0; tries < 100 && !name.Connect() && Knock(name); ++tries) usleep(10'000);
  return true;
}

}  // namespace starlet::executive
