#include "dcl/algorithms/protection.h"

#include <algorithm>
#include <string_view>

#include "base/ascii.h"
#include "cld/failure.h"

namespace starlet::dcl {
namespace {

constexpr std::string_view kCategories[] = {"System", "Owner", "Group", "World"};
constexpr std::string_view kRights = "RWED";
constexpr unsigned kAllRights = (1U << kRights.size()) - 1;

}  // namespace

ProtectionChange ParseProtection(const std::vector<std::string>& items) {
  ProtectionChange change;
  for (const std::string& item : items) {
    std::string_view rest = TrimBlanks(item);
    const std::string_view word = TakeWhile(rest, IsLetter);
    const auto* category = std::ranges::find_if(kCategories, [&](std::string_view name) {
      return !word.empty() && EqualsCaseBlind(name.substr(0, word.size()), word);
    });
    rest = TrimBlanks(rest);
    const bool delimited = rest.empty() || TakePrefix(rest, ":") || TakePrefix(rest, "=");
    if (category == std::end(kCategories) || !delimited) cld::Fail(CLI$_IVPROT, item);
    unsigned denied = kAllRights;
    for (const char letter : TrimBlanks(rest)) {
      const std::size_t right = kRights.find(ToUpper(letter));
      if (right == kRights.npos) cld::Fail(CLI$_IVPROT, item);
      denied &= ~(1U << right);
    }
    const std::size_t shift = kRights.size() * static_cast<std::size_t>(category - kCategories);
    const ProtectionChange one{static_cast<std::uint16_t>(kAllRights << shift),
                               static_cast<std::uint16_t>(denied << shift)};
    change = {static_cast<std::uint16_t>(change.categories | one.categories),
              one.AppliedTo(change.denied)};
  }
  return change;
}

std::string ProtectionText(std::uint16_t mask, ProtectionStyle style) {
  using enum ProtectionStyle;
  std::string text;
  for (const std::string_view& category : kCategories) {
    std::string rights;
    for (const char letter : kRights) {
      if ((mask & 1) == 0) rights += letter;
      mask >>= 1;
    }
    if (&category != kCategories) text += style == kBrief ? "," : ", ";
    if (rights.empty() && style == kDefault) rights = "NO ACCESS";
    if (style == kFull) {
      text.append(category).append(":");
    } else if (style != kBrief) {
      text.append(Upcase(category)).append(rights.empty() ? "" : "=");
    }
    text += rights;
  }
  return style == kBrief ? '(' + text + ')' : text;
}

}  // namespace starlet::dcl
