#include "rtl/heap.h"

#include <libdef.h>

#include <cstdlib>
#include <cstring>
#include <memory>
#include <unordered_map>

#include "rtl/lock.h"

namespace starlet {
namespace {

struct Block {
  struct Free {
    void operator()(void* memory) const { std::free(memory); }
  };

  std::unique_ptr<void, Free> memory;
  std::size_t size;
  BlockUse use;
};

using Blocks = std::unordered_map<Address, Block>;

// VMS's fresh pages are zero, and old programs have come to rely on it.
void* AllocateZeros(std::size_t size, std::size_t alignment) {
  if (alignment <= alignof(std::max_align_t)) return std::calloc(size, 1);
  void* memory = nullptr;
  return posix_memalign(&memory, alignment, size) == 0 ? std::memset(memory, 0, size) : nullptr;
}

}  // namespace

Result<Address> AllocateBlock(BlockUse use, std::size_t size, std::size_t alignment) {
  Block block{{AllocateZeros(size, alignment), {}}, size, use};
  if (!block.memory) return Status{LIB$_INSVIRMEM};
  const Address address = AddressOf(block.memory.get());
  const RtlLock lock;
  Block& known = Guarded<Blocks>(lock)[address];
  // The address is known already only if the program gave the earlier block to free() itself.
  static_cast<void>(known.memory.release());
  known = std::move(block);
  return address;
}

std::optional<std::size_t> SizeOfBlock(BlockUse use, Address block) {
  const RtlLock lock;
  const Blocks& blocks = Guarded<Blocks>(lock);
  const auto found = blocks.find(block);
  if (found == blocks.end() || found->second.use != use) return std::nullopt;
  return found->second.size;
}

bool FreeBlock(BlockUse use, Address block) {
  const RtlLock lock;
  Blocks& blocks = Guarded<Blocks>(lock);
  const auto found = blocks.find(block);
  if (found == blocks.end() || found->second.use != use) return false;
  blocks.erase(found);
  return true;
}

}  // namespace starlet
