// Opening a file by its VMS name, for its bytes or in record mode.
#pragma once

#include "crtl/files/rms_options.h"

namespace starlet::crtl {

// When writing a file afresh makes a new version.
enum class Versioning { kIfOpen, kAlways };

struct Request {
  const char* name;
  int flags;
  unsigned mode;
  Versioning versioning;
  Result<RmsOptions> options;
};

// Returns a descriptor, or -1 with errno set.
int Open(const Request& request);

}  // namespace starlet::crtl
