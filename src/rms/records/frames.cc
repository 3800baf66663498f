#include "rms/records/frames.h"

#include <charconv>

#include "rms/records/checksum.h"

namespace starlet::rms {
namespace {

constexpr char kFrameVersion = '1';
constexpr std::string_view kPayloadStart = "\x1B\\";
constexpr std::size_t kSizeAt = 4;
constexpr std::size_t kSizeDigits = 4;
constexpr std::size_t kChecksumAt = kSizeAt + kSizeDigits;
constexpr std::size_t kChecksumDigits = 8;
constexpr std::size_t kPayloadAt = kChecksumAt + kChecksumDigits + kPayloadStart.size();
constexpr std::size_t kOffsetDigits = 12;

void AppendDigits(std::string& text, std::uint64_t value, std::size_t digits) {
  while (digits-- > 0) text += "0123456789ABCDEF"[value >> 4 * digits & 0xF];
}

std::optional<std::uint64_t> ValueOfDigits(std::string_view digits) {
  std::uint64_t value = 0;
  const char* const end = digits.data() + digits.size();
  if (std::from_chars(digits.data(), end, value, 16).ptr != end) return std::nullopt;
  return value;
}

std::uint32_t ChecksumOf(FrameKind kind, std::string_view payload) {
  return Checksum(static_cast<unsigned char>(kind)).Of(payload);
}

}  // namespace

std::string MakeFrame(FrameKind kind, std::string_view payload) {
  std::string frame;
  frame.reserve(kPayloadAt + payload.size() + 1);
  frame.append(kFrameStart).append({kFrameVersion, static_cast<char>(kind)});
  AppendDigits(frame, payload.size(), kSizeDigits);
  AppendDigits(frame, ChecksumOf(kind, payload), kChecksumDigits);
  frame.append(kPayloadStart).append(payload) += '\n';
  return frame;
}

std::optional<Frame> FrameAt(std::string_view bytes) {
  if (bytes.size() < kPayloadAt || !bytes.starts_with(kFrameStart) ||
      !bytes.substr(0, kPayloadAt).ends_with(kPayloadStart)) {
    return std::nullopt;
  }
  const std::optional<std::uint64_t> size = ValueOfDigits(bytes.substr(kSizeAt, kSizeDigits));
  const std::optional<std::uint64_t> sum =
      ValueOfDigits(bytes.substr(kChecksumAt, kChecksumDigits));
  if (!size || !sum) return std::nullopt;
  Frame frame{static_cast<FrameKind>(bytes[kSizeAt - 1]), bytes.substr(kPayloadAt, *size),
              static_cast<std::size_t>(kPayloadAt + *size + 1)};
  frame.sound = bytes[kFrameStart.size()] == kFrameVersion && frame.extent <= bytes.size() &&
                bytes[frame.extent - 1] == '\n' && ChecksumOf(frame.kind, frame.payload) == *sum;
  return frame;
}

std::string MakeAmendment(Amendment amendment) {
  std::string payload;
  AppendDigits(payload, amendment.line, kOffsetDigits);
  return MakeFrame(FrameKind::kAmendment, payload.append(amendment.record));
}

std::optional<Amendment> AmendmentIn(std::string_view payload) {
  if (payload.size() < kOffsetDigits) return std::nullopt;
  const std::optional<std::uint64_t> line = ValueOfDigits(payload.substr(0, kOffsetDigits));
  if (!line) return std::nullopt;
  return Amendment{*line, payload.substr(kOffsetDigits)};
}

}  // namespace starlet::rms
