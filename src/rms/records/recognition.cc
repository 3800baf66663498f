#include "rms/records/recognition.h"

#include <rmsdef.h>

#include <algorithm>

#include "rms/records/checksum.h"
#include "rms/records/encoding.h"

namespace starlet::rms {
namespace {

constexpr std::size_t kStampedBytes = 64;

std::uint32_t ChecksumOfStart(const Sample& sample, std::uint64_t size) {
  const auto count = static_cast<std::size_t>(std::min<std::uint64_t>(size, kStampedBytes));
  return count == 0 ? 0 : Checksum().Of(sample.start.substr(0, count));
}

// Whether the sample is counted records, with nothing left over. `text_only` asks more of them.
bool ParsesAsCounted(Attributes attributes, const Sample& sample, bool text_only) {
  attributes.layout = Layout::kVms;
  const Encoding encoding(attributes);
  bool any_text = false;
  for (std::size_t at = 0; at < sample.start.size();) {
    const Item item =
        encoding.Parse(sample.start.substr(at), at, sample.size == sample.start.size());
    if (item.kind == Item::Kind::kDamaged || (text_only && !IsText(item.data))) return false;
    if (item.kind == Item::Kind::kIncomplete) break;
    any_text |= !item.data.empty();
    at += item.extent;
  }
  return any_text || !text_only;
}

// RMS frames a first record that would pass for a count, so this is never true of its own lines.
bool StartsWithCount(const Attributes& attributes, const Sample& sample) {
  const std::size_t high = (attributes.record_attributes & FAB$M_MSB) != 0 ? 0 : 1;
  return sample.start.size() >= 2 && IsBelowTab(sample.start[high]);
}

Layout LayoutOfVariable(const Attributes& attributes, const Sample& sample) {
  if (StartsWithCount(attributes, sample)) return Layout::kVms;
  // A long first record has a count that could be text.
  const bool may_be_counted = attributes.layout == Layout::kVms ||
                              (attributes.layout != Layout::kLines && sample.last != '\n');
  const bool counted = may_be_counted && sample.size > 2 && !FrameAt(sample.start) &&
                       (!IsText(sample.start) || sample.start.find('\n', 2) == sample.start.npos) &&
                       ParsesAsCounted(attributes, sample, /*text_only=*/false);
  return counted ? Layout::kVms : Layout::kLines;
}

// Whether each record in the sample is followed by this byte.
bool IsEachFollowedBy(char byte, const Attributes& attributes, const Sample& sample) {
  const std::size_t stride = attributes.max_record_size + std::size_t{1};
  if (attributes.header_size + stride > sample.start.size()) {
    return (sample.size - attributes.header_size) % stride == 0 && sample.last == byte;
  }
  for (std::size_t at = attributes.header_size + stride - 1; at < sample.start.size();
       at += stride) {
    if (sample.start[at] != byte) return false;
  }
  return true;
}

Layout LayoutOfFixed(const Attributes& attributes, const Sample& sample) {
  if (attributes.layout != Layout::kUnknown) return attributes.layout;
  const std::size_t size = attributes.max_record_size;
  const bool fits_packed = sample.size % size == 0;
  if ((attributes.has_carriage_control() || !fits_packed) &&
      IsEachFollowedBy('\n', attributes, sample)) {
    return Layout::kLines;
  }
  if ((attributes.record_attributes & FAB$M_BLK) != 0) return Layout::kVms;
  const bool padded = size % 2 != 0 && sample.size % (size + 1) == 0 &&
                      (!fits_packed || IsEachFollowedBy('\0', attributes, sample));
  return padded ? Layout::kVms : Layout::kPacked;
}

Attributes WithoutAttributes(const Sample& sample) {
  Attributes counted{.format = RecordFormat::kVariable, .layout = Layout::kVms};
  if (StartsWithCount(counted, sample) && ParsesAsCounted(counted, sample, /*text_only=*/true)) {
    return counted;
  }
  if (sample.last != '\n' && sample.start.find('\0') != sample.start.npos &&
      !FrameAt(sample.start)) {
    return {.format = RecordFormat::kUndefined, .record_attributes = 0};
  }
  return {};
}

// Whether lines of text have taken the place of records that were something else.
bool IsRewrittenAsText(const Attributes& attributes, const Sample& sample) {
  if (sample.last != '\n' || !IsText(sample.start)) return false;
  switch (attributes.format) {
    case RecordFormat::kFixed:
      return attributes.layout == Layout::kLines ? !IsEachFollowedBy('\n', attributes, sample)
                                                 : sample.size % attributes.max_record_size != 0;
    case RecordFormat::kStream:
    case RecordFormat::kStreamCr:
      return sample.start.find('\r') == sample.start.npos;
    default:
      return false;
  }
}

}  // namespace

bool IsText(std::string_view bytes) {
  return std::ranges::all_of(bytes, [](unsigned char byte) {
    return byte >= ' ' || (byte >= '\a' && byte <= '\r') || byte == '\x1A' || byte == '\x1B';
  });
}

Stamp StampOf(const Sample& sample) { return {sample.size, ChecksumOfStart(sample, sample.size)}; }

Layout UsualLayout(const Attributes& attributes) {
  if (attributes.format != RecordFormat::kFixed) return Layout::kLines;
  return attributes.has_carriage_control() ? Layout::kLines : Layout::kPacked;
}

bool ReadsAsPlain(const Attributes& attributes) {
  const bool lines =
      attributes.format == RecordFormat::kStreamLf || attributes.format == RecordFormat::kVariable;
  return attributes.format == RecordFormat::kUndefined ||
         (lines && attributes.layout != Layout::kVms &&
          (attributes.record_attributes & (FAB$M_FTN | FAB$M_PRN)) == 0);
}

Result<Attributes> Recognize(const std::optional<StampedAttributes>& stored, const Sample& sample) {
  std::optional<Attributes> known;
  const std::optional<Frame> header = FrameAt(sample.start);
  const bool has_header = header && header->kind == FrameKind::kHeader;
  if (has_header) {
    const auto parsed = header->sound ? ParseAttributes(header->payload) : std::nullopt;
    if (!parsed || parsed->attributes.organization != Organization::kSequential) {
      return Status{RMS$_IFA};
    }
    known = parsed->attributes;
  }
  if (stored && stored->attributes.organization == Organization::kSequential) {
    const Stamp& stamp = stored->stamp;
    const bool same_start = ChecksumOfStart(sample, stamp.size) == stamp.first_bytes;
    const bool untouched = stamp.size == sample.size && same_start;
    const bool replaced = (stamp.size == 0 || !same_start) && !untouched && !has_header &&
                          IsRewrittenAsText(stored->attributes, sample);
    if (!replaced) {
      known = stored->attributes;
      known->stored = true;
      known->cut_short = sample.size < stamp.size && (same_start || sample.size < kStampedBytes);
      if (!untouched) known->longest_record = 0;
    }
  }
  if (!known) return WithoutAttributes(sample);

  Attributes& attributes = *known;
  if (has_header) attributes.header_size = static_cast<std::uint16_t>(header->extent);
  if (attributes.format == RecordFormat::kFixed)
    attributes.longest_record = attributes.max_record_size;
  if (sample.size == attributes.header_size) {
    attributes.layout = Layout::kUnknown;
  } else if (attributes.format == RecordFormat::kFixed) {
    attributes.layout = LayoutOfFixed(attributes, sample);
  } else if (attributes.format == RecordFormat::kVariable ||
             attributes.format == RecordFormat::kVfc) {
    attributes.layout = LayoutOfVariable(attributes, sample);
  }
  return attributes;
}

}  // namespace starlet::rms
