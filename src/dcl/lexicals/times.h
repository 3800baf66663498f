// Times as DCL writes and reads them, which differs from $BINTIM's way.
#pragma once

#include <string>
#include <string_view>

#include "base/time.h"

namespace starlet::dcl {

std::string TimeText(Time time);                    // " 7-OCT-2026 13:45:56.78"
std::string IntervalText(Ticks interval);           // "   0 00:00:01.50"
std::string CpuTimeText(std::uint32_t hundredths);  // The same.

// [dddd-][hh[:mm[:ss[.cc]]]]. Fails with IVDTIME.
Ticks ParseInterval(std::string_view text);

// [dd-mmm-yyyy][:hh:mm:ss.cc], TODAY, TOMORROW or YESTERDAY, plus or minus an interval. What is
// left out of a date is today's, and of a time zero; nothing at all is now. Fails with IVATIME.
Time ParseMoment(std::string_view text);

constexpr Time DeltaTime(Ticks interval) { return Time{-interval.count()}; }

}  // namespace starlet::dcl
