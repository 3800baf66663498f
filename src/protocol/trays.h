// A second way for the packets of an image's connection, through memory, with no system call.
//
// A packet is the same whichever way it goes. Either side may always choose the socket, and must
// for a long packet or a descriptor. Each tray changes hands by one compare-and-swap, so a packet
// goes one way only, and a side that stops half way holds up nobody else.
#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

namespace starlet::protocol {

class alignas(64) Tray {
 public:
  static constexpr std::size_t kCapacity = 1276;

  // The receiver opens it for the packet with this number, unless it is open or full already.
  void Open(std::uint32_t number = 0);
  bool IsOpen(std::uint32_t number = 0) const;
  bool IsFull() const;

  // False unless it was open for this packet, and that fits.
  bool Put(std::string_view packet, std::uint32_t number = 0);

  // Copies out the packet, if it has one, and is then open for number `next`.
  std::optional<std::string_view> Take(std::span<char, kCapacity> into, std::uint32_t next = 0);

  // Each leaves it shut if it succeeds. The receiver can shut it unless it is full, and the sender
  // can take a packet back until that has been taken.
  bool ShutIfEmpty();
  bool TakeBack();

 private:
  std::atomic<std::uint32_t> state_;  // Zero if shut.
  std::array<char, kCapacity> bytes_;
};

struct Trays {
  // The executive has this open only while it keeps looking at it.
  Tray request;

  // The packets that the executive sends on a connection are numbered from zero, whichever way they
  // go. An image shuts the next one's tray before it turns to the socket, so none overtakes
  // another. There are two trays, since a completion may come before the answer has been taken.
  std::array<Tray, 2> deliveries;
  std::atomic<std::uint32_t> delivered;  // How many.

  Tray& ForDelivery(std::uint32_t number) { return deliveries[number % deliveries.size()]; }
};

// 32-bit and 64-bit programs must agree.
static_assert(sizeof(Trays) == 3904);

}  // namespace starlet::protocol
