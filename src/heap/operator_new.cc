// The library has a C++ run-time of its own and exports none of it, so these serve it alone. That
// run-time's forms for arrays and std::nothrow call them.
#include <new>

#include "heap/heap.h"

void* operator new(std::size_t size) {
  void* memory = starlet::heap::Allocate(size);
  if (memory == nullptr) throw std::bad_alloc();
  return memory;
}

void operator delete(void* memory) noexcept { starlet::heap::Release(memory); }
void operator delete(void* memory, std::size_t /*size*/) noexcept {
  starlet::heap::Release(memory);
}
