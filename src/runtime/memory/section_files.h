// The files behind sections: giving them room, and finding a disk file again from its description.
#pragma once

#include "base/result.h"
#include "model/section.h"
#include "os/descriptor.h"
#include "runtime/memory/span.h"

namespace starlet::memory {

// Touching a page that its file system has no room for is SIGBUS, so each is given room first. That
// falls to the section's creator, unless it was killed or has been overtaken.
bool GiveRoom(int file, Span part, bool writable);

// Fills in the path, the device and the inode.
Status Describe(int file, SectionFile& description);

// Opens it with the caller's own rights. It may have been renamed within its directory, as it is
// when it gets a newer version.
Result<os::Fd> OpenSectionFile(const SectionFile& description, bool for_writing);

// Part of a file, in memory.
Result<os::Fd> CopyOfPart(int file, Span part);

Status ZeroPart(int file, Span part);

// A demand-zero section has its name before it has its zeros. Its creator holds this exclusively
// from before the one until after the other, and those who find the name wait for it.
class ZeroingLock {
 public:
  ZeroingLock(int file, bool exclusive);
  ZeroingLock(const ZeroingLock&) = delete;
  ZeroingLock& operator=(const ZeroingLock&) = delete;
  ~ZeroingLock();

 private:
  const int file_;
};

}  // namespace starlet::memory
