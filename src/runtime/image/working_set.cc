#include "runtime/image/working_set.h"

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>

#include "os/proc.h"

namespace starlet {

void PurgePages(std::uintptr_t first, std::uintptr_t last) {
  const auto page_mask = static_cast<std::uintptr_t>(getpagesize() - 1);
  for (const os::Mapping& mapping : os::MappingsOf(os::PidOf(getpid()))) {
    const std::uintptr_t from = std::max(mapping.begin, first & ~page_mask);
    const std::uintptr_t to = std::min(mapping.end - 1, last | page_mask);
    if (from < to) madvise(reinterpret_cast<void*>(from), to - from + 1, MADV_PAGEOUT);
  }
}

}  // namespace starlet
