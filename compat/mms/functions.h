// The predefined functions, such as $(ADDSUFFIX .OBJ,A B).
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "mms/macros.h"

namespace starlet::mms {

// `call` is what stands between the parentheses. Nothing if it does not start with a function's
// name and a blank.
std::optional<std::string> CallFunction(std::string_view call, Macros& macros);

// Fails if an expansion has grown past a megabyte.
void CheckLength(const std::string& text);

}  // namespace starlet::mms
