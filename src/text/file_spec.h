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

inline constexpr int kHighestVersion = 32767;

// How a name holds the wildcards * and % (or ?): as the two characters that no Linux name has.
inline constexpr char kAnyRun = '/';
inline constexpr char kAnyOne = '\0';

struct DirectorySpec {
  // How `names` holds a "-" and a "...".
  static constexpr std::string_view kParent = "..";
  static constexpr std::string_view kEllipsis = ".";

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
  std::string version;              // Digits, perhaps after a minus sign, or "*".
  bool dotted_version = false;      // Written A.B.3 and not A.B;3.
  bool blank_version = false;       // "A.B;" has an empty version, which no default replaces.

  bool has_version() const { return blank_version || !version.empty(); }

  bool operator==(const FileSpec&) const = default;
};

// Takes wildcards, and any version of up to five digits. Fails with RMS$_SYN, RMS$_DIR or RMS$_VER.
Result<FileSpec> ParseFilePattern(std::string_view text);

// The same for the name of one file: a wildcard is RMS$_WLD, and a version must be possible.
Result<FileSpec> ParseFileSpec(std::string_view text);

// Fails as ParseFileSpec does for what only a pattern may have.
Status CheckNamesOneFile(const FileSpec& spec);

bool IsWildName(std::string_view name);
bool IsWildDirectoryName(std::string_view name);
bool HasWildcard(const FileSpec& spec);

// How many of the directory's names precede the first wild one. Negative if none is.
int FirstWildLevel(const FileSpec& spec);

std::string FormatFileSpec(const FileSpec& spec);

// One field, without its escapes and with them. The first fails with RMS$_SYN.
Result<std::string> UnescapeName(std::string_view text);
std::string EscapeName(std::string_view plain);

// Whether `text` is to be read as a Linux path: it has a slash, or is "." or "..".
bool IsLinuxPath(std::string_view text);

// The VMS name of an absolute Linux path. A path that ends in a slash is a directory.
FileSpec FileSpecOfPath(std::string_view path);

}  // namespace starlet
