// The executive's side of the request trays. It looks at those of the few images that are asking in
// quick succession, and does not sleep while there are any.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "executive/connections/session.h"

namespace starlet::executive {

class TrayWatch {
 public:
  TrayWatch();

  bool empty() const { return watched_.empty(); }

  // A request has come on the socket, and is about to be answered.
  void NoteRequest(Session& session);
  void Forget(const Session& session);

  // Takes what is in the trays, and shuts those that have been empty too long. True if it has any.
  bool Collect();

  // One of the requests that it has taken. It is copied, since to serve it may end a watch.
  struct Request {
    Session& session;
    std::string_view packet;
  };
  std::optional<Request> Next(std::span<char, protocol::Tray::kCapacity> into);

 private:
  struct Watched {
    Session* session;
    std::optional<std::size_t> taken;  // The size of what `bytes` has.
    std::array<char, protocol::Tray::kCapacity> bytes;
  };

  const std::size_t most_;
  std::vector<Watched> watched_;
};

}  // namespace starlet::executive
