#pragma once

#include "model/architecture.h"
#include "verbs/cc/unit.h"
#include "verbs/frame/messages.h"

namespace starlet::cc {

// Compiles a unit, and writes whatever files it asks for. An error leaves no object.
void Compile(const Unit& unit, const Architecture& architecture, verbs::Messages& messages);

}  // namespace starlet::cc
