#include "protocol/trays.h"

#include <algorithm>

namespace starlet::protocol {
namespace {

// Above these two bits, an open tray has its packet's number and a full one has its size.
constexpr std::uint32_t kOpen = 1;
constexpr std::uint32_t kFull = 2;
constexpr int kStateBits = 2;

constexpr std::uint32_t OpenFor(std::uint32_t number) { return number << kStateBits | kOpen; }

}  // namespace

void Tray::Open(std::uint32_t number) {
  std::uint32_t shut = 0;
  if (state_ == shut) state_.compare_exchange_strong(shut, OpenFor(number));
}

bool Tray::IsOpen(std::uint32_t number) const { return state_ == OpenFor(number); }
bool Tray::IsFull() const { return (state_ & kFull) != 0; }

bool Tray::Put(std::string_view packet, std::uint32_t number) {
  std::uint32_t open = OpenFor(number);
  if (packet.size() > kCapacity || state_ != open) return false;
  std::copy(packet.begin(), packet.end(), bytes_.begin());
  const auto size = static_cast<std::uint32_t>(packet.size());
  return state_.compare_exchange_strong(open, size << kStateBits | kFull);
}

// The sender may be writing anything at all, so its state is read once and its bytes are copied.
std::optional<std::string_view> Tray::Take(std::span<char, kCapacity> into, std::uint32_t next) {
  std::uint32_t full = state_;
  if ((full & kFull) == 0) return std::nullopt;
  const std::size_t size = std::min<std::size_t>(full >> kStateBits, kCapacity);
  std::copy_n(bytes_.begin(), size, into.begin());
  if (!state_.compare_exchange_strong(full, OpenFor(next))) return std::nullopt;
  return std::string_view(into.data(), size);
}

bool Tray::ShutIfEmpty() {
  std::uint32_t seen = state_;
  return (seen & kFull) == 0 && state_.compare_exchange_strong(seen, 0);
}

bool Tray::TakeBack() {
  std::uint32_t seen = state_;
  return (seen & kFull) != 0 && state_.compare_exchange_strong(seen, 0);
}

}  // namespace starlet::protocol
