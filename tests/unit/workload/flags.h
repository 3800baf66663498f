#pragma once

#include "protocol/requests/flags.h"
#include "workload/dice.h"

namespace starlet::kernel {

inline void Draw(Dice& dice, protocol::Associate& request) {
  request = {dice.AnyCommonFlag(), dice.AnyName(), dice.OneIn(2), dice.OneIn(4)};
}
constexpr int WeightOf(const protocol::Associate& /*request*/) { return 3; }

inline void Draw(Dice& dice, protocol::Dissociate& request) { request = {dice.AnyCommonFlag()}; }

inline void Draw(Dice& dice, protocol::DeleteFlagCluster& request) { request = {dice.AnyName()}; }

inline void Draw(Dice& dice, protocol::ChangeCommonFlag& request) {
  request = {dice.AnyCommonFlag(), dice.OneIn(2)};
}

inline void Draw(Dice& dice, protocol::AwaitCommonFlags& request) {
  request = {dice.AnyCommonFlag(), {dice.Below(4), dice.OneIn(2)}, Token{dice.Below(2)}};
}

}  // namespace starlet::kernel
