// The start of a relative or indexed file, by which it describes itself wherever it is copied. It
// is written once, and can be read without the store.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "base/result.h"
#include "rms/records/attributes.h"

namespace starlet::rms {

// `keys` are an indexed file's definitions, in the form that rms/indexed/keys.h gives them.
Status WritePrologue(int fd, const Attributes& attributes, std::string_view keys);

// `head` is the first block of the file. Nothing if it is not such a file. RMS$_PLG if it is
// damaged, and PLV if it is of a later version.
Result<std::optional<Attributes>> AttributesInPrologue(int fd, std::string_view head);

// Replaces those attributes that the records depend on with the file's own, and returns its keys.
Result<std::string> ReadPrologue(int fd, Attributes& attributes);

}  // namespace starlet::rms
