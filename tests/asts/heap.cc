// The heap that delivery allocates from.
#include "heap/heap.h"

#include <pthread.h>
#include <sys/time.h>
#include <sys/wait.h>

#include <csignal>
#include <cstdint>

#include "common.h"

namespace {

using starlet::heap::Allocate;
using starlet::heap::Release;

// Holds some blocks of all sizes at once, and checks that none has overwritten another.
void Churn(int rounds, unsigned seed) {
  struct {
    unsigned char* memory;
    std::size_t size;
  } held[16] = {};
  for (int round = 0; round < rounds; ++round) {
    const int slot = rand_r(&seed) % 16;
    auto& [memory, size] = held[slot];
    if (size != 0) CHECK(memory[0] == slot && memory[size - 1] == slot);
    Release(memory);
    size = rand_r(&seed) % (2 << rand_r(&seed) % 18);
    memory = static_cast<unsigned char*>(Allocate(size));
    CHECK_EQ(reinterpret_cast<std::uintptr_t>(memory) % alignof(std::max_align_t), 0);
    memset(memory, slot, size);
  }
  for (const auto& block : held) Release(block.memory);
}

CASE(ABlockIsUsedAgainAndAnAbsurdOneRefused) {
  void* const first = Allocate(100);
  Release(first);
  CHECK(Allocate(100) == first);
  CHECK(Allocate(SIZE_MAX) == nullptr);
  CHECK(Allocate(PTRDIFF_MAX) == nullptr);
}

CASE(ThreadsSignalHandlersAndForksShareIt) {
  std::signal(SIGPROF, [](int) { Churn(4, 1); });
  const itimerval often{{0, 100}, {0, 100}};
  setitimer(ITIMER_PROF, &often, nullptr);
  pthread_t thread;
  pthread_create(
      &thread, nullptr, [](void*) -> void* { return Churn(100000, 2), nullptr; }, nullptr);
  for (unsigned i = 0; i < 100; ++i) {
    Churn(500, i);
    const int child = fork();
    if (child == 0) Churn(10, i), Quit(0);
    int status = -1;
    CHECK_EQ(waitpid(child, &status, 0), child);
    CHECK_EQ(status, 0);
  }
  pthread_join(thread, nullptr);
}

}  // namespace
