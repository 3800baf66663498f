#pragma once

#include <cstdint>

namespace starlet {

// Asks Linux to reclaim this process's pages from `first` to `last`. Their contents are kept.
void PurgePages(std::uintptr_t first, std::uintptr_t last);

}  // namespace starlet
