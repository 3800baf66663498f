// Reads one specification, and puts each logical name's values in its place.
#pragma once

#include <string>
#include <string_view>

#include "rms/names/expansion.h"

namespace starlet::files {

// The names still lack whatever `text` and the values lack. Only a primary specification is held
// to RMS's rule that it and a value may not both have a directory.
enum class Clash {
  kFails,
  kJoinsOrFails,  // A relative directory continues the value's.
  kValueYields,
};
Result<Places> Translate(std::string_view text, Clash clash, const Translator& translate);

Result<std::string> AbsolutePath(std::string_view linux_path);
bool IsDirectory(const std::string& path);

// Gives `spec` the name, type and version that it lacks.
void FillFileName(FileSpec& spec, const FileSpec& from);

// Nested search lists multiply.
inline constexpr std::size_t kLongestSearchList = 4096;

}  // namespace starlet::files
