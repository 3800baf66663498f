// Mapping the image's page and the view. Each keeps the address that it first had, because other
// threads may be looking at it.
#pragma once

#include "base/result.h"
#include "os/kept_fd.h"
#include "protocol/transport/directory.h"

namespace starlet {

// Moves the page, with all that it holds, into new memory that an executive can be given.
Result<os::KeptFd> ShareImagePage();

// Fills it with zeros, and shares it no longer.
void BlankImagePage();

Status MapView(const protocol::SystemDirectory& directory);

}  // namespace starlet
