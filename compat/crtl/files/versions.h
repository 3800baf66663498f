// On VMS, writing a file makes a new version, so a program may read X.DAT while it writes X.DAT.
#pragma once

namespace starlet::crtl {

// Called before `path` is written afresh. If this process has the file open, renames it PATH;N and
// puts an empty one with its permissions in its place. Returns false, with errno set, on failure.
bool SpareOpenVersion(const char* path);

}  // namespace starlet::crtl
