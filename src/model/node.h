// Nodes, as callers name them.
#pragma once

#include <string_view>

#include "base/ascii.h"
#include "base/ids.h"

namespace starlet {

// The name must be whole, with no blanks and no colons, and may be in either case.
constexpr bool NamesNode(std::string_view name, const NodeName& node) {
  return EqualsCaseBlind(name, node.view());
}

}  // namespace starlet
