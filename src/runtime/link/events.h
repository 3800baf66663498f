#pragma once

#include <cstdint>

#include "model/events.h"

namespace starlet {

// Does what one of the executive's events asks. It runs none of the program's code.
void ActOn(const Event& event);

// Changes whenever a resource that this image has waited for may have come back.
std::uint32_t ResourcesFreed();

}  // namespace starlet
