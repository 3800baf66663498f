// The qualifiers that choose among the files which a command names: /EXCLUDE, /BY_OWNER, /BEFORE
// and /SINCE, and those that say which date is meant.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "base/ids.h"
#include "base/time.h"
#include "dcl/language/command.h"
#include "rms/client/file_names.h"

namespace starlet::dcl {

class FileSelection {
 public:
  explicit FileSelection(const Command& command);

  bool Admits(const client::FileName& name) const;

 private:
  std::vector<client::FileName> excluded_;
  std::optional<Uic> owner_;
  std::optional<Time> before_;
  std::optional<Time> since_;
  std::string_view date_;
};

}  // namespace starlet::dcl
