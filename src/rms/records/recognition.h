// What a sequential file's own bytes say about its records.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "rms/records/attribute_text.h"

namespace starlet::rms {

struct Sample {
  std::string_view start;  // The whole file, or its first kSampleSize bytes
  std::uint64_t size = 0;
  char last = 0;
};

inline constexpr std::size_t kSampleSize = 4096;

Stamp StampOf(const Sample& sample);

// Joins what was stored, if anything, with what the file holds now. The result has a layout, unless
// the file has no records yet. RMS$_IFA if it starts with a header that cannot be read.
Result<Attributes> Recognize(const std::optional<StampedAttributes>& stored, const Sample& sample);

// Whether the bytes have no control character that text would not.
bool IsText(std::string_view bytes);

// The layout that RMS gives the records which it puts in an empty file.
Layout UsualLayout(const Attributes& attributes);

// Whether the file's records would be the same if these attributes were lost.
bool ReadsAsPlain(const Attributes& attributes);

}  // namespace starlet::rms
