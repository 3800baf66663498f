// The two forms of `starlet check`'s output. docs/guides/porting.md describes them.
#pragma once

#include <string>

#include "check/surveys.h"

namespace starlet::check {

std::string TextReport(const Findings& findings, size_t files);
std::string JsonReport(const Findings& findings, size_t files);

}  // namespace starlet::check
