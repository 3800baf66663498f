// Conditions among C++'s destructors and exceptions, and pthread_exit.
#include <link.h>
#include <pthread.h>
#include <starlet_faults.h>

#include <cstring>
#include <initializer_list>

#include "common.h"

namespace {

class Noted {
 public:
  explicit Noted(const char* word) : word_(word) {}
  ~Noted() { Note(word_); }

 private:
  const char* word_;
};

// clang would fold a constant result into the caller.
unsigned Normal() { return SS$_NORMAL + zero; }

unsigned ConditionOf(void (*action)()) {
  lib$establish(lib$sig_to_ret);
  const Noted outer("outer");
  action();
  return Normal();
}

void Refuse() {
  const Noted inner("inner");
  lib$establish(ResignalA);
  lib$stop(SS$_NOPRIV);
}

CASE(AnUnwindRunsDestructors) {
  const Noted survivor("survivor");
  CHECK_EQ(ConditionOf(Refuse), SS$_NOPRIV);
  CHECK_TRAIL("A:0 A:unwind inner outer");
}

CASE(ACatchAllThatRethrowsSeesAnUnwind) {
  const auto rethrow = [] {
    try {
      Refuse();
    } catch (...) {
      Note("caught");
      throw;
    }
  };
  CHECK_EQ(ConditionOf(rethrow), SS$_NOPRIV);
  CHECK_TRAIL("A:0 A:unwind inner caught outer");
}

FAULT_CASE(AFaultingFrameIsDroppedAndItsCallersAreCleanedUp) {
  starlet$catch_faults();
  const auto fault = [] {
    const Noted dropped("dropped");
    Note("start");
    CHECK(*nowhere);
  };
  CHECK_EQ(ConditionOf(fault), SS$_ACCVIO);
  CHECK_TRAIL("start outer");
}

[[gnu::noinline]] int ReadNowhere() noexcept { return *nowhere; }

FAULT_CASE(AFrameThatExpectsNoExceptionFromItsCallIsDropped) {
  starlet$catch_faults();
  const auto fault = [] {
    zero = ReadNowhere();
    const Noted later("later");
    Note("end");
  };
  CHECK_EQ(ConditionOf(fault), SS$_ACCVIO);
  CHECK_TRAIL("outer");
}

void Throw() {
  lib$establish(ResignalA);
  const Noted inner("inner");
  throw 5;
}

CASE(AnExceptionPassesThroughEstablishers) {
  lib$establish(Continue);
  const int a = zero + 1, b = zero + 2, c = zero + 3;
  for (void (*action)() : {+Throw, +[] { ConditionOf(Throw); }}) {
    try {
      action();
    } catch (int thrown) {
      CHECK_EQ(thrown + a + b + c, 11);
      lib$signal(SS$_ENDOFFILE);
    }
  }
  CHECK_TRAIL("inner continue:0 inner outer continue:0");
}

CASE(AHandlerMayThrow) {
  lib$establish(+[]() -> unsigned { throw 5; });
  try {
    Refuse();
  } catch (int) {
    Note("caught");
  }
  CHECK_TRAIL("A:0 inner caught");
  CHECK_EQ(sys$unwind(), SS$_NOSIGNAL);
}

CASE(PthreadExitRunsDestructorsAfterASignal) {
  const auto body = [](void*) -> void* {
    ConditionOf([] {
      lib$establish(Continue);
      lib$signal(SS$_ENDOFFILE);
      pthread_exit(nullptr);
    });
    return nullptr;
  };
  pthread_t thread;
  pthread_create(&thread, nullptr, body, nullptr);
  pthread_join(thread, nullptr);
  CHECK_TRAIL("continue:0 outer");
}

bool IsLoaded(const char* name) {
  const auto match = [](dl_phdr_info* image, std::size_t, void* name) -> int {
    return std::strstr(image->dlpi_name, static_cast<char*>(name)) != nullptr;
  };
  return dl_iterate_phdr(match, const_cast<char*>(name)) != 0;
}

CASE(NothingIsLoadedUntilASignal) {
  starlet$catch_faults();
  lib$establish(Continue);
  CHECK(!IsLoaded("libunwind"));
  lib$signal(SS$_ENDOFFILE);
  CHECK(IsLoaded("libunwind") || sizeof(void*) == 4 || !HAS_LIBUNWIND);
  CHECK(!IsLoaded("libdw"));
}

}  // namespace
