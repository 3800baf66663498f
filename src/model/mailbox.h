// The arguments and answers of mailbox services.
#pragma once

#include <charconv>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "base/ids.h"
#include "model/events.h"
#include "model/security/access.h"

namespace starlet {

inline constexpr std::uint32_t kLongestMessage = 65535;
inline constexpr std::uint16_t kHighestMailbox = 9999;

// Channels are numbered 16, 32, 48 and so on.
inline constexpr std::uint16_t kChannelStep = 16;

constexpr bool IsChannelNumber(Channel channel, std::uint32_t count) {
  return channel != Channel{} && Number(channel) % kChannelStep == 0 &&
         Number(channel) / kChannelStep <= count;
}

inline std::string DeviceNameOf(MailboxUnit unit) {
  return "MBA" + std::to_string(Number(unit)) + ":";
}

// The unit that a device name such as "MBA12:" or "_MBA12" stands for.
inline std::optional<MailboxUnit> UnitOf(std::string_view device) {
  if (device.starts_with('_')) device.remove_prefix(1);
  if (device.ends_with(':')) device.remove_suffix(1);
  if (!device.starts_with("MBA")) return std::nullopt;
  std::uint16_t unit = 0;
  const auto [end, error] = std::from_chars(device.data() + 3, device.data() + device.size(), unit);
  if (error != std::errc() || end != device.data() + device.size()) return std::nullopt;
  return MailboxUnit{unit};
}

struct ChannelSpec {
  Channel number{};
  bool reads = true;
  bool writes = true;
  STARLET_FIELDS(number, reads, writes)
};

struct MailboxSpec {
  bool permanent = false;
  std::uint32_t longest_message = 0;
  std::uint32_t buffer_quota = 0;
  std::uint16_t protection = 0;
  AccessMode mode{};
  std::string logical_name;
  STARLET_FIELDS(permanent, longest_message, buffer_quota, protection, mode, logical_name)
};

enum class MailboxFunction : std::uint8_t {
  kRead,
  kWrite,
  kWriteEndOfFile,
  kSense,
  kSetProtection,
  kCancelAttention,  // `size` is the kind, one of the three below.
  // These five complete when what they name happens.
  kAwaitReader,
  kAwaitWriter,
  kReadAttention,
  kWriteAttention,
  kRoomAttention,
  // A relay cannot know whether its process will read the next message, so it borrows a copy and
  // consumes the message once the process has.
  kBorrow,
  kConsume,
};

constexpr bool IsRead(MailboxFunction function) {
  return function == MailboxFunction::kRead || function == MailboxFunction::kBorrow;
}

constexpr bool IsWrite(MailboxFunction function) {
  return function == MailboxFunction::kWrite || function == MailboxFunction::kWriteEndOfFile;
}

constexpr bool IsAttention(MailboxFunction function) {
  return function >= MailboxFunction::kReadAttention && function <= MailboxFunction::kRoomAttention;
}

struct MailboxIo {
  Channel channel{};
  MailboxFunction function{};
  Ticket ticket;
  std::uint32_t size = 0;  // Of the reader's buffer; for kSetProtection, the mask.
  std::string data;
  bool now = false;
  bool stream = false;
  bool check_writer = false;
  bool check_reader = false;
  bool no_wait_for_room = false;
  STARLET_FIELDS(channel, function, ticket, size, data, now, stream, check_writer, check_reader,
                 no_wait_for_room)
};

// What $GETDVI can learn of a mailbox.
struct MailboxState {
  Protection protection;
  std::uint32_t longest_message = 0;
  std::uint32_t buffer_quota = 0;
  std::uint32_t bytes = 0;
  std::uint32_t messages = 0;
  std::uint32_t channels = 0;
  std::uint32_t operations = 0;
  STARLET_FIELDS(protection, longest_message, buffer_quota, bytes, messages, channels, operations)
};

}  // namespace starlet
