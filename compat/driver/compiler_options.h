// The options that make each host compiler behave as DEC C does.
#pragma once

#include <string_view>

#include "driver/command.h"

namespace starlet::driver {

// Each gcc stands for those up to the next.
enum class Compiler { kClang, kOlderGcc, kGcc14, kGcc15 };

// <starlet_cc.h> leaves a mark in preprocessed text.
Compiler CompilerThatWrote(std::string_view preprocessed);

// What DEC C allows or assumes. The user's options follow these, and so can undo them.
Words DialectOptions(Compiler compiler);

// What condition handling needs, as <starlet_faults.h> explains: of every file, and of one that
// calls lib$establish.
Words FrameOptions(Compiler compiler);
Words EstablisherOptions(Compiler compiler);

}  // namespace starlet::driver
