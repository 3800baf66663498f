// Streams of what is not on the disk: the null device, mailboxes, the standard streams and pipes.
#pragma once

#include <memory>

#include "services/rms/streams/stream.h"

namespace starlet {

std::unique_ptr<Stream> ConnectDevice(const std::shared_ptr<OpenFile>& file);

// Tells a mailbox's reader that its writer has closed it.
void EndMailboxFile(const OpenFile& file);

// In text_streams.cc.
std::unique_ptr<Stream> ConnectText(const std::shared_ptr<OpenFile>& file);

}  // namespace starlet
