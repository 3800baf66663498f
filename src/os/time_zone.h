#pragma once

#include <string>

namespace starlet::os {

struct TimeZone {
  std::string name = "UTC";
  long seconds_east = 0;
  bool daylight_saving = false;
  std::string rule = "UTC0";  // As POSIX's TZ variable has it. Empty if it is not known.
};

// This process's.
TimeZone TimeZoneNow();

}  // namespace starlet::os
