#include "text/file_spec.h"

#include <rmsdef.h>

#include <algorithm>
#include <span>
#include <utility>

#include "base/ascii.h"

namespace starlet {
namespace {

constexpr Status kSyntaxError{RMS$_SYN};
constexpr char kEscape = '^';
constexpr std::string_view kTopDirectory = "000000";
constexpr std::string_view kWildcards = "*%?";
constexpr std::string_view kPunctuation = "[]<>:;\"";
constexpr std::uint64_t kMaxVersion = 32767;
constexpr std::size_t kNowhere = std::string_view::npos;

// Splits at each `separator` that is not escaped.
std::vector<std::string_view> SplitUnescaped(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  std::size_t start = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == kEscape) {
      ++i;
    } else if (text[i] == separator) {
      parts.push_back(text.substr(start, i - start));
      start = i + 1;
    }
  }
  parts.push_back(text.substr(start));
  return parts;
}

// Removes and returns what precedes the first unescaped `terminator`, if there is one.
std::optional<std::string_view> TakeUntil(std::string_view& text, char terminator) {
  const std::vector<std::string_view> parts = SplitUnescaped(text, terminator);
  if (parts.size() == 1) return std::nullopt;
  text.remove_prefix(parts.front().size() + 1);
  return parts.front();
}

// An escape is ^_ for a blank, ^ and two hexadecimal digits, or ^ and the character itself.
Result<std::string> Unescape(std::string_view text) {
  std::string plain;
  for (std::size_t i = 0; i < text.size(); ++i) {
    char c = text[i];
    if (kWildcards.find(c) != kNowhere) return Status{RMS$_WLD};
    if (kPunctuation.find(c) != kNowhere || IsControl(c)) return kSyntaxError;
    if (c == kEscape) {
      if (++i == text.size()) return kSyntaxError;
      const std::optional<std::uint64_t> code = ParseUnsigned(text.substr(i, 2), 16);
      if (code && i + 1 < text.size()) {
        c = static_cast<char>(*code);
        ++i;
      } else {
        c = text[i] == '_' ? ' ' : text[i];
      }
    }
    if (c == '/' || c == '\0') return kSyntaxError;
    plain += c;
  }
  return plain;
}

std::string Escape(std::string_view plain) {
  std::string text;
  for (const char c : plain) {
    if (c == ' ') {
      text += "^_";
    } else if (IsControl(c)) {
      text += kEscape + FormatUnsigned(static_cast<unsigned char>(c), 16, 2);
    } else {
      const bool special = c == kEscape || c == '.' || c == ',' || kWildcards.find(c) != kNowhere ||
                           kPunctuation.find(c) != kNowhere;
      if (special) text += kEscape;
      text += c;
    }
  }
  return text;
}

bool IsAllHyphens(std::string_view name) { return name.find_first_not_of('-') == kNowhere; }

bool HasEllipsis(std::string_view text) {
  for (std::size_t i = 0; i < text.size(); i += text[i] == kEscape ? 2 : 1) {
    if (text.substr(i).starts_with("...")) return true;
  }
  return false;
}

// Parses what stands between the brackets, less the final period of a root.
Result<DirectorySpec> ParseDirectory(std::string_view text) {
  if (text.empty()) return DirectorySpec{.relative = true, .names = {}};
  std::vector<std::string_view> parts = SplitUnescaped(text, '.');
  DirectorySpec directory{.relative = IsAllHyphens(parts.front()), .names = {}};
  if (parts.front().empty() || parts.front() == kTopDirectory) parts.erase(parts.begin());
  for (const std::string_view part : parts) {
    if (part.empty()) return Status{RMS$_DIR};
    if (IsAllHyphens(part)) {
      directory.names.insert(directory.names.end(), part.size(),
                             std::string(DirectorySpec::kParent));
    } else {
      directory.names.push_back(TRY(Unescape(part)));
    }
  }
  return directory;
}

// Removes the bracketed parts from the front of `text`: any roots, then the directory.
Status TakeDirectories(std::string_view& text, FileSpec& spec) {
  while (!spec.directory && (text.starts_with('[') || text.starts_with('<'))) {
    const char closing = text.front() == '[' ? ']' : '>';
    text.remove_prefix(1);
    std::optional<std::string_view> inside = TakeUntil(text, closing);
    if (!inside) return kSyntaxError;
    if (HasEllipsis(*inside)) return Status{RMS$_WLD};
    const bool is_root = inside->size() > 1 && SplitUnescaped(*inside, '.').back().empty();
    if (is_root) inside->remove_suffix(1);
    DirectorySpec directory = TRY(ParseDirectory(*inside));
    if (!is_root) {
      spec.directory = std::move(directory);
    } else if (directory.relative) {
      return Status{RMS$_DIR};
    } else {
      if (!spec.root) spec.root.emplace();
      spec.root->insert(spec.root->end(), directory.names.begin(), directory.names.end());
    }
  }
  return kNormal;
}

bool IsVersion(std::string_view text) {
  TakePrefix(text, "-");
  return ParseUnsigned(text).value_or(kMaxVersion + 1) <= kMaxVersion;
}

// The last period starts the type, unless a second one is followed by a version.
Status ParseFileName(std::string_view text, FileSpec& spec) {
  if (const std::optional<std::string_view> file = TakeUntil(text, ';')) {
    if (text == "*") return Status{RMS$_WLD};
    if (!text.empty() && !IsVersion(text)) return Status{RMS$_VER};
    spec.version = std::exchange(text, *file);
  } else if (const auto parts = SplitUnescaped(text, '.');
             parts.size() > 2 && IsVersion(parts.back())) {
    spec.version = parts.back();
    spec.dotted_version = true;
    text.remove_suffix(parts.back().size() + 1);
  }
  if (const auto parts = SplitUnescaped(text, '.'); parts.size() > 1) {
    spec.type = TRY(Unescape(parts.back()));
    text.remove_suffix(parts.back().size() + 1);
  }
  spec.name = TRY(Unescape(text));
  return kNormal;
}

bool IsDeviceName(std::string_view text) {
  return !text.empty() && std::all_of(text.begin(), text.end(), [](char c) {
    return IsLetter(c) || IsDigit(c) || c == '$' || c == '_' || c == '-';
  });
}

std::string FormatDirectoryNames(std::span<const std::string> names) {
  std::string text;
  for (const std::string& name : names) {
    if (!text.empty()) text += '.';
    if (name == DirectorySpec::kParent) {
      text += '-';
    } else if (name == kTopDirectory) {
      text += "^30" + name.substr(1);
    } else {
      text += (IsAllHyphens(name) ? "^" : "") + Escape(name);
    }
  }
  return text;
}

// A list that starts with "-" would read as relative, so it is written from the top directory.
std::string FormatAbsolute(std::span<const std::string> names) {
  const std::string text = FormatDirectoryNames(names);
  if (names.empty()) return std::string(kTopDirectory);
  return names.front() == DirectorySpec::kParent ? std::string(kTopDirectory) + '.' + text : text;
}

std::string FormatDirectory(const DirectorySpec& directory) {
  if (!directory.relative) return FormatAbsolute(directory.names);
  const bool descends = !directory.names.empty() && directory.names[0] != DirectorySpec::kParent;
  return (descends ? "." : "") + FormatDirectoryNames(directory.names);
}

}  // namespace

Result<FileSpec> ParseFileSpec(std::string_view text) {
  text = TrimBlanks(text);
  FileSpec spec;
  std::optional<std::string_view> prefix = TakeUntil(text, ':');
  if (prefix && text.starts_with(':')) {
    if (!IsDeviceName(*prefix)) return kSyntaxError;
    spec.node = *prefix;
    text.remove_prefix(1);
    prefix = TakeUntil(text, ':');
  }
  if (prefix) {
    if (!IsDeviceName(*prefix)) return kSyntaxError;
    spec.device = *prefix;
  }
  TRY(TakeDirectories(text, spec));
  TRY(ParseFileName(text, spec));
  return spec;
}

std::string FormatFileSpec(const FileSpec& spec) {
  std::string text;
  if (!spec.node.empty()) text += spec.node + "::";
  if (!spec.device.empty()) text += spec.device + ':';
  if (spec.root) text += '[' + FormatAbsolute(*spec.root) + ".]";
  if (spec.directory) text += '[' + FormatDirectory(*spec.directory) + ']';
  text += Escape(spec.name);
  if (spec.type) text += '.' + Escape(*spec.type);
  if (!spec.version.empty()) text += (spec.dotted_version ? '.' : ';') + spec.version;
  return text;
}

bool IsLinuxPath(std::string_view text) {
  return text.find('/') != kNowhere || text == "." || text == "..";
}

FileSpec FileSpecOfPath(std::string_view path) {
  FileSpec spec;
  spec.device = kDisk;
  DirectorySpec& directory = spec.directory.emplace();
  for (std::size_t slash = 0; (slash = path.find('/')) != kNowhere; path.remove_prefix(slash + 1)) {
    const std::string_view name = path.substr(0, slash);
    if (!name.empty() && name != ".") directory.names.emplace_back(name);
  }
  if (path.empty()) return spec;
  const std::size_t period = path.ends_with('.') ? kNowhere : path.rfind('.');
  spec.name = path.substr(0, period);
  spec.type = period == kNowhere ? "" : path.substr(period + 1);
  spec.version = "1";
  return spec;
}

}  // namespace starlet
