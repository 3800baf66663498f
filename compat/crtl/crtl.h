// What the C run-time extensions share. They are linked into C programs, so they may use only those
// parts of the C++ library that are wholly in its headers.
#pragma once

#include <starlet.h>

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "base/result.h"
#include "base/status.h"
#include "starlet_crtl.h"

// Weak, because a program that has its own getenv, say, defines __decc_getenv too.
#define STARLET_CRTL extern "C" [[gnu::weak, gnu::visibility("default")]]

namespace starlet::crtl {

// Sets errno and vaxc$errno, and returns -1.
int Fail(Status status);

inline std::nullptr_t FailWithNull(Status status) {
  Fail(status);
  return nullptr;
}

// A logical name's first equivalence, which is never freed, or null.
char* TranslateOnce(std::string_view name, std::uint32_t attributes);

// No AST is delivered while one of these lasts.
class HeldAsts {
 public:
  HeldAsts() = default;
  HeldAsts(const HeldAsts&) = delete;
  ~HeldAsts() {
    if (were_enabled_) sys$setast(1);
  }

 private:
  const bool were_enabled_ = sys$setast(0) == SS$_WASSET;
};

// Its other arguments would describe the command interpreter.
inline void CallInitializer(const __decc_initializer& initializer, int (*proceed)()) {
  reinterpret_cast<void (*)(int (*)(), void*, void*, void*, void*, void*)>(initializer.__routine)(
      proceed, nullptr, nullptr, nullptr, nullptr, nullptr);
}

}  // namespace starlet::crtl
