// The C text of a message file's object module.
#pragma once

#include <string>

#include "message/source.h"

namespace starlet::message {

struct Contents {
  bool symbols = true;
  bool text = true;
  std::string pointer = {};  // An image to look in first, at run time.
};

std::string ObjectInC(const Source& source, const Contents& contents);

}  // namespace starlet::message
