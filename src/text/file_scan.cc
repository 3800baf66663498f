#include "text/file_scan.h"

#include <cstddef>

#include "base/ascii.h"
#include "text/file_spec_syntax.h"

namespace starlet {
namespace {

// Each of these gives the length of what `text` starts with, or zero if it does not.

// Name characters, escapes, and any of `others`.
std::size_t NameLength(std::string_view text, std::string_view others) {
  std::size_t length = 0;
  while (length < text.size()) {
    const char c = text[length];
    if (c == file_spec_syntax::kEscape && length + 1 < text.size()) {
      length += 2;
    } else if (IsLetter(c) || IsDigit(c) || c == '$' || c == '_' || c == '-' ||
               static_cast<unsigned char>(c) >= 0x80 || others.find(c) != others.npos) {
      ++length;
    } else {
      break;
    }
  }
  return length;
}

// A doubled quotation mark is within it.
std::size_t QuotedLength(std::string_view text) {
  std::size_t length = 0;
  while (text.substr(length).starts_with('"')) {
    const std::size_t closing = text.find('"', length + 1);
    if (closing == text.npos) break;
    length = closing + 1;
  }
  return length;
}

std::size_t NodeNameLength(std::string_view text) {
  return text.starts_with('"') ? QuotedLength(text) : NameLength(text, ".");
}

std::size_t NodeLength(std::string_view text) {
  const std::size_t name = NodeNameLength(text);
  const std::size_t length = name + QuotedLength(text.substr(name));
  return name != 0 && text.substr(length).starts_with("::") ? length + 2 : 0;
}

std::size_t DeviceLength(std::string_view text) {
  const std::size_t name = NameLength(text, "");
  return name != 0 && text.substr(name).starts_with(':') ? name + 1 : 0;
}

std::size_t BracketedLength(std::string_view text) {
  if (!text.starts_with('[') && !text.starts_with('<')) return 0;
  const std::size_t length = 1 + NameLength(text.substr(1), ".,*%?~");
  return text.substr(length).starts_with(text[0] == '[' ? ']' : '>') ? length + 1 : 0;
}

std::size_t RootLength(std::string_view text) {
  const std::size_t length = BracketedLength(text);
  if (length == 0) return 0;
  const std::string_view inside = text.substr(0, length - 1);
  return inside.ends_with('.') && !inside.ends_with("..") && !inside.ends_with("^.") ? length : 0;
}

// After its delimiter.
std::size_t VersionLength(std::string_view text) {
  if (text.starts_with('*')) return 1;
  const std::size_t sign = TakePrefix(text, "-") ? 1 : 0;
  return sign + TakeWhile(text, IsDigit).size();
}

std::string_view TakeField(std::string_view& text, std::size_t length) {
  const std::string_view field = text.substr(0, length);
  text.remove_prefix(length);
  return field;
}

std::string_view TakeRepeated(std::string_view& text, std::size_t (*length_of)(std::string_view)) {
  std::size_t length = 0;
  while (const std::size_t more = length_of(text.substr(length))) length += more;
  return TakeField(text, length);
}

// The last period starts the type, unless it is the second and a version follows it.
void TakeFileName(std::string_view& text, ScannedFileSpec& spec) {
  constexpr std::string_view kInName = "*%?~";
  std::size_t periods = 0, last = 0, previous = 0, end = NameLength(text, kInName);
  for (; text.substr(end).starts_with('.'); end += 1 + NameLength(text.substr(end + 1), kInName)) {
    ++periods;
    previous = last;
    last = end;
  }
  const bool has_semicolon = text.substr(end).starts_with(';');
  const bool dotted =
      !has_semicolon && periods > 1 && last + 1 + VersionLength(text.substr(last + 1)) == end;
  const std::size_t type_end = dotted ? last : end;
  spec.name = TakeField(text, periods == 0 ? end : dotted ? previous : last);
  spec.type = TakeField(text, type_end - spec.name.size());
  spec.version = TakeField(text, has_semicolon || dotted ? 1 + VersionLength(text.substr(1)) : 0);
}

}  // namespace

ScannedFileSpec ScanFileSpec(std::string_view text) {
  const std::string_view all = text;
  ScannedFileSpec spec;
  std::string_view nodes = spec.node = TakeRepeated(text, NodeLength);
  if (!nodes.empty()) {
    spec.primary_node = TakeField(nodes, NodeNameLength(nodes));
    spec.access_control = TakeField(nodes, QuotedLength(nodes));
    spec.further_nodes = nodes.substr(2);
  }
  if (!spec.node.empty() && text.starts_with('"')) {
    spec.name = TakeField(text, QuotedLength(text));
  } else {
    spec.device = TakeField(text, DeviceLength(text));
    spec.root = TakeRepeated(text, RootLength);
    spec.directory = TakeField(text, BracketedLength(text));
    TakeFileName(text, spec);
  }
  spec.whole = all.substr(0, all.size() - text.size());
  return spec;
}

}  // namespace starlet
