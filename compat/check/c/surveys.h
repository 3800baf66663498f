#pragma once

#include "check/commands/build.h"
#include "check/finding.h"
#include "check/tree.h"

namespace starlet::check {

// Compiles the C files that the build would, as it would. With no build, compiles them all as
// starlet-cc would. Also reports the modules that are in other languages.
void SurveyC(const Tree& tree, const Build& build, Survey& survey);

}  // namespace starlet::check
