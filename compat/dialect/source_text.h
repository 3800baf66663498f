// Source files as they arrive from VMS or Windows.
#pragma once

#include <string>
#include <string_view>

namespace starlet::dialect {

// Turns a file's bytes into lines that end in LF, keeping their numbers. Takes CRLF and CR line
// ends, a byte-order mark, UTF-16, a final Ctrl-Z, NUL padding and RMS variable-length records.
// Other bytes stay as they are, so a Latin-1 string is as long as it was on VMS.
std::string DecodeSource(std::string_view bytes);

}  // namespace starlet::dialect
