// A frame carries bytes that a line could not, among the lines of a file:
//
//   ESC _ 1 KIND SIZE CHECKSUM ESC \ payload LF
//
// A terminal takes all up to the payload for a control string, and shows none of it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace starlet::rms {

enum class FrameKind : char {
  kRecord = 'R',
  kAmendment = 'A',  // The present contents of an earlier line, which starts with kAmendedMark
  kHeader = 'H',     // The file's attributes
};

inline constexpr std::string_view kFrameStart = "\x1B_";
inline constexpr char kAmendedMark = '\x1E';

struct Frame {
  FrameKind kind{};
  std::string_view payload;
  std::size_t extent = 0;  // May be more than there is.
  bool sound = false;      // It is all there, unchanged, and of a version that we know.
};

std::string MakeFrame(FrameKind kind, std::string_view payload);

// Nothing unless the bytes start as a frame does.
std::optional<Frame> FrameAt(std::string_view bytes);

struct Amendment {
  std::uint64_t line = 0;
  std::string_view record;
};

std::string MakeAmendment(Amendment amendment);
std::optional<Amendment> AmendmentIn(std::string_view payload);

}  // namespace starlet::rms
