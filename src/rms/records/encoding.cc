#include "rms/records/encoding.h"

#include <algorithm>

namespace starlet::rms {
namespace {

using Kind = Item::Kind;

constexpr std::size_t kCountSize = 2;
constexpr std::size_t kEndOfBlock = 0xFFFF;  // In place of a count

std::size_t RestOfBlock(std::uint64_t offset) { return kBlockSize - offset % kBlockSize; }

Item Unended(std::string_view bytes, bool ends_file) {
  return ends_file ? Item{Kind::kUnendedRecord, bytes.size(), bytes} : Item{};
}

// NULs before a record are ignored. CR LF is dropped, and any other terminator is kept.
Item ParseStream(std::string_view bytes, bool ends_file) {
  const std::size_t start = bytes.find_first_not_of('\0');
  if (start == bytes.npos) return ends_file ? Item{Kind::kFiller, bytes.size()} : Item{};
  const std::size_t last = bytes.find_first_of("\n\v\f", start);
  if (last == bytes.npos) {
    return ends_file ? Item{Kind::kUnendedRecord, bytes.size(), bytes.substr(start)} : Item{};
  }
  std::string_view data = bytes.substr(start, last + 1 - start);
  if (data.ends_with("\r\n")) data.remove_suffix(2);
  return {Kind::kRecord, last + 1, data};
}

}  // namespace

Encoding::Scheme Encoding::SchemeOf(const Attributes& attributes) {
  switch (attributes.format) {
    case RecordFormat::kFixed:
      return Scheme::kFixed;
    case RecordFormat::kVariable:
    case RecordFormat::kVfc:
      return attributes.layout == Layout::kVms ? Scheme::kCounted : Scheme::kLines;
    case RecordFormat::kStream:
      return Scheme::kStream;
    case RecordFormat::kStreamLf:
      return Scheme::kLines;
    case RecordFormat::kStreamCr:
      return Scheme::kStreamCr;
    default:
      return Scheme::kBytes;
  }
}

Encoding::Encoding(const Attributes& attributes)
    : scheme_(SchemeOf(attributes)),
      is_stream_(attributes.is_stream()),
      ends_with_lf_(attributes.layout == Layout::kLines),
      keeps_to_blocks_(attributes.layout == Layout::kVms &&
                       (attributes.record_attributes & FAB$M_BLK) != 0),
      high_byte_first_((attributes.record_attributes & FAB$M_MSB) != 0),
      origin_(attributes.header_size),
      size_(attributes.max_record_size),
      stride_(size_ + (ends_with_lf_ || (attributes.layout == Layout::kVms && size_ % 2 != 0))) {
  if (attributes.format != RecordFormat::kVfc) return;
  if (attributes.record_attributes & FAB$M_PRN) usual_control_ = kPrintAsLine;
  usual_control_.resize(attributes.control_size);
}

Item Encoding::Parse(std::string_view bytes, std::uint64_t offset, bool ends_file) const {
  Item item;
  switch (scheme_) {
    case Scheme::kLines:
      item = ParseLine(bytes, ends_file);
      break;
    case Scheme::kFixed:
      item = ParseFixed(bytes, offset, ends_file);
      break;
    case Scheme::kCounted:
      item = ParseCounted(bytes, offset, ends_file);
      break;
    case Scheme::kStream:
      return ParseStream(bytes, ends_file);
    case Scheme::kStreamCr: {
      const std::size_t end = bytes.find('\r');
      if (end == bytes.npos) return Unended(bytes, ends_file);
      return {Kind::kRecord, end + 1, bytes.substr(0, end)};
    }
    case Scheme::kBytes:
      return {Kind::kRecord, bytes.size(), bytes};
  }
  if (item.kind == Kind::kIncomplete && ends_file) item.kind = Kind::kDamaged;
  return item;
}

Item Encoding::ParseLine(std::string_view bytes, bool ends_file) const {
  if (const std::optional<Frame> frame = FrameAt(bytes)) {
    if (frame->extent > bytes.size()) return {};
    if (!frame->sound) return {Kind::kDamaged};
    if (frame->kind == FrameKind::kRecord) {
      return Unframe(Kind::kFramedRecord, frame->extent, frame->payload);
    }
    return {frame->kind == FrameKind::kAmendment ? Kind::kAmendment : Kind::kFiller, frame->extent,
            frame->payload};
  }
  const std::size_t end = bytes.find('\n');
  Item item = end == bytes.npos ? Unended(bytes, ends_file)
                                : Item{bytes[0] == kAmendedMark ? Kind::kMarkedLine : Kind::kRecord,
                                       end + 1, bytes.substr(0, end)};
  item.control = usual_control_;
  return item;
}

Item Encoding::Unframe(Item::Kind kind, std::size_t extent, std::string_view payload) const {
  const std::size_t control_size = usual_control_.size();
  if (payload.size() < control_size) return {Kind::kDamaged};
  return {kind, extent, payload.substr(control_size), payload.substr(0, control_size)};
}

// The last record of a VMS file may lack its pad byte.
Item Encoding::ParseFixed(std::string_view bytes, std::uint64_t offset, bool ends_file) const {
  if (const std::size_t filler = FillerBefore(stride_, offset)) return {Kind::kFiller, filler};
  if (bytes.size() < (ends_file && !ends_with_lf_ ? size_ : stride_)) return {};
  if (ends_with_lf_ && bytes[size_] != '\n') return {Kind::kDamaged};
  return {Kind::kRecord, stride_, bytes.substr(0, size_)};
}

Item Encoding::ParseCounted(std::string_view bytes, std::uint64_t offset, bool ends_file) const {
  if (bytes.size() < kCountSize) return {};
  const std::size_t count = static_cast<unsigned char>(bytes[high_byte_first_ ? 0 : 1]) << 8 |
                            static_cast<unsigned char>(bytes[high_byte_first_ ? 1 : 0]);
  if (count == kEndOfBlock) return {Kind::kFiller, RestOfBlock(offset)};
  if (count > kLongestRecord) return {Kind::kDamaged};
  const std::size_t extent = kCountSize + count + count % 2;
  if (bytes.size() < (ends_file ? kCountSize + count : extent)) return {};
  return Unframe(Kind::kRecord, extent, bytes.substr(kCountSize, count));
}

std::size_t Encoding::FillerBefore(std::size_t extent, std::uint64_t offset) const {
  const bool must_move = keeps_to_blocks_ && extent <= kBlockSize && extent > RestOfBlock(offset);
  return must_move ? RestOfBlock(offset) : 0;
}

// A file's first two bytes must never pass for a count.
bool Encoding::NeedsFrame(std::string_view control, std::string_view data,
                          std::uint64_t offset) const {
  if (is_stream_) return FrameAt(data).has_value();
  const std::string_view start = data.substr(0, offset < kCountSize ? kCountSize : 0);
  return control != usual_control_ || data.find('\n') != data.npos ||
         data.starts_with(kFrameStart) || data.starts_with(kAmendedMark) ||
         std::ranges::any_of(start, IsBelowTab);
}

bool Encoding::IsTerminator(char byte) const {
  if (scheme_ == Scheme::kStream) return byte == '\n' || byte == '\v' || byte == '\f';
  return byte == (scheme_ == Scheme::kStreamCr ? '\r' : '\n');
}

Encoding::Encoded Encoding::Encode(std::string_view control, std::string_view data,
                                   std::uint64_t offset) const {
  Encoded encoded;
  std::string& bytes = encoded.bytes;
  if (scheme_ == Scheme::kFixed) {
    encoded.filler = FillerBefore(stride_, offset);
    bytes.append(encoded.filler, '\0')
        .append(data)
        .append(stride_ - size_, ends_with_lf_ ? '\n' : 0);
  } else if (scheme_ == Scheme::kCounted) {
    const std::size_t count = control.size() + data.size();
    encoded.filler = FillerBefore(kCountSize + count + count % 2, offset);
    const char low = static_cast<char>(count);
    const char high = static_cast<char>(count >> 8);
    bytes.append(encoded.filler, '\xFF');
    bytes.append({high_byte_first_ ? high : low, high_byte_first_ ? low : high});
    bytes.append(control).append(data).append(count % 2, '\0');
  } else if (scheme_ == Scheme::kLines && NeedsFrame(control, data, offset)) {
    bytes = MakeFrame(FrameKind::kRecord, std::string(control).append(data));
  } else {
    bytes.reserve(data.size() + 2);
    bytes = data;
    if (scheme_ == Scheme::kBytes || (!data.empty() && IsTerminator(data.back()))) return encoded;
    if (scheme_ != Scheme::kLines) bytes += '\r';
    if (scheme_ != Scheme::kStreamCr) bytes += '\n';
  }
  return encoded;
}

bool Encoding::MayStartAt(std::uint64_t offset, char before) const {
  if (offset <= origin_) return offset == origin_;
  switch (scheme_) {
    case Scheme::kFixed:
      return (keeps_to_blocks_ && stride_ <= kBlockSize ? offset % kBlockSize : offset - origin_) %
                 stride_ ==
             0;
    case Scheme::kCounted:
      return (offset - origin_) % 2 == 0;
    case Scheme::kBytes:
      return true;
    default:
      return IsTerminator(before);
  }
}

std::optional<std::string_view> Encoding::Completion(std::uint64_t size, char last) const {
  using namespace std::string_view_literals;
  if (MayStartAt(size, last)) return ""sv;
  switch (scheme_) {
    case Scheme::kFixed:
      if (stride_ == size_ || ends_with_lf_ || !MayStartAt(size + 1, last)) return std::nullopt;
      [[fallthrough]];
    case Scheme::kCounted:
      return "\0"sv;
    case Scheme::kStream:
      return "\r\n"sv;
    case Scheme::kStreamCr:
      return "\r"sv;
    default:
      return "\n"sv;
  }
}

std::uint64_t Encoding::OffsetOf(std::uint64_t index) const {
  if (!keeps_to_blocks_ || stride_ > kBlockSize) return origin_ + index * stride_;
  const std::size_t per_block = kBlockSize / stride_;
  return index / per_block * kBlockSize + index % per_block * stride_;
}

}  // namespace starlet::rms
