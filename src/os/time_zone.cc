#include "os/time_zone.h"

#include <cstdlib>
#include <ctime>
#include <string_view>

#include "base/ascii.h"
#include "os/descriptor.h"

namespace starlet::os {
namespace {

// A zone's file has its rule as its last line. A TZ that names no file is a rule itself.
std::string RuleOfZone() {
  const char* const variable = std::getenv("TZ");
  std::string_view zone = variable != nullptr ? variable : "/etc/localtime";
  TakePrefix(zone, ":");
  const std::string file =
      ReadFile((zone.starts_with('/') ? "" : "/usr/share/zoneinfo/") + std::string(zone))
          .value_or("");
  if (file.starts_with("TZif") && file.ends_with('\n')) {
    const std::size_t start = file.rfind('\n', file.size() - 2) + 1;
    return start == 0 ? "" : file.substr(start, file.size() - 1 - start);
  }
  return zone.empty() || zone.starts_with('/') ? TimeZone().rule : std::string(zone);
}

}  // namespace

TimeZone TimeZoneNow() {
  // The C library too reads the zone's file only once.
  static const std::string rule = RuleOfZone();
  const std::time_t now = std::time(nullptr);
  std::tm local{};
  if (localtime_r(&now, &local) == nullptr) return {};
  return {local.tm_zone, local.tm_gmtoff, local.tm_isdst > 0, rule};
}

}  // namespace starlet::os
