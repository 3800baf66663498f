// Items whose value is in their row of a table.
#pragma once

#include <span>

#include "model/items/items.h"
#include "services/item_list.h"

namespace starlet {

struct FixedItem {
  std::uint16_t code;
  ItemKind kind;
  std::uint8_t bytes;
  std::uint32_t value;
};

inline Result<ItemValue> FindFixedItem(std::span<const FixedItem> items, int code) {
  for (const FixedItem& item : items) {
    if (item.code != code) continue;
    if (item.kind == ItemKind::kString) return ItemValue(item.bytes, ' ');
    ItemValue value = Longword(item.value);
    value.resize(item.bytes);
    return value;
  }
  return kBadParam;
}

}  // namespace starlet
