// Waiting a moment without going to sleep, since to be woken costs more than most requests do.
//
//   for (Look look; !has_come() && look.Again();) {}
//
// The thread gives up its CPU between looks, as what it waits for may need that very CPU. Where
// some other program takes it and keeps it, a sleeper would have had it back sooner. So a thread
// that finds this has happened takes a rest from looking, and a longer one each time.
#pragma once

#include "base/time.h"

namespace starlet::os {

inline constexpr Ticks kLongestLook = std::chrono::microseconds(100);

class Look {
 public:
  // Lets others run. False once it is time to sleep instead.
  bool Again();

 private:
  Ticks last_ = Uptime();
  const Ticks end_ = last_ + kLongestLook;
};

// Each of these is about the calling thread.
bool IsRestingFromLooks();
void RestFromLooks();

}  // namespace starlet::os
