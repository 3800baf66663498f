// The functions that the program's modules call and do not define.
#pragma once

#include <set>
#include <string>

#include "check/c/module.h"

namespace starlet::check {

class Routines {
 public:
  void Add(const Module& module);

  // Takes each word of a file that is not C, such as a MACRO module, for a name that it defines.
  void AddWordsOf(const std::string& path);

  // A name with no "$" is missing only if `is_whole`: otherwise another file may have it.
  Findings Judge(bool is_whole) const;

 private:
  std::set<std::string> defined_;  // In lower case, as the linker ignores it.
  Findings provided_;
  Findings wanted_;
};

}  // namespace starlet::check
