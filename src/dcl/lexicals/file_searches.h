// The searches that F$SEARCH has under way.
#pragma once

#include <cstdint>
#include <map>
#include <string>

#include "rms/names/search.h"

namespace starlet::dcl {

struct FileStream {
  std::string spec;  // Another starts the stream afresh.
  files::FileSearch search;
};

// By the stream's number.
using FileSearches = std::map<std::int32_t, FileStream>;

}  // namespace starlet::dcl
