#include "protocol/transport/dcl_symbols.h"

namespace starlet::protocol {

// Each outer level is listed in alphabetical order, so one begins where that order breaks. Two that
// happen to run together are searched just as they would be apart.
DclSymbols::DclSymbols(const std::vector<DclSymbol>& list) {
  const DclSymbol* last_outer = nullptr;
  for (const DclSymbol& symbol : list) {
    if (symbol.table != DclSymbol::Table::kOuter) {
      Set(symbol);
      continue;
    }
    if (last_outer == nullptr || symbol.name <= last_outer->name)
      levels_.emplace(levels_.end() - 1);
    levels_[levels_.size() - 2].Set(symbol.name, symbol);
    last_outer = &symbol;
  }
}

std::vector<DclSymbol> DclSymbols::List() const {
  std::vector<DclSymbol> list;
  for (const Level& level : levels_) {
    for (const auto& [name, symbol] : level.entries()) list.push_back(symbol);
  }
  return list;
}

const DclSymbol* DclSymbols::Find(std::string_view name) const {
  for (const Level& level : levels_) {
    if (const Level::Entry* entry = level.Find(name)) return &entry->second;
  }
  return nullptr;
}

const DclSymbol* DclSymbols::Find(DclSymbol::Table table, std::string_view name) const {
  const Level::Entry* entry = levels_[LevelOf(table)].Find(name);
  return entry != nullptr ? &entry->second : nullptr;
}

bool DclSymbols::Has(const DclSymbol& symbol) const {
  if (symbol.table == DclSymbol::Table::kOuter) return true;
  const DclSymbol* found = Find(symbol.table, symbol.name);
  return found != nullptr && *found == symbol;
}

void DclSymbols::Delete(const DclSymbol& symbol) {
  Level& level = levels_[LevelOf(symbol.table)];
  if (level.entries().contains(symbol.name)) level.Erase(symbol.name);
}

}  // namespace starlet::protocol
