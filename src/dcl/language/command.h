// DCL's commands are those of the command tables.
#pragma once

#include "cld/command.h"
#include "cld/context.h"
#include "dcl/language/failure.h"

namespace starlet::dcl {

using cld::Command;
using cld::ParseNumber;
using cld::Style;

}  // namespace starlet::dcl
