// The "keyword=value" strings that may follow the usual arguments of fopen, open and creat.
#pragma once

#include <rms.h>

#include <cstdarg>

#include "base/result.h"

namespace starlet::crtl {

// What ctx= may list.
enum Context : unsigned {
  kStreamContext = 1,
  kRecordContext = 2,
  kBinaryContext = 4,    // A newline is data like any other.
  kExplicitContext = 8,  // Only fflush and closing end a record.
  kNoConversion = 16,    // Fortran's carriage control is data.
};

struct RmsOptions {
  bool is_temporary() const { return (fab.fab$l_fop & (FAB$M_DLT | FAB$M_TMD | FAB$M_TMP)) != 0; }

  FAB fab;
  const char* default_name = "";
  unsigned context = 0;
  bool has_attributes = false;  // They are not just those of a plain Linux file.
};

// Reads up to a null pointer, and then calls any "acc" routine. A string that is not RMS's is
// SS$_BADPARAM. An "err" routine, or an "acc" that adds XABs or opens the file, is SS$_UNSUPPORTED.
Result<RmsOptions> ReadRmsOptions(std::va_list strings);

}  // namespace starlet::crtl
