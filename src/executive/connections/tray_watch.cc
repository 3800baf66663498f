#include "executive/connections/tray_watch.h"

#include <algorithm>

#include "os/look.h"
#include "os/proc.h"

namespace starlet::executive {
namespace {

// An image is busy once it has made this many requests with no longer a pause after each answer.
constexpr int kBusyRun = 8;
constexpr Ticks kLongestPause = std::chrono::microseconds(250);

// Each takes turns on a CPU while it waits. With only one CPU, nothing would be gained.
std::size_t MostWatched() {
  const std::size_t cpus = os::AffinityOf(kNobody).size();
  return cpus > 1 ? std::min<std::size_t>(2 * cpus, 16) : 0;
}

}  // namespace

TrayWatch::TrayWatch() : most_(MostWatched()) {}

void TrayWatch::NoteRequest(Session& session) {
  Session::Pace& pace = session.pace;
  pace.run = Uptime() - pace.last_answer > kLongestPause ? 1 : std::min(pace.run + 1, kBusyRun);

  const auto is_it = [&](const Watched& watched) { return watched.session == &session; };
  if (std::none_of(watched_.begin(), watched_.end(), is_it)) {
    if (pace.run < kBusyRun || watched_.size() == most_ || os::IsRestingFromLooks()) return;
    watched_.push_back({&session});
  }
  session.trays()->request.Open();
}

void TrayWatch::Forget(const Session& session) {
  std::erase_if(watched_, [&](const Watched& watched) { return watched.session == &session; });
}

// A request that is left in its tray is taken back by its image, and sent on the socket.
bool TrayWatch::Collect() {
  const Ticks now = Uptime();
  const bool resting = os::IsRestingFromLooks();
  bool any = false;
  for (auto watched = watched_.begin(); watched != watched_.end();) {
    Session& session = *watched->session;
    protocol::Tray& tray = session.trays()->request;
    if (const auto packet = session.congested ? std::nullopt : tray.Take(watched->bytes)) {
      watched->taken = packet->size();
      any = true;
    } else if (resting || now - session.pace.last_answer > os::kLongestLook) {
      tray.ShutIfEmpty();
      session.pace.run = 0;
      watched = watched_.erase(watched);
      continue;
    }
    ++watched;
  }
  return any;
}

std::optional<TrayWatch::Request> TrayWatch::Next(std::span<char, protocol::Tray::kCapacity> into) {
  for (Watched& watched : watched_) {
    if (const std::optional<std::size_t> size = std::exchange(watched.taken, std::nullopt)) {
      std::copy_n(watched.bytes.begin(), *size, into.begin());
      return Request{*watched.session, {into.data(), *size}};
    }
  }
  return std::nullopt;
}

}  // namespace starlet::executive
