#pragma once

#include <deque>

#include "check/c/source.h"
#include "check/finding.h"

namespace starlet::check {

// Data whose size is right only under -m32.
Findings SurveySizes(const std::deque<Source>& sources);

}  // namespace starlet::check
