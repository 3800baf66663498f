#pragma once

#include "protocol/requests/names.h"
#include "workload/dice.h"

namespace starlet::kernel {

inline void Draw(Dice& dice, protocol::CreateName& request) {
  request = {{dice.AnyTable(), dice.AnyName()}, {{"VALUE"}}};
}
constexpr int WeightOf(const protocol::CreateName& /*request*/) { return 2; }

inline void Draw(Dice& dice, protocol::Translate& request) {
  request = {{dice.AnyTable(), dice.AnyName()}};
}

inline void Draw(Dice& dice, protocol::NextName& request) {
  request = {{dice.AnyTable(), dice.AnyName()}};
}

inline void Draw(Dice& dice, protocol::DeleteName& request) {
  request = {{dice.AnyTable(), dice.AnyName()}};
}

inline void Draw(Dice& dice, protocol::CreateTable& request) {
  request = {{dice.AnyTable(), dice.AnyName()}, 500 * dice.Below(2)};
}

}  // namespace starlet::kernel
