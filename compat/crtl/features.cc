// The decc$feature functions. A feature's logical name is translated when its value is first
// needed.
#include "crtl/features.h"

#include <efndef.h>
#include <jpidef.h>
#include <lib$routines.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>

#include "base/describe.h"
#include "crtl/crtl.h"

namespace starlet::crtl {
namespace {

enum FeatureMode { kDefault, kCurrent, kLeast, kMost, kOrigin };
enum Origin { kByDefault = -1, kUnread, kByLogicalName, kByCall };

struct Setting {
  int value = 0;
  Origin origin = kUnread;
  std::optional<int> default_value;
};

constexpr int kFeatureCount = std::size(kFeatures);
constinit Setting settings[kFeatureCount];

int DefaultOf(int index) {
  return settings[index].default_value.value_or(kFeatures[index].initial);
}

int CurrentValue(int index) {
  Setting& setting = settings[index];
  if (setting.origin == kUnread) {
    const Feature& feature = kFeatures[index];
    const char* text = std::getenv(feature.name);
    if (text == nullptr) text = TranslateOnce(feature.name, 0);
    setting.value = text != nullptr ? FeatureValueOf(feature, text) : feature.initial;
    const bool is_honored = feature.Honors(setting.value);
    if (!is_honored) std::fprintf(stderr, "%s cannot be %s on Linux\n", feature.name, text);
    setting.origin = text != nullptr && is_honored ? kByLogicalName : kByDefault;
  }
  return setting.origin == kByDefault ? DefaultOf(index) : setting.value;
}

int Invalid() {
  errno = EINVAL;
  return -1;
}

}  // namespace

bool IsEnabled(const char* name) {
  return CurrentValue(static_cast<int>(FeatureNamed(name) - kFeatures)) != 0;
}

void RestoreCaseIfAsked(int argc, char** argv) {
  constexpr auto kIndex = FeatureNamed("DECC$ARGV_PARSE_STYLE") - kFeatures;
  const Setting& setting = settings[kIndex];
  if ((setting.origin != kByCall && !setting.default_value) || CurrentValue(kIndex) == 0) return;
  std::uint32_t is_extended = 0;
  const ItemEntry items[] = {{sizeof is_extended, JPI$_PARSE_STYLE_PERM, &is_extended}, {}};
  sys$getjpiw(EFN$C_ENF, 0, 0, items);
  dsc$descriptor_d line{0, DSC$K_DTYPE_T, DSC$K_CLASS_D, nullptr};
  if (is_extended == 0 || !Status(lib$get_foreign(&line)).ok()) return;
  std::string_view rest(line.dsc$a_pointer, line.dsc$w_length);
  for (int index = 1; index < argc; ++index) {
    const std::string_view word = argv[index];
    const auto is_same = [](char a, char b) { return ToLower(a) == ToLower(b); };
    const char* const typed =
        std::search(rest.begin(), rest.end(), word.begin(), word.end(), is_same);
    if (typed == rest.end()) continue;
    std::copy_n(typed, word.size(), argv[index]);
    rest = {typed + word.size(), rest.end()};
  }
  lib$sfree1_dd(&line);
}

STARLET_CRTL int decc$feature_get_index(const char* name) {
  const Feature* const feature = name == nullptr ? nullptr : FeatureNamed(name);
  return feature == nullptr ? Invalid() : static_cast<int>(feature - kFeatures);
}

STARLET_CRTL char* decc$feature_get_name(int index) {
  if (index >= 0 && index < kFeatureCount) return const_cast<char*>(kFeatures[index].name);
  Invalid();
  return nullptr;
}

STARLET_CRTL int decc$feature_get_value(int index, int mode) {
  if (index < 0 || index >= kFeatureCount) return Invalid();
  switch (mode) {
    case kDefault:
      return DefaultOf(index);
    case kCurrent:
      return CurrentValue(index);
    case kLeast:
      return 0;
    case kMost:
      return kFeatures[index].most;
    case kOrigin:
      return settings[index].origin;
    default:
      return Invalid();
  }
}

// Returns the old value. Setting the default leaves a logical name the last word.
STARLET_CRTL int decc$feature_set_value(int index, int mode, int value) {
  if (index < 0 || index >= kFeatureCount || (mode != kDefault && mode != kCurrent) || value < 0 ||
      value > kFeatures[index].most) {
    return Invalid();
  }
  if (!kFeatures[index].Honors(value)) return Fail(kUnsupported);
  const int old = decc$feature_get_value(index, mode);
  Setting& setting = settings[index];
  setting = mode == kDefault ? Setting{setting.value, setting.origin, value}
                             : Setting{value, kByCall, setting.default_value};
  return old;
}

STARLET_CRTL int decc$feature_get(const char* name, int mode) {
  return decc$feature_get_value(decc$feature_get_index(name), mode);
}

STARLET_CRTL int decc$feature_set(const char* name, int mode, int value) {
  return decc$feature_set_value(decc$feature_get_index(name), mode, value);
}

STARLET_CRTL int decc$feature_show(const char* name) {
  const int index = decc$feature_get_index(name);
  if (index < 0) return -1;
  const Feature& feature = kFeatures[index];
  std::printf("%-41s %10d%s\n", feature.name, CurrentValue(index),
              feature.kind == Feature::kFixed  ? "  fixed"
              : feature.kind == Feature::kMoot ? "  no effect"
                                               : "");
  return 0;
}

STARLET_CRTL int decc$feature_show_all() {
  for (const Feature& feature : kFeatures) decc$feature_show(feature.name);
  return 0;
}

}  // namespace starlet::crtl
