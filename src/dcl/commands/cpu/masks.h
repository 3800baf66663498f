// The /SET and /CLEAR lists of SET PROCESS and SET CPU, as the masks that the services take.
#pragma once

#include "dcl/language/command.h"
#include "model/masks.h"

namespace starlet::dcl {

// `qualifier` is AFFINITY or CAPABILITY; its negative clears every bit. The lists number the bits
// from `first`.
template <typename Mask, typename SetBit>
MaskChange<Mask> ReadMaskChange(const Command& command, std::string_view qualifier,
                                std::uint32_t first, std::uint32_t count, SetBit set_bit) {
  if (command.Negates(qualifier)) {
    if (command.Has("SET") || command.Has("CLEAR")) Fail(CLI$_CONFLICT, qualifier);
    return {~Mask{}, Mask{}};
  }
  const auto read = [&](std::string_view list) {
    Mask mask{};
    for (const std::string& number : command.List(list)) {
      set_bit(mask, ParseNumber(number, first, first + count - 1) - first);
    }
    return mask;
  };
  const Mask set = read("SET");
  const Mask clear = read("CLEAR");
  if ((set & clear) != Mask{}) Fail(CLI$_CONFLICT, "CLEAR");
  return {set | clear, set};
}

inline MaskChange<CpuSet> ReadAffinityChange(const Command& command) {
  return ReadMaskChange<CpuSet>(command, "AFFINITY", 0, kMaxCpus,
                                [](CpuSet& mask, std::uint32_t bit) { mask.Set(CpuId{bit}); });
}

inline MaskChange<std::uint64_t> ReadCapabilityChange(const Command& command) {
  return ReadMaskChange<std::uint64_t>(
      command, "CAPABILITY", 1, kCapabilityCount,
      [](std::uint64_t& mask, std::uint32_t bit) { mask |= std::uint64_t{1} << bit; });
}

inline CpuId ParseCpu(std::string_view text) { return CpuId{ParseNumber(text, 0, kMaxCpus - 1)}; }

}  // namespace starlet::dcl
