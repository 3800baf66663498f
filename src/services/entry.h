// Exports a C++ function as a VMS routine:
//
//   Status Resume(Caller<Pid> pidadr, Descriptor prcnam) { ... }
//   STARLET_ROUTINE(sys$resume, Resume);
//
// The routine must have a row in tools/routines.txt, which also explains the entries defined here.
//
// Each argument becomes the type of its parameter, and one that was left off reads as 0:
//
//   an integer, an enum, Status    its low bits; for bool, bit 0
//   a pointer                      the address, unchecked
//   a class made from an Address   Caller<T>, Descriptor, ItemList
//   Arguments                      this argument and all that follow
//
// Trailing parameters that have no use may be left out. The function returns a Status, an integer,
// an enum or a pointer; void stands for SS$_NORMAL.
#pragma once

#include <libdef.h>
#include <strdef.h>

#include <cerrno>
#include <cstdarg>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <new>
#include <span>
#include <string_view>
#include <type_traits>
#include <utility>

#include "base/status.h"
#include "runtime/calls/caller.h"
#include "runtime/calls/service_hooks.h"
#include "runtime/calls/service_scope.h"
#include "services/routine_table.h"

namespace starlet {

// The arguments of a call, from some position on.
class Arguments {
 public:
  // `list` is a count, followed by that many arguments.
  constexpr explicit Arguments(const std::uint64_t* list, std::size_t first = 0)
      : list_(list), first_(first < count() ? first : count()) {}

  // How many the whole call had, with those ahead of this position.
  constexpr std::size_t count() const { return static_cast<std::size_t>(list_[0]); }

  constexpr std::size_t size() const { return count() - first_; }
  constexpr std::span<const std::uint64_t> words() const { return {list_ + 1 + first_, size()}; }

  // Past the end, 0: an omitted argument.
  constexpr std::uint64_t operator[](std::size_t index) const {
    return index < size() ? list_[1 + first_ + index] : 0;
  }

  // Converts an argument as for a parameter of type T.
  template <typename T>
  T As(std::size_t index) const {
    const std::uint64_t word = (*this)[index];
    if constexpr (std::is_same_v<T, Arguments>) {
      return Arguments(list_, first_ + index);
    } else if constexpr (std::is_same_v<T, bool>) {
      return (word & 1) != 0;
    } else if constexpr (std::is_same_v<T, Status>) {
      return Status{static_cast<std::uint32_t>(word)};
    } else if constexpr (std::is_integral_v<T> || std::is_enum_v<T>) {
      return static_cast<T>(word);
    } else if constexpr (std::is_pointer_v<T>) {
      return reinterpret_cast<T>(static_cast<std::uintptr_t>(word));
    } else {
      static_assert(std::is_constructible_v<T, Address>, "no argument converts to this type");
      return T(static_cast<Address>(word));
    }
  }

 private:
  const std::uint64_t* list_;
  std::size_t first_;
};

namespace entry {

// A register: what a bare entry takes for each argument, and what every entry returns.
using Word = std::uintptr_t;

constexpr std::size_t RowOf(std::string_view name) {
  std::size_t row = 0;
  while (kRoutines[row].name != name) ++row;
  return row;
}

// LIB$ and STR$ have their own conditions for the same faults. The rest use the system's.
struct Faults {
  Status too_few;
  Status too_many;
  Status no_memory;
  Status internal;
};

constexpr Faults FaultsOf(const Routine& routine) {
  if (routine.name.starts_with("lib$")) {
    return {Status{LIB$_WRONUMARG}, Status{LIB$_WRONUMARG}, Status{LIB$_INSVIRMEM},
            Status{LIB$_FATERRLIB}};
  }
  if (routine.name.starts_with("str$")) {
    return {Status{STR$_WRONUMARG}, Status{STR$_WRONUMARG}, Status{STR$_INSVIRMEM},
            Status{STR$_FATINTERR}};
  }
  return {kInsfArg, Status{SS$_TOO_MANY_ARGS}, kInsfMem, Status{SS$_BUGCHECK}};
}

// Turns a caught exception of ours into a condition. One from the program's code, such as an AST,
// is thrown on. The library has its own C++ run-time, which counts an exception up when it throws
// and down when it catches; so its count is negative just when another run-time threw.
[[gnu::cold, gnu::noinline]] inline Status ConditionFor(const std::exception& caught,
                                                        Status no_memory, Status internal) {
  if (std::uncaught_exceptions() < 0) throw;
  return dynamic_cast<const std::bad_alloc*>(&caught) != nullptr ? no_memory : internal;
}

template <typename T>
Word ToWord(T result) {
  if constexpr (std::is_same_v<T, Status>) {
    return result.value();
  } else if constexpr (std::is_pointer_v<T>) {
    return reinterpret_cast<Word>(result);
  } else {
    return static_cast<Word>(result);
  }
}

template <std::size_t kRow, typename Result, typename... Parameters, std::size_t... kIndex>
[[gnu::always_inline]] inline Word Call(Result (*function)(Parameters...),
                                        [[maybe_unused]] Arguments arguments,
                                        std::index_sequence<kIndex...>) {
  constexpr Routine kRoutine = kRoutines[kRow];
  constexpr Faults kFaults = FaultsOf(kRoutine);
  static_assert((0U + ... + !std::is_same_v<Parameters, Arguments>) <= kRoutine.most,
                "the function has more parameters than its row in tools/routines.txt");

  // A routine that returns a number has no way to report a wrong count.
  if constexpr (std::is_same_v<Result, Status> || std::is_void_v<Result>) {
    if (std::cmp_less(arguments.count(), kRoutine.least)) return ToWord(kFaults.too_few);
    if (kRoutine.strict && arguments.count() > kRoutine.most) return ToWord(kFaults.too_many);
  }
  try {
    if constexpr (std::is_void_v<Result>) {
      function(arguments.As<std::remove_cvref_t<Parameters>>(kIndex)...);
      return ToWord(kNormal);
    } else {
      return ToWord(function(arguments.As<std::remove_cvref_t<Parameters>>(kIndex)...));
    }
  } catch (const std::exception& caught) {
    return ToWord(ConditionFor(caught, kFaults.no_memory, kFaults.internal));
  }
}

class ErrnoKeeper {
 public:
  ErrnoKeeper() = default;
  ErrnoKeeper(const ErrnoKeeper&) = delete;
  ErrnoKeeper& operator=(const ErrnoKeeper&) = delete;
  ~ErrnoKeeper() { errno = errno_; }

 private:
  const int errno_ = errno;
};

template <typename Scope, std::size_t kRow, typename Result, typename... Parameters>
[[gnu::always_inline]] inline Word CallInScope(Result (*function)(Parameters...),
                                               const std::uint64_t* list) {
  const Scope scope;
  return Call<kRow>(function, Arguments(list), std::index_sequence_for<Parameters...>{});
}

template <std::size_t kRow, auto kFunction>
Word PerformService(const std::uint64_t* list) {
  return CallInScope<ServiceScope, kRow>(kFunction, list);
}

template <std::size_t kRow, auto kFunction>
[[gnu::always_inline]] inline Word EnterCounted(const std::uint64_t* list) {
  if constexpr (kRoutines[kRow].is_service()) {
    constexpr std::string_view kName = kRoutines[kRow].name;
    if (AnyServiceHook()) [[unlikely]] {
      return CallWithHooks(kName, list, PerformService<kRow, kFunction>);
    }
    return PerformService<kRow, kFunction>(list);
  } else {
    return CallInScope<ErrnoKeeper, kRow>(kFunction, list);
  }
}

// Makes the counted list of a bare call, and never looks at a word beyond the first `count`.
inline void GatherBare(std::uint64_t* list, std::size_t count, Word first, std::va_list rest) {
  list[0] = count;
  for (std::size_t i = 1; i <= count; ++i) list[i] = i == 1 ? first : va_arg(rest, Word);
}

}  // namespace entry
}  // namespace starlet

// The entries have C++ names of their own, so a file may also include the routine's C declaration.
// The bare one is variadic so that one definition fits all: on Linux, words are passed to such a
// function just as to any other.
#define STARLET_ROUTINE(name, function)                                                            \
  STARLET_ENTRY Counted_##name(const std::uint64_t* list) __asm__(#name "$counted");               \
  STARLET_ENTRY Bare_##name(::starlet::entry::Word first, ...) __asm__(#name);                     \
  STARLET_ENTRY Upper_##name(::starlet::entry::Word first, ...) __asm__(STARLET_UPPER_CASE_##name) \
      __attribute__((alias(#name)));                                                               \
  STARLET_ENTRY Counted_##name(const std::uint64_t* list) {                                        \
    return ::starlet::entry::EnterCounted<::starlet::entry::RowOf(#name), function>(list);         \
  }                                                                                                \
  STARLET_ENTRY Bare_##name(::starlet::entry::Word first, ...) {                                   \
    constexpr std::size_t kCount = ::starlet::kRoutines[::starlet::entry::RowOf(#name)].bare;      \
    std::uint64_t list[1 + kCount];                                                                \
    std::va_list rest;                                                                             \
    va_start(rest, first);                                                                         \
    ::starlet::entry::GatherBare(list, kCount, first, rest);                                       \
    va_end(rest);                                                                                  \
    return Counted_##name(list);                                                                   \
  }

#define STARLET_ENTRY extern "C" [[gnu::visibility("default")]] ::starlet::entry::Word
