// What the store asks of Linux, besides disk_io.h.
#pragma once

#include <rmsdef.h>

#include <cstddef>
#include <cstdint>
#include <optional>

#include "base/status.h"
#include "os/descriptor.h"

namespace starlet::rms::store {

inline constexpr Status kDamaged{RMS$_CHK};
inline constexpr Status kDiskFull{RMS$_FUL};

// kDamaged if the file ends too soon.
Status ReadWhole(int fd, std::uint64_t offset, void* bytes, std::size_t size);

// Unlike fstat it asks for no times, after which Linux would stamp the next write exactly.
std::optional<os::FileId> IdentityOf(int fd);

// Differs each time that Linux boots. 0 if Linux will not say.
std::uint64_t ThisBoot();

}  // namespace starlet::rms::store
