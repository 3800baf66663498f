// A small block is cut from a chunk, and when released joins a list of those of its size. A large
// one is a mapping of its own.
#include "heap/heap.h"

#include <pthread.h>
#include <sys/mman.h>

#include <array>
#include <atomic>
#include <bit>
#include <cstdint>
#include <new>

namespace starlet::heap {
namespace {

// It comes just before the memory that is handed out.
struct alignas(__STDCPP_DEFAULT_NEW_ALIGNMENT__) Block {
  std::size_t size;  // With this header.
  Block* next;       // In its list. A mapping has itself here.
};

constexpr std::size_t kChunkSize = 1 << 20;
constexpr std::size_t kLargestSmallBlock = 128 << 10;

// Sizes go up in four steps from each power of two to the next.
struct SizeClass {
  std::size_t number;
  std::size_t size;
};

constexpr SizeClass ClassOf(std::size_t size) {
  constexpr std::size_t kFirstPower = 4 * alignof(Block);
  const int shift = std::countr_zero(std::bit_floor((size - 1) | kFirstPower)) - 2;
  const std::size_t steps = ((size - 1) >> shift) + 1;
  return {4 * (shift - std::countr_zero(alignof(Block))) + steps - 1, steps << shift};
}
static_assert(ClassOf(1).number == 0 && ClassOf(65).size == 80 && ClassOf(128).number == 7 &&
              ClassOf(129).number == 8 && ClassOf(129).size == 160);

pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
constinit std::array<Block*, ClassOf(kLargestSmallBlock).number + 1> released{};
constinit std::byte* uncut = nullptr;
constinit std::size_t uncut_size = 0;

// One of the program's signal handlers may call a service, and must not wait for its own thread.
[[gnu::tls_model("initial-exec")]] constinit thread_local std::atomic<bool> holds_mutex = false;

void Lock() {
  holds_mutex.store(true, std::memory_order_relaxed);
  pthread_mutex_lock(&mutex);
}

void Unlock() {
  pthread_mutex_unlock(&mutex);
  holds_mutex.store(false, std::memory_order_relaxed);
}

// Registered first, it is the last lock that a fork takes and the first that it gives back.
[[gnu::constructor]] void GuardAgainstFork() { pthread_atfork(Lock, Unlock, Unlock); }

void* Map(std::size_t size) {
  void* pages = mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  return pages == MAP_FAILED ? nullptr : pages;
}

Block* MapBlock(std::size_t size) {
  void* pages = Map(size);
  return pages == nullptr ? nullptr : new (pages) Block{size, static_cast<Block*>(pages)};
}

Block* CutBlock(std::size_t size) {
  if (uncut_size < size) {
    void* chunk = Map(kChunkSize);
    if (chunk == nullptr) return nullptr;
    uncut = static_cast<std::byte*>(chunk);
    uncut_size = kChunkSize;
  }
  auto* block = new (uncut) Block{size, nullptr};
  uncut += size;
  uncut_size -= size;
  return block;
}

Block* TakeBlock(SizeClass wanted) {
  Lock();
  Block* block = released[wanted.number];
  if (block != nullptr) {
    released[wanted.number] = block->next;
  } else {
    block = CutBlock(wanted.size);
  }
  Unlock();
  return block;
}

}  // namespace

void* Allocate(std::size_t size) noexcept {
  if (size > PTRDIFF_MAX) return nullptr;
  size += sizeof(Block);
  Block* block =
      size > kLargestSmallBlock || holds_mutex ? MapBlock(size) : TakeBlock(ClassOf(size));
  return block == nullptr ? nullptr : block + 1;
}

// A small block is lost if it is released by a signal handler that has interrupted the heap.
void Release(void* memory) noexcept {
  if (memory == nullptr) return;
  Block* block = static_cast<Block*>(memory) - 1;
  if (block->next == block) {
    munmap(block, block->size);
  } else if (!holds_mutex) {
    Lock();
    Block*& list = released[ClassOf(block->size).number];
    block->next = list;
    list = block;
    Unlock();
  }
}

}  // namespace starlet::heap
