// The signal array, in the two widths that VMS keeps side by side.
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "base/status.h"
#include "runtime/conditions/conditions.h"

namespace starlet {

// Each holds a count, the condition, its arguments, the PC and the PS.
class SignalArrays {
 public:
  // Arguments beyond kMostSignalArguments are dropped.
  SignalArrays(Status condition, std::span<const std::uint64_t> arguments, std::uint64_t pc);

  // What a handler is given as its frame is removed: SS$_UNWIND and nothing else.
  static SignalArrays ForUnwind();

  void* narrow() { return narrow_.data(); }
  void* wide() { return wide_.data(); }

  Status condition() const { return Status{narrow_[1]}; }
  std::uint64_t pc() const { return wide_[count_ - 1]; }

  // From the condition to the PS.
  std::span<const std::uint64_t> entries() const { return {&wide_[1], count_}; }

  void MakeSevere();

  // Copies a handler's changes to the other array. They are in the wide one if it returned
  // SS$_CONTINUE_64 or SS$_RESIGNAL_64.
  void Reconcile(Status handler_result);

 private:
  static constexpr std::size_t kCapacity = kMostSignalArguments + 4;

  void Narrow();

  std::size_t count_;
  std::array<std::uint32_t, kCapacity> narrow_{};
  std::array<std::uint64_t, kCapacity> wide_{};
};

}  // namespace starlet
