// The "keyword=value" strings that may follow the usual arguments of fopen, open and creat.
#pragma once

#include <cstdarg>

#include "base/result.h"

namespace starlet::crtl {

// What has a meaning for a Linux file. The other keywords tune RMS or describe records.
struct RmsOptions {
  const char* default_name = "";  // dna
  bool temporary = false;         // fop=dlt, fop=tmd or fop=tmp
  bool keep_contents = false;     // fop=cif
};

// Reads up to a null pointer. A string that is not RMS's is SS$_BADPARAM, and a callback
// SS$_UNSUPPORTED.
Result<RmsOptions> ReadRmsOptions(std::va_list strings);

}  // namespace starlet::crtl
