#include "executive/host/autogroups.h"

#include <fcntl.h>
#include <sys/timerfd.h>

#include <cerrno>
#include <string>

namespace starlet::host {
namespace {

// Linux's own interval.
constexpr Ticks kBetweenChanges = std::chrono::milliseconds(100);

// False if it is too soon. Any other failure is as far as Linux permits.
bool SetGroupNice(Pid leader, int nice) {
  const os::Fd file = os::Open(os::ProcPath(leader, "autogroup"), O_WRONLY);
  return !file || os::WriteAll(file.get(), std::to_string(nice)) || errno != EAGAIN;
}

}  // namespace

Autogroups::Autogroups() : reminder_(timerfd_create(CLOCK_MONOTONIC, TFD_CLOEXEC)) {}

void Autogroups::Note(Pid member, const os::Stat& stat) {
  const auto [known, is_new] = members_.try_emplace(member);
  const Member before = std::exchange(known->second, {stat.session, stat.nice});
  Session& session = sessions_[stat.session];
  session.nices.insert(stat.nice);
  if (stat.session == member) session.is_ours = !stat.has_terminal;
  if (!is_new) Leave(before);
  Review(stat.session);
}

void Autogroups::Remove(Pid member) {
  const auto found = members_.extract(member);
  if (!found) return;
  if (found.mapped().session == member) sessions_[member].is_ours = false;
  Leave(found.mapped());
}

void Autogroups::Apply() {
  for (; !stale_.empty(); stale_.erase(stale_.begin())) {
    Session& session = sessions_[*stale_.begin()];
    if (!SetGroupNice(*stale_.begin(), *session.nices.begin())) return Remind(kBetweenChanges);
    session.applied = *session.nices.begin();
  }
  if (reminding_) Remind(Ticks::zero());
}

void Autogroups::Leave(const Member& member) {
  std::multiset<int>& nices = sessions_[member.session].nices;
  nices.erase(nices.find(member.nice));
  if (!nices.empty()) return Review(member.session);
  sessions_.erase(member.session);
  stale_.erase(member.session);
}

// A new member's priority is about to be set, so this waits for the request to end.
void Autogroups::Review(Pid leader) {
  const Session& session = sessions_[leader];
  if (!session.is_ours || *session.nices.begin() == session.applied) {
    stale_.erase(leader);
    return;
  }
  stale_.insert(leader);
  if (!reminding_) Remind(Ticks(1));
}

// Zero is never. Setting the timer also silences it.
void Autogroups::Remind(Ticks delay) {
  const itimerspec once{.it_value = TimespecOf(delay)};
  timerfd_settime(reminder_.get(), 0, &once, nullptr);
  reminding_ = delay != Ticks::zero();
}

}  // namespace starlet::host
