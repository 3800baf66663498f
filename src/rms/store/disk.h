// Reading and writing at an offset, with RMS's statuses. No call is a cancellation point.
#pragma once

#include <rmsdef.h>

#include <cstddef>
#include <cstdint>

#include "base/status.h"

namespace starlet::rms::store {

inline constexpr Status kDamaged{RMS$_CHK};
inline constexpr Status kDiskFull{RMS$_FUL};

// kDamaged if the file ends too soon.
Status ReadAt(int fd, std::uint64_t offset, void* bytes, std::size_t size);
Status WriteAt(int fd, std::uint64_t offset, const void* bytes, std::size_t size);
Status SyncData(int fd);

// Differs each time that Linux boots. 0 if Linux will not say.
std::uint64_t ThisBoot();

}  // namespace starlet::rms::store
