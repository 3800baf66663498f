// Leaving a library call, whose return has been trapped, in every way but by returning.
#include <dlfcn.h>
#include <execinfo.h>
#include <pthread.h>
#include <stdio_ext.h>

#include <csetjmp>

#include "common.h"

namespace {

struct Noted {
  ~Noted() { Note("destroyed"); }
};

bool IsInLibrary(void* address) {
  Dl_info object;
  return dladdr(address, &object) != 0 && strstr(object.dli_fname, "libstarlet") != nullptr;
}

void* end_of_search;

// The stub of a handler further out is no trap.
bool IsBeneathTrap() {
  void* frames[32];
  const int count = backtrace(frames, 32);
  for (int i = 0; i < count && frames[i] != end_of_search; ++i) {
    if (IsInLibrary(frames[i])) return true;
  }
  return false;
}

Routine way_out;

ssize_t LeaveIfTrapped(void* /*cookie*/, const char* /*text*/, size_t size) {
  if (IsBeneathTrap()) way_out();
  return static_cast<ssize_t>(size);
}

// fputs is long in measuring its string, and then calls back.
[[gnu::noinline]] void LeaveTrappedCall(Routine way) {
  static char text[8 << 20];
  memset(text, 'x', sizeof text - 1);
  way_out = way;
  end_of_search = __builtin_return_address(0);
  FILE* stream = fopencookie(nullptr, "w", {.write = LeaveIfTrapped});
  setvbuf(stream, nullptr, _IONBF, 0);
  __fsetlocking(stream, FSETLOCKING_BYCALLER);
  for (TickForEver();;) fputs(text, stream);
}

void AwaitMoreTicks() {
  for (const long before = ticks; ticks < before + 3;) {
  }
}

CASE(AnExceptionPassesATrap) {
  try {
    const Noted noted;
    LeaveTrappedCall([] { throw 7; });
  } catch (int thrown) {
    CHECK_EQ(thrown, 7);
  }
  CHECK_TRAIL("destroyed");
  AwaitMoreTicks();
}

CASE(LongjmpPassesATrap) {
  static std::jmp_buf place;
  if (setjmp(place) == 0) LeaveTrappedCall([] { std::longjmp(place, 1); });
  AwaitMoreTicks();
}

CASE(PthreadExitPassesATrap) {
  const auto body = [](void* /*unused*/) -> void* {
    const Noted noted;
    LeaveTrappedCall([] { pthread_exit(nullptr); });
    return nullptr;
  };
  pthread_t thread;
  pthread_create(&thread, nullptr, body, nullptr);
  pthread_join(thread, nullptr);
  CHECK_TRAIL("destroyed");
  AwaitMoreTicks();
}

[[gnu::noinline]] int StatusOf(Routine body) {
  lib$establish(lib$sig_to_ret);
  body();
  return SS$_NORMAL + (ticks < 0);  // The compiler must not know what it returns.
}

CASE(AConditionAndItsUnwindPassATrap) {
  const Routine signal_beneath_trap = [] {
    const Noted noted;
    LeaveTrappedCall([] { lib$signal(SS$_BADPARAM); });
  };
  CHECK_EQ(StatusOf(signal_beneath_trap), SS$_BADPARAM);
  CHECK_TRAIL("destroyed");
  AwaitMoreTicks();
}

[[gnu::noinline]] void ThrowFromDepth(int depth) {
  void (*volatile deeper)(int) = ThrowFromDepth;
  if (depth == 0) throw 0;
  deeper(depth - 1);
  Note("returned");
}

CASE(AnAstGetsThroughALoopOfExceptions) {
  CheckAstsGetThrough([] {
    try {
      ThrowFromDepth(500);
    } catch (int thrown) {
      CHECK_EQ(thrown, 0);
    }
  });
}

[[gnu::noinline]] void ThrowPastDestructor(int* destroyed) {
  const struct Counted {
    ~Counted() { ++*count; }
    int* count;
  } counted{destroyed};
  throw 1;
}

CASE(ExceptionsSurviveATrapThatIsSetInFlight) {
  for (TickForEver(); ticks < 1000;) {
    int destroyed = 0;
    try {
      ThrowPastDestructor(&destroyed);
    } catch (int thrown) {
      CHECK_EQ(destroyed, thrown);
    }
  }
}

CASE(AnAstThatATrapBroughtMayUnwindTheMainLine) {
  const Routine clear_until_signalled = [] {
    static char large[1 << 20];
    After(500, [] { lib$signal(SS$_BADPARAM); });
    for (;;) memset(large, 0, sizeof large);
  };
  for (int i = 0; i < 20; ++i) CHECK_EQ(StatusOf(clear_until_signalled), SS$_BADPARAM);
}

}  // namespace
