// Times as a command gives them, which differs from $BINTIM's way.
#pragma once

#include <string_view>

#include "base/time.h"

namespace starlet::cld {

// [dddd-][hh[:mm[:ss[.cc]]]]. Fails with IVDTIME.
Ticks ParseInterval(std::string_view text);

// [dd-mmm-yyyy][:hh:mm:ss.cc], TODAY, TOMORROW or YESTERDAY, plus or minus an interval. What is
// left out of a date is today's, and of a time zero; nothing at all is now. Fails with IVATIME.
Time ParseMoment(std::string_view text);

constexpr Time DeltaTime(Ticks interval) { return Time{-interval.count()}; }

}  // namespace starlet::cld
