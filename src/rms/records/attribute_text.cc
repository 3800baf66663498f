#include "rms/records/attribute_text.h"

#include <algorithm>
#include <charconv>
#include <type_traits>

namespace starlet::rms {
namespace {

constexpr std::string_view kTextVersion = "1";

// Calls `visit(name, field, usual)` for each.
template <typename Visit>
void ForEachField(StampedAttributes& stamped, Visit visit) {
  const Attributes usual;
  Attributes& its = stamped.attributes;
  visit("org", its.organization, usual.organization);
  visit("rfm", its.format, usual.format);
  visit("rat", its.record_attributes, usual.record_attributes);
  visit("fsz", its.control_size, usual.control_size);
  visit("bks", its.bucket_size, usual.bucket_size);
  visit("lay", its.layout, usual.layout);
  visit("mrs", its.max_record_size, usual.max_record_size);
  visit("lrl", its.longest_record, usual.longest_record);
  visit("deq", its.extension, usual.extension);
  visit("gbc", its.global_buffers, usual.global_buffers);
  visit("rvn", its.revision, usual.revision);
  visit("mrn", its.max_record_number, usual.max_record_number);
  visit("alq", its.allocation, usual.allocation);
  visit("fch", its.characteristics, usual.characteristics);
  visit("cdt", its.created, usual.created);
  visit("edt", its.expires, usual.expires);
  visit("bdt", its.backed_up, usual.backed_up);
  visit("end", stamped.stamp.size, Stamp().size);
  visit("sum", stamped.stamp.first_bytes, Stamp().first_bytes);
}

std::string_view TakeWord(std::string_view& text, char separator) {
  const std::string_view word = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(text.size(), word.size() + 1));
  return word;
}

}  // namespace

std::string FormatAttributes(StampedAttributes stamped) {
  std::string text(kTextVersion);
  ForEachField(stamped, [&](std::string_view name, auto value, auto usual) {
    if (value == usual) return;
    text.append(" ").append(name).append("=") += std::to_string(static_cast<std::int64_t>(value));
  });
  return text;
}

std::optional<StampedAttributes> ParseAttributes(std::string_view text) {
  if (TakeWord(text, ' ') != kTextVersion) return std::nullopt;
  StampedAttributes stamped;
  bool sound = true;
  while (!text.empty()) {
    std::string_view digits = TakeWord(text, ' ');
    const std::string_view wanted = TakeWord(digits, '=');
    ForEachField(stamped, [&](std::string_view name, auto& field, auto usual) {
      if (name != wanted) return;
      std::int64_t value = 0;
      const auto [end, error] =
          std::from_chars(digits.data(), digits.data() + digits.size(), value);
      field = static_cast<decltype(usual)>(value);
      sound &= error == std::errc() && end == digits.data() + digits.size() &&
               static_cast<std::int64_t>(field) == value;
    });
  }
  const Attributes& attributes = stamped.attributes;
  if (!sound || attributes.layout > Layout::kVms || !CheckAttributes(attributes).ok()) {
    return std::nullopt;
  }
  return stamped;
}

}  // namespace starlet::rms
