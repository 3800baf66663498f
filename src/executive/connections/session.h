#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "executive/administration/accounts.h"
#include "executive/connections/descriptors.h"
#include "kernel/rules.h"
#include "os/packets.h"
#include "protocol/image_page.h"
#include "protocol/messages.h"
#include "protocol/trays.h"

namespace starlet::executive {

struct Unmap {
  void operator()(protocol::ImagePage* page) const;
  std::uint64_t inode;  // Of the page's memory.
};
using MappedPage = std::unique_ptr<protocol::ImagePage, Unmap>;

// Nothing, unless the descriptor is of memory that the client can never take away. What an older
// library's page lacks is the executive's own, and starts as zeros.
MappedPage MapPage(int descriptor);

// The executive's end of a connection. Nothing here waits for the client.
class Session {
 public:
  Session(os::Fd socket, ClientDescriptors& descriptors);
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  ~Session();

  int socket() const { return socket_.get(); }

  // Who connected, according to Linux.
  Pid pid() const { return pid_; }
  UserId user() const { return user_; }
  Credentials credentials() const;

  // True if pid() may by now be another process's. Linux can tell from version 6.5.
  bool PeerHasGone() const;

  const kernel::Actor* observer() const { return observer_.get(); }
  void BecomeObserver(const Account& account);

  protocol::ImagePage* page() const { return page_.get(); }
  std::uint64_t page_inode() const { return page_.get_deleter().inode; }
  MappedPage TakePage() { return std::move(page_); }
  void BecomeImage(MappedPage page, const kernel::Database& db);

  protocol::Trays* trays() const { return trays_.get(); }
  bool MapTrays(int descriptor);  // On the same terms as a page, and only once.

  bool has_joined() const { return page_ || observer_; }

  void Reply(kernel::Response response) { response_ = std::move(response); }

  // A client looks for the answer to its hello in the first packet, however many events await it.
  void Welcome(protocol::Answer answer);

  // Sends the events that the client has not been sent, and then any answer.
  os::Transfer Flush(const kernel::Database& db);

  // The last event that the image has taken. One that asks again has read its last answer, and so
  // all that came before it, whatever its page says.
  std::uint32_t LastEventTaken() const;

  // Wakes the image if it has events to take. False if it is not listening, and needs a signal.
  bool Ring();

  // Whether the socket was full at the last Flush.
  bool congested = false;

  // When it is dropped, if it is still neither an image nor an observer.
  Ticks greet_by{};

  // For an image that has closed its end, the time from the last look at it to the next. That one
  // is at `greet_by`.
  Ticks absence{};

  // How quickly an image has been asking.
  struct Pace {
    Ticks last_answer{};
    int run = 0;
  } pace;

 private:
  struct UnmapTrays {
    void operator()(protocol::Trays* trays) const;
  };

  protocol::Delivery NextEvents(const kernel::Database& db) const;
  os::Transfer Send(std::string_view packet, int enclosure);

  os::Fd socket_;
  ClientDescriptors& descriptors_;
  ClientDescriptors::Claim claim_;
  Pid pid_ = kNobody;
  UserId user_{};
  GroupId group_{};
  std::unique_ptr<kernel::Actor> observer_;
  MappedPage page_;
  std::unique_ptr<protocol::Trays, UnmapTrays> trays_;
  std::uint32_t packets_sent_ = 0;
  std::uint32_t events_posted_ = 0;
  std::uint32_t events_sent_ = 0;
  std::uint32_t events_answered_ = 0;  // Sent ahead of the last answer.
  std::optional<kernel::Response> response_;
  bool welcoming_ = false;
};

}  // namespace starlet::executive
