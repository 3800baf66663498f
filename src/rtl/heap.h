// The blocks that the library has lent to the program. Knowing them all, it can refuse to free an
// address that it never gave out, where free() would crash.
#pragma once

#include <cstddef>
#include <optional>

#include "base/result.h"
#include "runtime/calls/caller.h"

namespace starlet {

// A block is known only for the use that it was allocated for.
enum class BlockUse { kVirtualMemory, kZone, kDynamicString };

// Fails with LIB$_INSVIRMEM.
Result<Address> AllocateBlock(BlockUse use, std::size_t size, std::size_t alignment = 0);

std::optional<std::size_t> SizeOfBlock(BlockUse use, Address block);

// Returns false, and does nothing, if there is no such block.
bool FreeBlock(BlockUse use, Address block);

}  // namespace starlet
