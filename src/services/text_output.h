#pragma once

#include <cstdint>
#include <string_view>

#include "runtime/calls/caller.h"

namespace starlet {

// Returns text as a service does: what fits, with no padding, and its length if that is wanted.
// SS$_BUFFEROVF, a success, says that some did not fit.
inline Status WriteCounted(std::string_view text, Descriptor buffer, Caller<std::uint16_t> length) {
  TRY(length.ProbeIfGiven());
  const std::size_t written = TRY(buffer.Write(text));
  TRY(length.WriteIfGiven(static_cast<std::uint16_t>(written)));
  return written < text.size() ? kBufferOvf : kNormal;
}

}  // namespace starlet
