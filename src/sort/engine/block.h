// Memory straight from Linux, to which all of it goes back.
#pragma once

#include <sys/mman.h>

#include <cstddef>
#include <memory>

#include "base/result.h"

namespace starlet::sort {

class Block {
 public:
  Block() = default;

  // MAP_POPULATE suits one that will be filled. Huge pages were slower, in a virtual machine.
  static Result<Block> Map(std::size_t size, int flags = 0) {
    void* pages =
        mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | flags, -1, 0);
    if (pages == MAP_FAILED) return kInsfMem;
    Block block;
    block.bytes_ = {static_cast<char*>(pages), Unmap{size}};
    return block;
  }

  char* data() const { return bytes_.get(); }
  std::size_t size() const { return bytes_ ? bytes_.get_deleter().size : 0; }

 private:
  struct Unmap {
    void operator()(char* pages) const { munmap(pages, size); }
    std::size_t size;
  };

  std::unique_ptr<char, Unmap> bytes_;
};

}  // namespace starlet::sort
