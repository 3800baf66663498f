// The two forms of `starlet check`'s output. docs/guides/porting.md describes them.
#pragma once

#include <string>

#include "check/finding.h"

namespace starlet::check {

std::string TextReport(const Survey& survey);
std::string JsonReport(const Survey& survey);

}  // namespace starlet::check
