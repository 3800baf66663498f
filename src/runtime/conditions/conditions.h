// VMS's condition handling facility. docs/reference/conditions.md gives its rules.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "base/ids.h"
#include "base/result.h"

namespace starlet {

using ConditionHandler = std::uint32_t (*)(void* signal_array, void* mechanism_array);

// With the condition, the PC and the PS, they make the 255 that a count in a byte allows.
inline constexpr std::size_t kMostSignalArguments = 252;

// Signals `status` on this thread, from the routine of this library that the program called. The PC
// and PS are added here.
//
// It returns if a handler continues, or if none does and `status` is not severe. A handler may
// instead unwind, which runs the destructors of the library's frames as an exception would: no
// caller may be noexcept, and a catch (...) must rethrow. Call it outside any ServiceScope, or the
// handlers run with ASTs held.
void SignalCondition(Status status, std::span<const std::uint64_t> arguments);

// The same, but the signal is severe and ends only by an unwind or with the image.
void StopCondition(Status status, std::span<const std::uint64_t> arguments);

// For lib$signal and lib$stop, which do not count as frames: the signal is the program's own.
enum class Continuable : bool { kNo, kYes };
void SignalForCaller(Status status, std::span<const std::uint64_t> arguments,
                     Continuable continuable);

// Gives the program's innermost frame this handler, or none, and returns the one that it had.
ConditionHandler EstablishHandler(ConditionHandler handler);

enum class ExceptionVector : std::uint32_t { kPrimary, kSecondary, kLastChance };

// Returns the handler that was there. The vectors serve every thread.
Result<ConditionHandler> SetExceptionVector(ExceptionVector vector, AccessMode mode,
                                            ConditionHandler handler);

// For a handler: when it returns, removes `depth` frames, or by default all up to and including its
// establisher's.
Status RequestUnwind(std::optional<std::uint32_t> depth, std::uintptr_t new_pc);

// For a handler: makes its signal one that lib$stop might have raised.
Status ConvertToStop();

// See starlet$catch_faults.
Status CatchFaults();

}  // namespace starlet
