// All that updating a target needs from outside.
#pragma once

#include <optional>
#include <string>

#include "base/status.h"
#include "base/time.h"
#include "mms/description.h"

namespace starlet::mms {

class Workshop {
 public:
  virtual ~Workshop() = default;

  // When a file was last revised, or a module put in its library. Nothing if it does not exist.
  virtual std::optional<Ticks> TimeOf(const Object& object) = 0;

  // Makes that now.
  virtual void Touch(const Object& object) = 0;

  // Gives DCL's $STATUS after the commands, which all go to one subprocess.
  virtual Status Run(const Words& commands) = 0;

  virtual void Echo(const std::string& command) = 0;
};

}  // namespace starlet::mms
