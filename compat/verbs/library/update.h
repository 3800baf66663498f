// Changes a library without making a new version of it.
#pragma once

#include <string>
#include <string_view>

#include "os/descriptor.h"
#include "rms/client/file_names.h"

namespace starlet::librarian {

// While it lives, other updates of the file wait. A reader need not: it sees the old library or the
// new, and so does whoever comes after a crash. Each failure throws a client::FileError.
class Update {
 public:
  explicit Update(const client::FileName& name);

  void Commit(std::string_view bytes) const;

 private:
  [[noreturn]] void Fail(std::uint32_t attempt) const;

  client::FileName name_;
  std::string path_;
  os::Fd locked_;
};

}  // namespace starlet::librarian
