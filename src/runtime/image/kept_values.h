// Values that outlast an image. VMS has DCL keep them; here they are supervisor-mode logical names
// in the process's directory, which DCL and its images both read.
#pragma once

#include <string>
#include <string_view>

#include "base/status.h"

namespace starlet {

// Empty if there is none.
std::string KeptValue(std::string_view name);

enum class Heirs : bool { kNone, kSubprocesses };
Status KeepValue(std::string_view name, std::string_view value, Heirs heirs = Heirs::kNone);

}  // namespace starlet
