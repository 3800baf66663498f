#pragma once

#include "services/item_list.h"

namespace starlet {

// The version of OpenVMS whose behaviour Starlet follows, blank filled.
inline constexpr std::string_view kVmsVersion = "V8.4    ";

// The value of a SYI$_ item, which is the same whoever asks. Only after an attachment.
Result<ItemValue> SystemItem(int code);

}  // namespace starlet
