// Has the host's linker make an image of the modules that have been gathered.
#pragma once

#include <string>

#include "verbs/frame/messages.h"
#include "verbs/link/options.h"
#include "verbs/link/symbols.h"

namespace starlet::link {

struct ImageRequest {
  bool is_shareable = false;
  bool keeps_traceback = true;
  bool tells_information = true;
  bool wants_map = false;
};

struct Image {
  std::string bytes;
  std::string map;
};

// As on VMS, an undefined symbol is a warning, and its value is zero.
Image MakeImage(SymbolTable& table, const Options& options, const ImageRequest& request,
                verbs::Messages& messages);

}  // namespace starlet::link
