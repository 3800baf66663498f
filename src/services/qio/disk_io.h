// The disk's function codes: finding and accessing a file, its header, its size and its blocks.
#pragma once

#include "services/devices/io_request.h"

namespace starlet {

// Fails only if it has not accepted the request.
Status QueueDiskIo(const IoRequest& request);

}  // namespace starlet
