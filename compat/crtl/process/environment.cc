// The process and its surroundings.
#include <efndef.h>
#include <jpidef.h>
#include <lib$routines.h>
#include <lnmdef.h>
#include <starlet.h>
#include <unistd.h>

#include <atomic>
#include <cstdlib>
#include <cstring>
#include <ctime>
#include <string_view>

#include "base/describe.h"
#include "crtl/crtl.h"

[[gnu::visibility("default")]] __thread unsigned __decc_call = ~0U;

namespace starlet::crtl {
namespace {

// Programs keep what getenv returns, so each value that it has ever returned is kept, once.
char* Keep(std::string_view value) {
  struct Kept {
    char* text() { return reinterpret_cast<char*>(this + 1); }
    Kept* next;
  };
  static std::atomic<Kept*> newest;
  for (Kept* each = newest; each != nullptr; each = each->next) {
    if (each->text() == value) return each->text();
  }
  auto* const kept = static_cast<Kept*>(std::calloc(1, sizeof(Kept) + value.size() + 1));
  if (kept == nullptr) return nullptr;
  std::memcpy(kept->text(), value.data(), value.size());
  while (!newest.compare_exchange_weak(kept->next, kept)) continue;
  return kept->text();
}

char* ValueOfSymbol(std::string_view name) {
  const dsc$descriptor_s symbol = Describe(name);
  dsc$descriptor_d value{0, DSC$K_DTYPE_T, DSC$K_CLASS_D, nullptr};
  if (!Status(lib$get_symbol(&symbol, &value)).ok()) return nullptr;
  char* const kept = Keep({value.dsc$w_length == 0 ? "" : value.dsc$a_pointer, value.dsc$w_length});
  lib$sfree1_dd(&value);
  return kept;
}

}  // namespace

char* TranslateOnce(std::string_view name, std::uint32_t attributes) {
  char value[LNM$C_NAMLENGTH];
  std::uint16_t length = 0;
  const ItemEntry items[] = {{sizeof value, LNM$_STRING, value, &length}, {}};
  const dsc$descriptor_s tables = Describe("LNM$FILE_DEV");
  const dsc$descriptor_s lognam = Describe(name);
  if (!Status(sys$trnlnm(&attributes, &tables, &lognam, 0, items)).ok()) return nullptr;
  // The names of the standard files start with ESC and a three-byte file identifier.
  const size_t hidden = length >= 4 && value[0] == '\x1b' ? 4 : 0;
  return Keep({value + hidden, length - hidden});
}

STARLET_CRTL char* __decc_getenv(const char* name) {
  if (char* const variable = std::getenv(name)) return variable;
  if (std::strlen(name) > LNM$C_NAMLENGTH) return nullptr;
  if (char* const value = TranslateOnce(name, 0)) return value;
  if (char* const value = TranslateOnce(name, LNM$M_CASE_BLIND)) return value;
  return ValueOfSymbol(name);
}

// An image that DCL runs has a Linux PID of its own, but the VMS PID of its process.
STARLET_CRTL int __decc_getpid() {
  int pid = 0;
  const ItemEntry items[] = {{sizeof pid, JPI$_PID, &pid}, {}};
  return Status(sys$getjpiw(EFN$C_ENF, 0, 0, items)).ok() ? pid : getpid();
}

STARLET_CRTL long __decc_clock() {
  timespec used{};
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &used);
  return used.tv_sec * __DECC_CLOCKS_PER_SEC +
         used.tv_nsec / (1'000'000'000 / __DECC_CLOCKS_PER_SEC);
}

}  // namespace starlet::crtl
