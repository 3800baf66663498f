// The name that COPY or RENAME gives a file.
#pragma once

#include <string>

#include "dcl/commands/files/file_utility.h"

namespace starlet::dcl {

class Destination {
 public:
  // A Linux directory stands for the VMS one.
  explicit Destination(const std::string& spec);

  // Whether each input has an output of its own, as when only a directory is given.
  bool is_per_file() const { return per_file_; }
  bool keeps_name() const { return keeps_name_; }

  // It has no version, for the next, unless the command gives one or `keeps_version`. `place` is
  // the default device and directory, if not the process's.
  std::string For(const ListedFile& input, bool keeps_version, const std::string& place = "") const;

 private:
  std::string spec_;
  bool linux_path_ = false;
  bool per_file_ = false;
  bool keeps_name_ = false;
  bool wild_version_ = false;
};

}  // namespace starlet::dcl
