// What a signal handler can learn from the registers of the thread that it has interrupted.
#pragma once

#include <ucontext.h>

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

// qemu-i386 enters a signal handler with a stack that is not aligned as SSE needs.
#ifdef __i386__
#define STARLET_SIGNAL_HANDLER [[gnu::force_align_arg_pointer]]
#else
#define STARLET_SIGNAL_HANDLER
#endif

namespace starlet {

// The instruction that enters Linux, and DWARF's numbers for two registers.
#if defined __x86_64__
inline constexpr std::string_view kSystemCall = "\x0F\x05";
inline constexpr unsigned kDwarfSp = 7, kDwarfPc = 16;
#elif defined __i386__
inline constexpr std::string_view kSystemCall = "\xCD\x80";
inline constexpr unsigned kDwarfSp = 4, kDwarfPc = 8;
#elif defined __aarch64__
inline constexpr std::string_view kSystemCall{"\x01\x00\x00\xD4", 4};
inline constexpr unsigned kDwarfSp = 31, kDwarfPc = 32;
#else
#error "Starlet does not know this architecture's signal context"
#endif

// By DWARF's numbers.
using RegisterValues = std::array<std::uintptr_t, kDwarfPc + 1>;

struct Position {
  std::uintptr_t instruction;
  std::uintptr_t stack;

  friend bool operator==(Position, Position) = default;
};

struct Snapshot {
  Position position;
  long call_number;  // If the thread is about to make a system call,
  long operation;    // with its second argument.
  long result;       // If it has just made one.

  // Absent where frames cannot be followed.
  std::optional<RegisterValues> registers;
};

Snapshot SnapshotOf(const ucontext_t& context);

}  // namespace starlet
