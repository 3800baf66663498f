#include "text/file_spec.h"

#include <rmsdef.h>

#include <algorithm>
#include <utility>

#include "base/ascii.h"
#include "text/file_spec_syntax.h"

namespace starlet {
namespace {

using file_spec_syntax::IsAllHyphens;
using file_spec_syntax::kEscape;
using file_spec_syntax::kPunctuation;
using file_spec_syntax::kTopDirectory;
using file_spec_syntax::kWildcards;

constexpr Status kSyntaxError{RMS$_SYN};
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
    if (kWildcards.find(c) != kNowhere) {
      plain += c == '*' ? kAnyRun : kAnyOne;
      continue;
    }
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

// The directory [1,24] is [001024].
std::optional<std::string> UicDirectory(std::string_view text) {
  const std::vector<std::string_view> parts = SplitUnescaped(text, ',');
  const auto is_number = [](std::string_view part) {
    return part.size() <= 3 && ParseUnsigned(part, 8).has_value();
  };
  if (parts.size() != 2 || !is_number(parts[0]) || !is_number(parts[1])) return std::nullopt;
  return RightJustify(std::string(parts[0]), 3, '0') + RightJustify(std::string(parts[1]), 3, '0');
}

// Removes and returns what precedes the next period, or all that is left.
std::string_view TakeDirectoryName(std::string_view& text) {
  std::size_t end = 0;
  while (end < text.size() && text[end] != '.') end += text[end] == kEscape ? 2 : 1;
  const std::string_view name = text.substr(0, end);
  text.remove_prefix(name.size());
  return name;
}

struct Bracketed {
  DirectorySpec directory;
  bool is_root = false;  // It ends in a period.
};

Result<Bracketed> ParseBracketed(std::string_view text) {
  const std::optional<std::string> uic = UicDirectory(text);
  if (uic) text = *uic;
  Bracketed parsed;
  std::vector<std::string>& names = parsed.directory.names;
  std::string_view part = TakeDirectoryName(text);
  parsed.directory.relative = IsAllHyphens(part);
  if (part == kTopDirectory) part = {};
  for (;;) {
    if (IsAllHyphens(part)) {
      names.insert(names.end(), part.size(), std::string(DirectorySpec::kParent));
    } else if (names.emplace_back(TRY(Unescape(part))) == DirectorySpec::kEllipsis) {
      return Status{RMS$_DIR};
    }
    if (text.empty()) return parsed;
    const std::size_t periods = TakeWhile(text, [](char c) { return c == '.'; }).size();
    if (periods != 1 && periods != 3) return Status{RMS$_DIR};
    if (periods == 3) names.emplace_back(DirectorySpec::kEllipsis);
    parsed.is_root = periods == 1 && text.empty();
    part = TakeDirectoryName(text);
  }
}

// Removes the bracketed parts from the front of `text`: any roots, then the directory.
Status TakeDirectories(std::string_view& text, FileSpec& spec) {
  while (!spec.directory && (text.starts_with('[') || text.starts_with('<'))) {
    const char closing = text.front() == '[' ? ']' : '>';
    text.remove_prefix(1);
    std::optional<std::string_view> inside = TakeUntil(text, closing);
    if (!inside) return kSyntaxError;
    auto [directory, is_root] = TRY(ParseBracketed(*inside));
    if (!is_root) {
      spec.directory = std::move(directory);
    } else if (directory.relative ||
               std::any_of(directory.names.begin(), directory.names.end(), IsWildDirectoryName)) {
      return Status{RMS$_DIR};
    } else {
      if (!spec.root) spec.root.emplace();
      spec.root->insert(spec.root->end(), directory.names.begin(), directory.names.end());
    }
  }
  return kNormal;
}

bool IsVersion(std::string_view text, std::uint64_t highest) {
  if (text.empty() || text == "*") return true;
  TakePrefix(text, "-");
  return ParseUnsigned(text).value_or(highest + 1) <= highest;
}

// The last period starts the type, unless a second one is followed by a version.
Status ParseFileName(std::string_view text, FileSpec& spec) {
  constexpr std::uint64_t kFiveDigits = 99999;
  if (const std::optional<std::string_view> file = TakeUntil(text, ';')) {
    if (!IsVersion(text, kFiveDigits)) return Status{RMS$_VER};
    spec.blank_version = text.empty();
    spec.version = std::exchange(text, *file);
  } else if (const auto parts = SplitUnescaped(text, '.');
             parts.size() > 2 && IsVersion(parts.back(), kHighestVersion)) {
    spec.version = parts.back();
    spec.blank_version = spec.version.empty();
    spec.dotted_version = !spec.blank_version;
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

}  // namespace

Result<FileSpec> ParseFilePattern(std::string_view text) {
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

Result<FileSpec> ParseFileSpec(std::string_view text) {
  FileSpec spec = TRY(ParseFilePattern(text));
  TRY(CheckNamesOneFile(spec));
  return spec;
}

Result<std::string> UnescapeName(std::string_view text) { return Unescape(text); }

Status CheckNamesOneFile(const FileSpec& spec) {
  if (HasWildcard(spec)) return Status{RMS$_WLD};
  return IsVersion(spec.version, kHighestVersion) ? kNormal : Status{RMS$_VER};
}

bool IsWildName(std::string_view name) {
  return name.find(kAnyRun) != kNowhere || name.find(kAnyOne) != kNowhere;
}

bool IsWildDirectoryName(std::string_view name) {
  return name == DirectorySpec::kEllipsis || IsWildName(name);
}

bool HasWildcard(const FileSpec& spec) {
  return FirstWildLevel(spec) >= 0 || IsWildName(spec.name) || IsWildName(spec.type.value_or("")) ||
         spec.version == "*";
}

int FirstWildLevel(const FileSpec& spec) {
  if (!spec.directory) return -1;
  const std::vector<std::string>& names = spec.directory->names;
  const auto wild = std::find_if(names.begin(), names.end(), IsWildDirectoryName);
  return wild == names.end() ? -1 : static_cast<int>(wild - names.begin());
}

bool IsLinuxPath(std::string_view text) {
  return text.find('/') != kNowhere || text == "." || text == "..";
}

}  // namespace starlet
