// Opening what is not a file on the disk.
#pragma once

#include <rms.h>

#include <optional>

#include "services/rms/files/open_file.h"
#include "services/rms/nam.h"

namespace starlet {

// The terminal that stands for a standard stream, if the FAB's name leads to SYS$OUTPUT or its kin.
// These are process-permanent files: open already, wherever they go.
std::optional<files::FoundFile> ProcessPermanentFile(const NameBlock& block);

// Finishes opening a file that has its name, and is a device, a directory or a pipe.
Status OpenDevice(const FAB& fab, OpenFile& file, os::Fd fd, bool creating);

// Whether Linux's file is one that RMS can position in.
bool IsDiskFile(int fd);

// A channel that $QIO may not use, since RMS has no need to.
Status TakeInnerChannel(OpenFile& file);

// A channel of the caller's to the file's device.
Result<Channel> AssignTo(const files::FoundFile& name);

}  // namespace starlet
