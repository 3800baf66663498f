// A name, for the RMS services that take one.
#pragma once

#include <rms.h>

#include <string_view>

#include "base/result.h"

namespace starlet::crtl {

class RmsName {
 public:
  // The texts must outlive this.
  explicit RmsName(std::string_view name, std::string_view defaults = "");
  RmsName(const RmsName&) = delete;
  ~RmsName();

  // Makes `other` name the same file, for as long as this lasts.
  void Lend(FAB& other);

  // The next file that matches, in full and in its own case. It ends in a null.
  Result<std::string_view> Next();

  FAB fab = cc$rms_fab;

 private:
  NAML naml_ = cc$rms_naml;
  bool is_searching_ = false;
  char expanded_[NAML$C_MAXRSS];
  char resultant_[NAML$C_MAXRSS + 1];
};

// Erases the version that Linux has at `path`. If it was the newest, the next takes its name.
Status EraseVersion(const char* path);

}  // namespace starlet::crtl
