// The library's own heap. A program may have a malloc of its own, which looks like any other of its
// code and can be interrupted, so neither the delivery of an AST nor a service that the AST calls
// may depend on malloc.
#pragma once

#include <cstddef>

namespace starlet::heap {

// Aligned for any ordinary type. Null if Linux has no more memory.
void* Allocate(std::size_t size) noexcept;

// Takes null too.
void Release(void* memory) noexcept;

}  // namespace starlet::heap
