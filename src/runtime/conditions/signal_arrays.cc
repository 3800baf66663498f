#include "runtime/conditions/signal_arrays.h"

#include <algorithm>

#include "runtime/image/image_local.h"

namespace starlet {
namespace {

// That of Alpha, which is little but the current and previous access modes.
std::uint64_t ProcessorStatus() {
  const std::uint64_t mode = Number(CurrentMode());
  return mode << 3 | mode;
}

}  // namespace

SignalArrays::SignalArrays(Status condition, std::span<const std::uint64_t> arguments,
                           std::uint64_t pc) {
  arguments = arguments.first(std::min(arguments.size(), kMostSignalArguments));
  count_ = arguments.size() + 3;
  wide_[1] = condition.value();
  std::copy(arguments.begin(), arguments.end(), &wide_[2]);
  wide_[count_ - 1] = pc;
  wide_[count_] = ProcessorStatus();
  Narrow();
}

SignalArrays SignalArrays::ForUnwind() {
  SignalArrays arrays(Status{SS$_UNWIND}, {}, 0);
  arrays.count_ = 1;
  arrays.Narrow();
  return arrays;
}

void SignalArrays::MakeSevere() {
  wide_[1] = narrow_[1] = (narrow_[1] & ~STS$M_SEVERITY) | STS$K_SEVERE;
}

void SignalArrays::Reconcile(Status handler_result) {
  if (handler_result != Status{SS$_CONTINUE_64} && handler_result != Status{SS$_RESIGNAL_64}) {
    for (std::size_t i = 1; i <= count_; ++i) {
      if (narrow_[i] == static_cast<std::uint32_t>(wide_[i])) continue;
      // VMS extends the sign, but a 32-bit Linux address may have its top bit set.
      wide_[i] = static_cast<std::uintptr_t>(static_cast<std::int32_t>(narrow_[i]));
    }
  }
  Narrow();
}

// This also restores the count, from which handlers subtract 2 in order to call $PUTMSG.
void SignalArrays::Narrow() {
  wide_[0] = std::uint64_t{SS$_SIGNAL64} << 32 | count_;
  for (std::size_t i = 0; i <= count_; ++i) narrow_[i] = static_cast<std::uint32_t>(wide_[i]);
}

}  // namespace starlet
