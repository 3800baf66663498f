// Relative and indexed files.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "rms/indexed/keys.h"
#include "rms/records/organization.h"

namespace starlet::rms {

inline constexpr std::uint32_t kHighestCell = 0x7FFFFFFF;

// RMS$_RFM, MRS or MRN if a file of that organization cannot have these.
Status CheckStoredAttributes(const Attributes& attributes);

// `keys` are for a new indexed file: checked, and in order from the primary key.
Result<std::unique_ptr<RecordFile>> OpenStoredFile(const Opening& opening,
                                                   std::span<const Key> keys = {});

// Null unless OpenStoredFile made it. A relative file has none.
const std::vector<Key>* KeysOf(const RecordFile& file);

}  // namespace starlet::rms
