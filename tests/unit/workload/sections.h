#pragma once

#include "protocol/requests/sections.h"
#include "workload/dice.h"

namespace starlet::kernel {

inline MappingId AnyMapping(Dice& dice) { return MappingId{dice.Below(3)}; }

inline SectionQuery AnySection(Dice& dice) {
  return {dice.AnyName(), dice.OneIn(4), static_cast<std::uint8_t>(dice.Below(3)), {dice.Below(2)}};
}

inline void Draw(Dice& dice, protocol::MapSection& request) {
  request = {AnyMapping(dice), AnySection(dice), dice.OneIn(2)};
  if (dice.OneIn(4)) return;
  request.spec = {dice.OneIn(8) ? SectionKind::kResident : SectionKind::kPageFile,
                  std::uint64_t{kPageletSize} * dice.Below(40),
                  static_cast<std::uint16_t>(dice.OneIn(2) ? 0 : 0xFA00), dice.OneIn(4),
                  dice.OneIn(8)};
  if (!dice.OneIn(4)) return;
  request.spec->kind = SectionKind::kFile;
  request.spec->file = {
      .path = "/data/table.dat", .inode = dice.Below(3), .writable = dice.OneIn(2)};
}
constexpr int WeightOf(const protocol::MapSection& /*request*/) { return 3; }

inline void Draw(Dice& dice, protocol::OpenSection& request) { request = {AnyMapping(dice)}; }

inline void Draw(Dice& dice, protocol::UnmapSection& request) {
  request = {AnyMapping(dice), dice.OneIn(4)};
}

inline void Draw(Dice& dice, protocol::DeleteSection& request) { request = {AnySection(dice)}; }

inline void Draw(Dice& dice, protocol::NextSection& request) {
  request = {SectionId{dice.Below(2)}};
}

}  // namespace starlet::kernel
