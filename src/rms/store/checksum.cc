#include "rms/store/checksum.h"

#define XXH_INLINE_ALL  // So that there is no library to load.
#include <xxhash.h>

namespace starlet::rms::store {

std::uint64_t Checksum(const void* bytes, std::size_t size) { return XXH3_64bits(bytes, size); }

}  // namespace starlet::rms::store
