#pragma once

#include <cstdef.h>

#include "protocol/requests/cpu.h"
#include "workload/dice.h"

namespace starlet::kernel {

inline void Draw(Dice& dice, protocol::ChangeAffinity& request) {
  request = {dice.AnyTarget(), MaskChange<CpuSet>{dice.SomeCpus(), dice.SomeCpus()},
             dice.SomeFlags()};
}
constexpr int WeightOf(const protocol::ChangeAffinity& /*request*/) { return 8; }

inline void Draw(Dice& /*dice*/, protocol::RestorePlacement& /*request*/) {}

inline void Draw(Dice& dice, protocol::ChangeCapabilities& request) {
  request = {dice.AnyTarget(), dice.SomeCapabilities(), dice.SomeFlags()};
}
constexpr int WeightOf(const protocol::ChangeCapabilities& /*request*/) { return 4; }

inline void Draw(Dice& dice, protocol::ChangeImplicitAffinity& request) {
  request = {dice.AnyTarget(), dice.OneIn(2), dice.SomeFlags()};
}

inline void Draw(Dice& dice, protocol::ChangePriority& request) {
  request = {dice.AnyTarget(), dice.Below(20)};
}

inline void Draw(Dice& dice, protocol::ChangeCpuCapabilities& request) {
  request = {dice.AnyCpu(), dice.SomeCapabilities(), dice.SomeFlags()};
}
constexpr int WeightOf(const protocol::ChangeCpuCapabilities& /*request*/) { return 4; }

inline void Draw(Dice& dice, protocol::ReserveCapability& request) {
  request = {static_cast<std::int32_t>(dice.Below(4)), dice.OneIn(2)};
}

inline void Draw(Dice& dice, protocol::TransitionCpu& request) {
  request = {{std::uint32_t(dice.OneIn(2) ? CST$M_CPU_STOP : CST$M_CPU_START), dice.AnyCpu(),
              dice.OneIn(3), dice.OneIn(4)}};
}
constexpr int WeightOf(const protocol::TransitionCpu& /*request*/) { return 4; }

}  // namespace starlet::kernel
