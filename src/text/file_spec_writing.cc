// Writes file specifications, and the one that names a Linux path.
#include <span>
#include <utility>

#include "base/ascii.h"
#include "text/file_spec.h"
#include "text/file_spec_syntax.h"

namespace starlet {
namespace {

using file_spec_syntax::IsAllHyphens;
using file_spec_syntax::kEscape;
using file_spec_syntax::kPunctuation;
using file_spec_syntax::kTopDirectory;
using file_spec_syntax::kWildcards;

std::string Escape(std::string_view plain) {
  std::string text;
  for (const char c : plain) {
    if (c == kAnyRun || c == kAnyOne) {
      text += c == kAnyRun ? '*' : '%';
    } else if (c == ' ') {
      text += "^_";
    } else if (IsControl(c)) {
      text += kEscape + FormatUnsigned(static_cast<unsigned char>(c), 16, 2);
    } else {
      const bool special = c == kEscape || c == '.' || c == ',' ||
                           kWildcards.find(c) != std::string_view::npos ||
                           kPunctuation.find(c) != std::string_view::npos;
      if (special) text += kEscape;
      text += c;
    }
  }
  return text;
}

std::string FormatDirectoryNames(std::span<const std::string> names) {
  std::string text;
  bool separate = false;
  for (const std::string& name : names) {
    const bool is_ellipsis = name == DirectorySpec::kEllipsis;
    if (std::exchange(separate, !is_ellipsis) && !is_ellipsis) text += '.';
    if (is_ellipsis) {
      text += "...";
    } else if (name == DirectorySpec::kParent) {
      text += '-';
    } else if (name == kTopDirectory) {
      text += "^30" + name.substr(1);
    } else {
      text += (IsAllHyphens(name) ? "^" : "") + Escape(name);
    }
  }
  return text;
}

// A list that starts with "-" or "..." would read as relative, so it is written from the top
// directory.
std::string FormatAbsolute(std::span<const std::string> names) {
  const std::string text = FormatDirectoryNames(names);
  if (names.empty()) return std::string(kTopDirectory);
  if (names.front() == DirectorySpec::kEllipsis) return std::string(kTopDirectory) + text;
  return names.front() == DirectorySpec::kParent ? std::string(kTopDirectory) + '.' + text : text;
}

std::string FormatDirectory(const DirectorySpec& directory) {
  if (!directory.relative) return FormatAbsolute(directory.names);
  const bool descends = !directory.names.empty() && directory.names[0] != DirectorySpec::kParent &&
                        directory.names[0] != DirectorySpec::kEllipsis;
  return (descends ? "." : "") + FormatDirectoryNames(directory.names);
}

}  // namespace

std::string EscapeName(std::string_view plain) { return Escape(plain); }

std::string FormatFileSpec(const FileSpec& spec) {
  std::string text;
  if (!spec.node.empty()) text += spec.node + "::";
  if (!spec.device.empty()) text += spec.device + ':';
  if (spec.root) text += '[' + FormatAbsolute(*spec.root) + ".]";
  if (spec.directory) text += '[' + FormatDirectory(*spec.directory) + ']';
  text += Escape(spec.name);
  if (spec.type) text += '.' + Escape(*spec.type);
  if (spec.has_version()) text += (spec.dotted_version ? '.' : ';') + spec.version;
  return text;
}

FileSpec FileSpecOfPath(std::string_view path) {
  FileSpec spec;
  spec.device = kDisk;
  DirectorySpec& directory = spec.directory.emplace();
  for (std::size_t slash = 0; (slash = path.find('/')) != std::string_view::npos;
       path.remove_prefix(slash + 1)) {
    const std::string_view name = path.substr(0, slash);
    if (!name.empty() && name != ".") directory.names.emplace_back(name);
  }
  if (path.empty()) return spec;
  const std::size_t period = path.ends_with('.') ? std::string_view::npos : path.rfind('.');
  spec.name = path.substr(0, period);
  spec.type = period == std::string_view::npos ? "" : path.substr(period + 1);
  spec.version = "1";
  return spec;
}

}  // namespace starlet
