// A client's end of the socket.
#pragma once

#include <memory>
#include <optional>
#include <string_view>

#include "os/kept_fd.h"
#include "os/packets.h"
#include "protocol/messages.h"
#include "protocol/transport/directory.h"
#include "protocol/transport/tray_user.h"

namespace starlet::protocol {

// What any call returns when there is no executive to answer it.
inline constexpr Status kUnreachable{SS$_UNREACHABLE};

// What a call returns when the system's directory has no room for what it needs.
inline constexpr Status kDeviceFull{SS$_DEVICEFULL};

// For a client that has just been welcomed. It waits for a view that has been removed to be back.
os::Fd OpenView(const SystemDirectory& name);

class Connection {
 public:
  enum class IfAbsent {
    kFail,
    kWait,   // It may be restarting.
    kStart,  // Or wait, if the system is not a personal one.
  };

  // Says hello, and returns the answer with any events. Gives up within two seconds.
  Result<Delivery> Open(const SystemDirectory& name, const Hello& hello, IfAbsent if_absent,
                        int page = -1);
  bool is_open() const { return static_cast<bool>(socket_); }
  void Close();

  // Either of these closes the connection if it is broken, or the program has closed its
  // descriptor.
  bool Send(const Envelope& envelope, std::string_view request, int attached = -1);
  std::optional<Delivery> Receive(os::Blocking blocking);

  // The descriptor that came with the last answer. It must be taken before the program runs again.
  os::Fd TakeEnclosure() { return std::move(enclosure_); }

  // Once the executive has accepted the file.
  void UseTrays(int file);
  bool sent_by_tray() const { return sent_by_tray_; }  // The last request.

 private:
  Trays* trays() const { return trays_ ? trays_->get() : nullptr; }
  std::optional<std::string_view> ReceiveBytes(os::Blocking blocking);

  // Nothing, if there is no answer.
  std::optional<Delivery> Greet(const SystemDirectory& directory, const Hello& hello, int page,
                                Ticks deadline);

  os::KeptFd socket_;
  bool just_sent_ = false;  // So the socket has been checked, and the program has not run since.
  std::unique_ptr<char[]> buffer_;
  os::Fd enclosure_;
  std::unique_ptr<OwnTrays> trays_;
  bool sent_by_tray_ = false;
  std::uint32_t received_ = 0;  // Packets, since it was opened.
};

// A client that is no VMS process.
class Observer {
 public:
  Observer(SystemDirectory directory, Connection::IfAbsent if_absent)
      : directory_(std::move(directory)), if_absent_(if_absent) {}

  template <typename R>
  ResultOf<R> Ask(const R& request) {
    return DecodeAnswer<R>(Exchange(EncodeRequest(request)));
  }

  void Close() { connection_.Close(); }

 private:
  Answer Exchange(std::string_view request);

  const SystemDirectory directory_;
  const Connection::IfAbsent if_absent_;
  Connection connection_;
};

}  // namespace starlet::protocol
