#include "rms/store/sqlite.h"

#include <dlfcn.h>
#include <pthread.h>
#include <rmsdef.h>
#include <sys/auxv.h>
#include <sys/single_threaded.h>

namespace starlet::rms::store {
namespace {

constexpr char kLibrary[] = "libsqlite3.so.0";
constexpr int kOldestVersion = 3'032'000;  // The first that lets a page have a trailer.

constinit bool sqlite_loaded = false;
constinit bool can_host = false;
constinit thread_local bool forking_among_threads = false;

template <typename Routine>
bool FindRoutine(void* library, const char* name, Routine& routine) {
  routine = reinterpret_cast<Routine>(dlsym(library, name));
  return routine != nullptr;
}

void Load() {
  void* const library = dlopen(kLibrary, RTLD_NOW | RTLD_LOCAL);
  decltype(&sqlite3_libversion_number) version = nullptr;
  if (library == nullptr || !FindRoutine(library, "sqlite3_libversion_number", version)) return;
#define STARLET_FIND_ROUTINE(name) &&FindRoutine(library, "sqlite3_" #name, sqlite.name)
  sqlite_loaded = version() >= kOldestVersion STARLET_SQLITE_ROUTINES(STARLET_FIND_ROUTINE);
#undef STARLET_FIND_ROUTINE
}

bool HasOwnMalloc() {
  Dl_info allocator{};
  Dl_info program{};
  return dladdr(dlsym(RTLD_DEFAULT, "malloc"), &allocator) != 0 &&
         dladdr(reinterpret_cast<void*>(getauxval(AT_ENTRY)), &program) != 0 &&
         allocator.dli_fbase == program.dli_fbase;
}

bool UsesSqlite() {
  const bool found = dlsym(RTLD_DEFAULT, "sqlite3_open") != nullptr ||
                     dlopen(kLibrary, RTLD_LAZY | RTLD_NOLOAD) != nullptr;
  dlerror();  // It is not for the program to see.
  return found;
}

void ChooseHost() {
  can_host = sizeof(void*) == 8 && !HasOwnMalloc() && !UsesSqlite();
  pthread_atfork([] { forking_among_threads = !__libc_single_threaded; }, nullptr,
                 [] { can_host = can_host && !forking_among_threads; });
}

}  // namespace

constinit Sqlite sqlite{};

Status LoadSqlite() {
  static constinit pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, Load);
  return sqlite_loaded ? kNormal : Status{RMS$_ENV};
}

bool CanHostSqlite() {
  static constinit pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, ChooseHost);
  return can_host;
}

}  // namespace starlet::rms::store
