#include "executive/administration/log.h"

#include <absl/strings/str_format.h>

#include <cstdio>
#include <ctime>

namespace starlet::executive {

void Log(std::string_view message) {
  const std::time_t now = std::time(nullptr);
  std::tm local{};
  char stamp[32];
  std::strftime(stamp, sizeof stamp, "%F %T", localtime_r(&now, &local));
  std::fprintf(stderr, "%s starletd: %.*s\n", stamp, static_cast<int>(message.size()),
               message.data());
}

void RefusalLog::Note(Pid process, UserId user, std::string_view why, Ticks now) {
  Minute& minute = minutes_[user];
  if (now >= minute.end) {
    if (minute.refusals > kMostAMinute) {
      Log(absl::StrFormat("refusals of user %d that were not logged: %d", Number(user),
                          minute.refusals - kMostAMinute));
    }
    minute = {.end = now + std::chrono::minutes(1)};
  }
  if (++minute.refusals <= kMostAMinute) {
    Log(absl::StrFormat("refused process %d of user %d: %s", Number(process), Number(user),
                        std::string(why)));
  } else if (minute.refusals == kMostAMinute + 1) {
    Log(absl::StrFormat("no more refusals of user %d are logged this minute", Number(user)));
  }
}

}  // namespace starlet::executive
