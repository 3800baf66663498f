// Times as DCL writes them.
#pragma once

#include <string>
#include <string_view>

#include "cld/times.h"

namespace starlet::dcl {

std::string TimeText(Time time);                    // " 7-OCT-2026 13:45:56.78"
std::string IntervalText(Ticks interval);           // "   0 00:00:01.50"
std::string CpuTimeText(std::uint32_t hundredths);  // The same.

using cld::DeltaTime;
using cld::ParseInterval;
using cld::ParseMoment;

}  // namespace starlet::dcl
