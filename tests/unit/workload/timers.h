#pragma once

#include "protocol/requests/timers.h"
#include "workload/dice.h"

namespace starlet::kernel {

inline void Draw(Dice& dice, protocol::SetTimer& request) {
  request = {
      {{dice.AnyToken(), dice.AnyCommonFlag()}, dice.AnyInterval(), dice.Below(3), dice.OneIn(4)}};
}
constexpr int WeightOf(const protocol::SetTimer& /*request*/) { return 2; }

inline void Draw(Dice& dice, protocol::CancelTimers& request) {
  request = {dice.Below(3), AccessMode::kUser};
}

inline void Draw(Dice& dice, protocol::ScheduleWake& request) {
  request = {dice.AnyTarget(), dice.AnyInterval(), dice.OneIn(2) ? dice.AnyInterval() : Ticks()};
}

inline void Draw(Dice& dice, protocol::CancelWakes& request) { request = {dice.AnyTarget()}; }

}  // namespace starlet::kernel
