#include "crtl/files/rms_name.h"

#include <starlet.h>

#include <utility>

namespace starlet::crtl {

RmsName::RmsName(std::string_view name, std::string_view defaults) {
  naml_.naml$l_long_filename = const_cast<char*>(name.data());
  naml_.naml$l_long_filename_size = static_cast<unsigned>(name.size());
  naml_.naml$l_long_defname = const_cast<char*>(defaults.data());
  naml_.naml$l_long_defname_size = static_cast<unsigned>(defaults.size());
  naml_.naml$l_long_expand = expanded_;
  naml_.naml$l_long_expand_alloc = sizeof expanded_;
  naml_.naml$l_long_result = resultant_;
  naml_.naml$l_long_result_alloc = sizeof resultant_ - 1;
  naml_.naml$l_input_flags = NAML$M_NO_SHORT_OUTPUT;
  Lend(fab);
}

// A search is given up by parsing another name.
RmsName::~RmsName() {
  if (!is_searching_) return;
  naml_.naml$b_nop |= NAM$M_SYNCHK;
  naml_.naml$l_long_filename_size = naml_.naml$l_long_defname_size = 0;
  sys$parse(&fab);
}

void RmsName::Lend(FAB& other) {
  other.fab$l_naml = &naml_;
  other.fab$l_fna = other.fab$l_dna = reinterpret_cast<char*>(-1);
  other.fab$b_fns = other.fab$b_dns = 0;
}

Result<std::string_view> RmsName::Next() {
  if (!std::exchange(is_searching_, true)) TRY(Status(sys$parse(&fab)));
  TRY(Status(sys$search(&fab)));
  resultant_[naml_.naml$l_long_result_size] = '\0';
  return std::string_view(resultant_, naml_.naml$l_long_result_size);
}

Status EraseVersion(const char* path) {
  RmsName by_path(path);
  RmsName version(TRY(by_path.Next()));
  return Status(sys$erase(&version.fab));
}

}  // namespace starlet::crtl
