// The syntax of a VMS file specification: NODE::DEVICE:[ROOT.][DIRECTORY]NAME.TYPE;VERSION.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/result.h"

namespace starlet {

// The one disk. Its top directory is the Linux root.
inline constexpr std::string_view kDisk = "DKA0";

struct DirectorySpec {
  // How `names` holds a "-".
  static constexpr std::string_view kParent = "..";

  bool relative = false;  // [], [.A] and [-.A] start from the default directory.
  std::vector<std::string> names;

  bool operator==(const DirectorySpec&) const = default;
};

// The fields that were given, in the case they were given in, less punctuation and ^ escapes.
struct FileSpec {
  std::string node;
  std::string device;
  std::optional<std::vector<std::string>> root;
  std::optional<DirectorySpec> directory;
  std::string name;
  std::optional<std::string> type;  // "A." has an empty type, which no default replaces.
  std::string version;              // Digits, perhaps after a minus sign.
  bool dotted_version = false;      // Written A.B.3 and not A.B;3.

  bool operator==(const FileSpec&) const = default;
};

// Fails with RMS$_SYN, RMS$_DIR, RMS$_VER, or RMS$_WLD for a wildcard.
Result<FileSpec> ParseFileSpec(std::string_view text);

std::string FormatFileSpec(const FileSpec& spec);

// Whether `text` is to be read as a Linux path: it has a slash, or is "." or "..".
bool IsLinuxPath(std::string_view text);

// The VMS name of an absolute Linux path. A path that ends in a slash is a directory.
FileSpec FileSpecOfPath(std::string_view path);

}  // namespace starlet
