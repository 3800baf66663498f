#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstdint>
#include <string_view>

#include "base/ids.h"
#include "base/time.h"

namespace starlet::executive {

// Writes a line, with the time, to standard error.
void Log(std::string_view message);

// Logs only so many refusals a minute for each user, so that none can fill the log, or hide
// another's refusals.
class RefusalLog {
 public:
  static constexpr int kMostAMinute = 20;

  void Note(Pid process, UserId user, std::string_view why, Ticks now = Uptime());

 private:
  struct Minute {
    Ticks end{};
    std::int64_t refusals = 0;
  };

  absl::flat_hash_map<UserId, Minute> minutes_;
};

}  // namespace starlet::executive
