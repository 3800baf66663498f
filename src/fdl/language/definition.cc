#include "fdl/language/definition.h"

#include <cstdint>

namespace starlet::fdl {
namespace {

template <typename Xab>
Xab EmptyXab(std::uint8_t code, std::uint8_t length) {
  Xab xab{};
  xab.xab$b_cod = code;
  xab.xab$b_bln = length;
  return xab;
}

}  // namespace

Definition::Definition() {
  fab.fab$b_bid = FAB$C_BID;
  fab.fab$b_bln = FAB$C_BLN;
  fab.fab$b_rfm = FAB$C_VAR;
  fab.fab$b_rat = FAB$M_CR;
  rab.rab$b_bid = RAB$C_BID;
  rab.rab$b_bln = RAB$C_BLN;
}

KeyDefinition& Definition::Key(std::size_t number) {
  while (keys.size() <= number) {
    XABKEY xab = EmptyXab<XABKEY>(XAB$C_KEY, XAB$C_KEYLEN);
    xab.xab$b_ref = static_cast<std::uint8_t>(keys.size());
    if (!keys.empty()) xab.xab$b_flg = XAB$M_DUP | XAB$M_CHG;
    keys.push_back({xab});
  }
  return keys[number];
}

XABALL& Definition::Area(std::size_t number) {
  while (areas.size() <= number) {
    XABALL xab = EmptyXab<XABALL>(XAB$C_ALL, XAB$C_ALLLEN);
    xab.xab$b_aid = static_cast<std::uint8_t>(areas.size());
    areas.push_back(xab);
  }
  return areas[number];
}

XABPRO& Definition::Protection() {
  if (!protection) protection = EmptyXab<XABPRO>(XAB$C_PRO, XAB$C_PROLEN);
  return *protection;
}

XABDAT& Definition::Dates() {
  if (!dates) dates = EmptyXab<XABDAT>(XAB$C_DAT, XAB$C_DATLEN);
  return *dates;
}

}  // namespace starlet::fdl
