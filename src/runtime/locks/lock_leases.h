// The image's side of protocol::LockPage.
#pragma once

#include <optional>

#include "base/result.h"
#include "model/locks/lock_requests.h"

namespace starlet {

// Converts a lock with no request. Nothing if it has no lease that covers the conversion.
std::optional<LockReply> ConvertLeased(const LockConversion& conversion);

// Asks the executive, and takes up a lease if it gives one.
Result<LockReply> ConvertByRequest(const LockConversion& conversion);

}  // namespace starlet
