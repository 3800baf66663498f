#include "mms/words.h"

namespace starlet::mms {

std::size_t FindOutside(std::string_view text, std::string_view wanted, std::size_t from) {
  for (int depth = 0; from < text.size(); ++from) {
    const char c = text[from];
    if (depth == 0 && wanted.find(c) != wanted.npos) return from;
    if (c == '(' || c == '{') ++depth;
    if ((c == ')' || c == '}') && depth > 0) --depth;
  }
  return text.npos;
}

Words Split(std::string_view text, std::string_view separators) {
  Words words;
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(FindOutside(text, separators, start), text.size());
    if (end > start) words.emplace_back(text.substr(start, end - start));
    start = end + 1;
  }
  return words;
}

std::string Join(const Words& words, std::string_view separator) {
  std::string text;
  for (const std::string& word : words) {
    if (word.empty()) continue;
    if (!text.empty()) text += separator;
    text += word;
  }
  return text;
}

FileParts::FileParts(std::string_view spec) {
  const auto take_last = [&](char mark) {
    std::size_t at = spec.rfind(mark);
    if (at == spec.npos || (at > 0 && spec[at - 1] == '^')) at = spec.size();
    std::string part(spec.substr(at));
    spec = spec.substr(0, at);
    return part;
  };
  place = spec.substr(0, spec.find_last_of(":]>/") + 1);
  spec.remove_prefix(place.size());
  version = take_last(';');
  type = take_last('.');
  name = spec;
}

}  // namespace starlet::mms
