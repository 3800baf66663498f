#pragma once

#include "protocol/requests/mailboxes.h"
#include "workload/dice.h"

namespace starlet::kernel {

inline void Draw(Dice& dice, protocol::CreateMailbox& request) {
  request = {{dice.OneIn(4), 100, 200, 0, AccessMode::kUser, dice.AnyName()}, {dice.AnyChannel()}};
}
constexpr int WeightOf(const protocol::CreateMailbox& /*request*/) { return 3; }

inline void Draw(Dice& dice, protocol::MarkMailboxForDeletion& request) {
  request = {dice.AnyChannel()};
}

inline void Draw(Dice& dice, protocol::Assign& request) {
  request = {dice.AnyMailbox(), {dice.AnyChannel(), !dice.OneIn(4), !dice.OneIn(4)}};
}

inline void Draw(Dice& dice, protocol::Deassign& request) { request = {dice.AnyChannel()}; }

inline void Draw(Dice& dice, protocol::QueueIo& request) {
  request = {{dice.AnyChannel(),
              static_cast<MailboxFunction>(dice.OneIn(2) ? dice.Below(2) : dice.Below(13)),
              {dice.AnyToken()},
              dice.Below(90),
              std::string(dice.Below(90), 'x'),
              dice.OneIn(2),
              dice.OneIn(4),
              dice.OneIn(4),
              dice.OneIn(4)}};
}
constexpr int WeightOf(const protocol::QueueIo& /*request*/) { return 8; }

inline void Draw(Dice& dice, protocol::CancelIo& request) { request = {dice.AnyChannel()}; }

inline void Draw(Dice& dice, protocol::DescribeMailbox& request) { request = {dice.AnyMailbox()}; }

}  // namespace starlet::kernel
