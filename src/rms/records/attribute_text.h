// Attributes as they are stored: a version, and then each that is not a plain file's, as in
// "1 rfm=2 lrl=16 end=24 sum=902213". A later release may add names, which are passed over.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "rms/records/attributes.h"

namespace starlet::rms {

// The file as it was when they were stored, by which a Linux program's changes are noticed.
struct Stamp {
  std::uint64_t size = 0;
  std::uint32_t first_bytes = 0;  // Their checksum
};

struct StampedAttributes {
  Attributes attributes;
  Stamp stamp;
};

std::string FormatAttributes(StampedAttributes stamped);

// Nothing if the text is malformed, of another version, or describes no possible file.
std::optional<StampedAttributes> ParseAttributes(std::string_view text);

}  // namespace starlet::rms
