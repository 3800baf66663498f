// One of the program's files as it was written, where macros still have their names, but without
// the branches of #if that no compilation took.
#pragma once

#include <set>
#include <string>

#include "dialect/outline.h"

namespace starlet::check {

struct Source {
  // Something on each of the `live_lines` reached the compiler.
  Source(std::string path, const std::set<int>& live_lines);

  const std::string path;
  const std::string text;
  const dialect::Tokens tokens;
  const dialect::Outline outline;
};

}  // namespace starlet::check
