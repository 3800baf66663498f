// An image's side of protocol::Trays.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "os/packets.h"
#include "protocol/trays.h"

namespace starlet::protocol {

// Empty, if there is no memory or descriptor to be had.
os::Fd MakeTrayFile();

// Trays that no child of this process has, however it is made. What is put in them is taken for
// this process's own word.
class OwnTrays {
 public:
  explicit OwnTrays(int file);
  OwnTrays(const OwnTrays&) = delete;
  OwnTrays& operator=(const OwnTrays&) = delete;
  ~OwnTrays();

  // Null in a child, or if they could not be mapped.
  Trays* get() const { return note_ != nullptr ? note_->trays : nullptr; }

 private:
  struct Note {
    Trays* trays;
  };
  Note* note_ = nullptr;  // In a page that a child sees as zeros.
};

// True if the executive has taken the request. If not, it never will.
bool SendByTray(Trays& trays, std::string_view packet);

// In each of these, `number` is that of the next packet to be received.
void OpenDeliveryTrays(Trays& trays, std::uint32_t number);

// Nothing, if that packet is to come by the socket. Say when it has.
std::optional<std::string_view> ReceiveByTray(Trays& trays, std::uint32_t number,
                                              std::span<char> buffer, os::Blocking blocking);
void NoteReceivedBySocket(Trays& trays, std::uint32_t number);

}  // namespace starlet::protocol
