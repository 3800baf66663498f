// The symbolic stack dump that follows the message of an unhandled condition.
#pragma once

#include <string>
#include <vector>

#include "runtime/conditions/dispatcher.h"

namespace starlet {

// A heading, and a line for each routine from the one that raised `signal` outwards.
std::vector<std::string> TracebackOf(const Signal& signal);

}  // namespace starlet
