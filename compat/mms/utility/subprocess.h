// The DCL that runs all the actions, so that a symbol or a logical name lasts from one to the next.
#pragma once

#include <array>
#include <optional>
#include <string>

#include "base/status.h"
#include "mms/words.h"
#include "os/descriptor.h"

namespace starlet::mms {

// Commands go down one pipe, and statuses come back up another. So it ends when MMS does, however
// that is.
class Subprocess {
 public:
  Subprocess();
  Subprocess(const Subprocess&) = delete;
  Subprocess& operator=(const Subprocess&) = delete;
  ~Subprocess();

  // Throws an Error if one of the commands ends the subprocess.
  Status Run(const Words& commands);

 private:
  static void OnEnd(Subprocess* self);
  std::string ReadReply();

  std::array<os::Fd, 2> commands_ = os::MakePipe();
  std::array<os::Fd, 2> replies_ = os::MakePipe();
  std::uint32_t final_status_ = 0;
  bool has_ended_ = false;
};

}  // namespace starlet::mms
