// The C RTL's feature switches. `starlet check` reads this table too.
#pragma once

#include <algorithm>
#include <climits>
#include <optional>
#include <string_view>

#include "base/ascii.h"

namespace starlet::crtl {

struct Feature {
  enum Kind : char {
    kSwitch,  // The library does as it says.
    kFixed,   // The library always behaves as with the initial value, and no other can be set.
    kMoot,    // It tunes something that Linux lacks, or that a program cannot see.
  };

  bool Honors(int value) const { return kind != kFixed || value == initial; }

  char name[42];  // Not a pointer, which would need relocating.
  Kind kind;
  int initial = 0;
  int most = 1;
};

inline constexpr Feature kFeatures[] = {
    {"DECC$ACL_ACCESS_CHECK", Feature::kFixed, 1},
    {"DECC$ALLOW_REMOVE_OPEN_FILES", Feature::kFixed, 1},
    {"DECC$ALLOW_UNPRIVILEGED_NICE", Feature::kFixed},
    {"DECC$ARGV_PARSE_STYLE", Feature::kSwitch},
    {"DECC$DEFAULT_LRL", Feature::kMoot, 32767, 32767},
    {"DECC$DEFAULT_UDF_RECORD", Feature::kFixed},
    {"DECC$DETACHED_CHILD_PROCESS", Feature::kFixed},
    {"DECC$DISABLE_POSIX_ROOT", Feature::kMoot},
    {"DECC$DISABLE_TO_VMS_LOGNAME_TRANSLATION", Feature::kSwitch},
    {"DECC$EFS_CASE_PRESERVE", Feature::kFixed, 1},
    {"DECC$EFS_CASE_SPECIAL", Feature::kMoot},
    {"DECC$EFS_CHARSET", Feature::kFixed, 1, INT_MAX},
    {"DECC$EFS_FILE_TIMESTAMPS", Feature::kFixed, 1},
    {"DECC$EFS_NO_DOTS_IN_DIRNAME", Feature::kMoot},
    {"DECC$ENABLE_GETENV_CACHE", Feature::kMoot},
    {"DECC$ENABLE_TO_VMS_LOGNAME_CACHE", Feature::kMoot, 0, INT_MAX},
    {"DECC$EXEC_FILEATTR_INHERITANCE", Feature::kMoot, 0, 2},
    {"DECC$FILENAME_ENCODING_UTF8", Feature::kFixed, 1},
    {"DECC$FILENAME_UNIX_NO_VERSION", Feature::kFixed, 1},
    {"DECC$FILENAME_UNIX_ONLY", Feature::kSwitch},
    {"DECC$FILENAME_UNIX_REPORT", Feature::kSwitch},
    {"DECC$FILE_OWNER_UNIX", Feature::kFixed, 1},
    {"DECC$FILE_PERMISSION_UNIX", Feature::kFixed, 1},
    {"DECC$FILE_SHARING", Feature::kSwitch},
    {"DECC$FIXED_LENGTH_SEEK_TO_EOF", Feature::kFixed, 1},
    {"DECC$GLOB_UNIX_STYLE", Feature::kFixed, 1},
    {"DECC$LOCALE_CACHE_SIZE", Feature::kMoot, 0, INT_MAX},
    {"DECC$MAILBOX_CTX_STM", Feature::kFixed},
    {"DECC$NO_ROOTED_SEARCH_LISTS", Feature::kMoot},
    {"DECC$PIPE_BUFFER_QUOTA", Feature::kMoot, 512, INT_MAX},
    {"DECC$PIPE_BUFFER_SIZE", Feature::kMoot, 512, 65535},
    {"DECC$POPEN_NO_CRLF_REC_ATTR", Feature::kMoot},
    {"DECC$POSIX_COMPLIANT_PATHNAMES", Feature::kFixed, 0, 4},
    {"DECC$POSIX_SEEK_STREAM_FILE", Feature::kFixed, 1},
    {"DECC$POSIX_STYLE_UID", Feature::kFixed, 1},
    {"DECC$READDIR_DROPDOTNOTYPE", Feature::kFixed, 1},
    {"DECC$READDIR_KEEPDOTDIR", Feature::kFixed},
    {"DECC$RENAME_ALLOW_DIR", Feature::kMoot},
    {"DECC$RENAME_NO_INHERIT", Feature::kSwitch},
    {"DECC$SELECT_IGNORES_INVALID_FD", Feature::kFixed},
    {"DECC$STDIO_CTX_EOL", Feature::kSwitch},
    {"DECC$STREAM_PIPE", Feature::kFixed, 1},
    {"DECC$STRTOL_ERANGE", Feature::kFixed, 1},
    {"DECC$THREAD_DATA_AST_SAFE", Feature::kFixed},
    {"DECC$TZ_CACHE_SIZE", Feature::kMoot, 2, INT_MAX},
    {"DECC$UMASK", Feature::kFixed, 0, 0777},
    {"DECC$UNIX_LEVEL", Feature::kFixed, 0, 100},
    {"DECC$UNIX_PATH_BEFORE_LOGNAME", Feature::kSwitch},
    {"DECC$USE_JPI$_CREATOR", Feature::kFixed},
    {"DECC$USE_RAB64", Feature::kMoot},
    {"DECC$V62_RECORD_GENERATION", Feature::kFixed},
    {"DECC$VALIDATE_SIGNAL_IN_KILL", Feature::kFixed, 1},
    {"DECC$WRITE_SHORT_RECORDS", Feature::kFixed},
    {"DECC$XPG4_STRPTIME", Feature::kFixed},
};

// Null if there is none.
constexpr const Feature* FeatureNamed(std::string_view name) {
  const auto* const found = std::ranges::find_if(
      kFeatures, [&](const Feature& each) { return EqualsCaseBlind(each.name, name); });
  return found == std::end(kFeatures) ? nullptr : found;
}

// What a logical name's equivalence means.
inline int FeatureValueOf(const Feature& feature, std::string_view text) {
  if (const auto number = ParseUnsigned(text, text.starts_with('0') ? 8 : 10)) {
    return static_cast<int>(std::min<std::uint64_t>(*number, feature.most));
  }
  for (const std::string_view off : {"DISABLE", "F", "FALSE", "N", "NO"}) {
    if (EqualsCaseBlind(text, off)) return 0;
  }
  return 1;
}

// For the library's own use. `name` is in the table.
bool IsEnabled(const char* name);

// DCL has put the arguments in lower case, before the program could say DECC$ARGV_PARSE_STYLE.
void RestoreCaseIfAsked(int argc, char** argv);

}  // namespace starlet::crtl
