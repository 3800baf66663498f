#include "crtl/files/rms_options.h"

#include <string_view>

#include "base/ascii.h"

namespace starlet::crtl {
namespace {

// Takes the next word, and the blanks around it.
std::string_view TakeWord(std::string_view& text) {
  TakeWhile(text, IsBlank);
  const std::string_view word = TakeWhile(text, IsLetter);
  TakeWhile(text, IsBlank);
  return word;
}

void ReadFileOptions(std::string_view list, RmsOptions& options) {
  do {
    const std::string_view word = TakeWord(list);
    options.keep_contents |= EqualsCaseBlind(word, "cif");
    for (const std::string_view each : {"dlt", "tmd", "tmp"}) {
      options.temporary |= EqualsCaseBlind(word, each);
    }
  } while (TakePrefix(list, ","));
}

}  // namespace

Result<RmsOptions> ReadRmsOptions(std::va_list strings) {
  RmsOptions options;
  while (const char* const string = va_arg(strings, const char*)) {
    std::string_view value = string;
    const std::string_view keyword = TakeWord(value);
    if (EqualsCaseBlind(keyword, "acc") || EqualsCaseBlind(keyword, "err")) return kUnsupported;
    if (keyword.empty() && value.empty()) continue;
    if (keyword.size() != 3 || !TakePrefix(value, "=")) return kBadParam;
    TakeWhile(value, IsBlank);
    if (EqualsCaseBlind(keyword, "dna")) options.default_name = value.data();
    if (EqualsCaseBlind(keyword, "fop")) ReadFileOptions(value, options);
  }
  return options;
}

}  // namespace starlet::crtl
