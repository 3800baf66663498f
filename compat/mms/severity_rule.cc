#include "mms/severity_rule.h"

#include <stsdef.h>

#include <algorithm>
#include <bit>
#include <optional>
#include <vector>

#include "base/ascii.h"
#include "mms/error.h"

namespace starlet::mms {
namespace {

// From the least severe.
using Severities = std::vector<std::pair<std::string_view, std::uint32_t>>;

std::uint32_t StatusNumber(std::string_view word) {
  const std::string written(word);
  const int radix = TakePrefix(word, "%X") || TakePrefix(word, "0X") ? 16
                    : word.starts_with('0')                          ? 8
                                                                     : 10;
  const std::optional<std::uint64_t> number = ParseUnsigned(word, radix);
  if (!number || *number > UINT32_MAX)
    throw Error{"BADSTATUS", ".ACTION_STATUS cannot take " + written};
  return static_cast<std::uint32_t>(*number);
}

}  // namespace

SeverityRule::SeverityRule(const Words& words) {
  Severities unused = {{".SUCCESS", STS$K_SUCCESS},
                       {".INFORMATION", STS$K_INFO},
                       {".WARNING", STS$K_WARNING},
                       {".ERROR", STS$K_ERROR},
                       {".FATAL", STS$K_SEVERE}};
  std::optional<std::uint32_t> severity, others;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const std::string word = Upcase(words[i]);
    const auto named = std::ranges::find(unused, word, &Severities::value_type::first);
    if (named != unused.end()) {
      severity = named->second;
      unused.erase(named);
    } else if (word == ".MASK" && i + 1 < words.size()) {
      mask_ = std::max(StatusNumber(Upcase(words[++i])), 1U);
    } else if (!severity) {
      throw Error{"BADSTATUS", ".ACTION_STATUS needs a severity before " + word};
    } else if (word == "OTHERS" && !others) {
      others = severity;
    } else {
      severities_[StatusNumber(word)] = *severity;
    }
  }
  others_ = others.value_or(unused.empty() ? STS$K_ERROR : unused.front().second);
}

std::uint32_t SeverityRule::SeverityOf(std::uint32_t status) const {
  const auto listed = severities_.find((status & mask_) >> std::countr_zero(mask_));
  return listed != severities_.end() ? listed->second : others_;
}

}  // namespace starlet::mms
