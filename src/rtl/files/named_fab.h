// The control blocks with which LIB$'s file routines call RMS.
#pragma once

#include <rms.h>

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "rtl/string_argument.h"

namespace starlet {

// A chain of name blocks, for NAM$L_RLF.
class RelatedChain {
 public:
  explicit RelatedChain(std::vector<std::string> nearest_first);
  RelatedChain(const RelatedChain&) = delete;

  NAM* first() { return blocks_.empty() ? nullptr : reinterpret_cast<NAM*>(blocks_.data()); }

 private:
  std::vector<std::string> names_;
  std::vector<NAML> blocks_;
};

// The earlier specifications of a list, whose fields stick to the later ones.
struct StickyNames {
  std::vector<std::string> nearest_first;

  // One that has no field that this lacks is dropped, so the list stays short.
  void Add(std::string spec);
};

// Gives the sticky names of a context of lib$file_scan's, and adds `spec` to them.
Result<std::vector<std::string>> TakeStickyNames(Address context, std::string_view spec);

// A FAB with a NAML. Unless `long_names`, its results are those that a NAM would have.
class NamedFab {
 public:
  NamedFab(std::string spec, std::string default_spec, bool long_names);
  NamedFab(const NamedFab&) = delete;
  ~NamedFab();

  Status Parse(NAM* related);

  // The resultant string or, if there is none, the expanded one or what was given.
  std::string_view name() const;

  // The device and the directory of the resultant string.
  std::string place() const;

  const std::string& spec() const { return spec_; }

  FAB fab = cc$rms_fab;
  NAML naml = cc$rms_naml;

 private:
  std::string spec_;
  std::string default_spec_;
  std::array<std::array<char, NAM$C_MAXRSS>, 2> short_strings_;
  std::array<std::array<char, NAML$C_MAXRSS>, 2> long_strings_;
};

// Frees the search that a FAB's name block has under way.
Status AbandonSearch(const FAB& fab);

// Whether $SEARCH has more to give after this failure.
bool SearchGoesOn(const FAB& fab);

// Without the blanks that fill it. One that is too long for its kind is LIB$_INVFILSPE.
Result<std::string> ReadFileSpec(StringArgument argument, bool long_names);

}  // namespace starlet
