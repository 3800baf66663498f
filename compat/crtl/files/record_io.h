// The descriptors that are in record mode. read, write and the rest go to RMS for them.
#pragma once

#include <cstdio>
#include <string_view>

#include "base/status.h"
#include "crtl/files/rms_options.h"

namespace starlet::crtl {

// `descriptor` is open on the same file, and stands for it. `name` is for RMS.
Status EnterRecordMode(int descriptor, std::string_view name, int flags, const RmsOptions& options);

// Called for each new descriptor, whose number's last user may have been closed behind our back.
Status LeaveRecordMode(int descriptor);

bool IsInRecordMode(int descriptor);

// For a stream that stdio must write by itself. SS$_UNSUPPORTED if lines are not the file's
// records.
Status LeaveRecordModeForLines(int descriptor);

// For a stream that stdio must read by itself: a descriptor of a copy of what record mode gives.
// Closes the one that it is given, if that is another.
int CopyIfInRecordMode(int descriptor);

}  // namespace starlet::crtl
