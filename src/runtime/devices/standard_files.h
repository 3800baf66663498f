// Records on the standard streams. They pass through stdio, so they keep their order among the
// program's own printf and scanf calls.
#pragma once

#include <cstdio>
#include <string>
#include <string_view>

#include "base/result.h"

namespace starlet {

// Writes `line` and a new-line, and flushes. Fails with RMS$_WER, or RMS$_FUL if the disk is full.
Status PutLine(std::FILE* stream, std::string_view line);

// Reads a line of standard input, less its LF or CR LF. `prompt` is shown only at a terminal.
// Fails with RMS$_EOF or RMS$_RER.
Result<std::string> GetLine(std::string_view prompt);

}  // namespace starlet
