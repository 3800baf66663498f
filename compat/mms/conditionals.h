// .IF and its kin: which lines of a description file count.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "mms/macros.h"

namespace starlet::mms {

class Conditionals {
 public:
  explicit Conditionals(Macros& macros) : macros_(macros) {}

  // False if the line, which has lost its comment, is no conditional directive.
  bool Obey(std::string_view line);

  bool skipping() const { return !open_.empty() && !open_.back().taking; }
  bool all_closed() const { return open_.empty(); }

 private:
  struct Conditional {
    bool taking = false;
    bool settled = false;  // No later branch can be taken.
    bool in_else = false;
  };

  bool Holds(const std::string& directive, std::string_view operands);

  Macros& macros_;
  std::vector<Conditional> open_;
};

}  // namespace starlet::mms
