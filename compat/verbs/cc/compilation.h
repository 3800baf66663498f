#pragma once

#include "model/architecture.h"
#include "verbs/cc/unit.h"
#include "verbs/frame/messages.h"

namespace starlet::cc {

// Compiles a unit, and writes whatever files it asks for. An error leaves no object. `place` is the
// device and directory of the command's previous source.
void Compile(const Unit& unit, const Architecture& architecture, std::string& place,
             verbs::Messages& messages);

}  // namespace starlet::cc
