// The last step of an unwind.
#pragma once

#include "runtime/conditions/stack_walk.h"

namespace starlet {

// Removes every frame inside `target`, running C++ destructors on the way, and resumes `target` at
// `new_pc`, or where it left off if that is 0. Unless it was interrupted, it finds the results of
// its call taken from `mechanism`.
[[noreturn]] void RemoveFrames(const Frame& target, Word new_pc, const CHFDEF2& mechanism);

}  // namespace starlet
