// A file's header, as the attribute list of a $QIO reads and writes it.
#pragma once

#include "base/result.h"
#include "rms/names/file_name.h"
#include "runtime/calls/caller.h"

namespace starlet {

// An attribute that no file here has is SS$_BADATTRIB. Nothing is read or changed then.
Status ReadFileAttributes(const files::FoundFile& file, Address list);

// Only those that differ are changed, so a program may write back all that it has read.
Status WriteFileAttributes(const files::FoundFile& file, Address list);

}  // namespace starlet
