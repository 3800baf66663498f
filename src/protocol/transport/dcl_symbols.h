#pragma once

#include <string_view>
#include <vector>

#include "protocol/transport/dcl_context.h"
#include "text/abbreviations.h"

namespace starlet::protocol {

// A context's symbols, arranged for looking up. Only the local and global ones can be changed.
class DclSymbols {
 public:
  DclSymbols() = default;
  explicit DclSymbols(const std::vector<DclSymbol>& list);

  // In the order of DclContext::symbols.
  std::vector<DclSymbol> List() const;

  // A name may be an abbreviation. With no table, the nearest symbol that answers to it is found.
  const DclSymbol* Find(std::string_view name) const;
  const DclSymbol* Find(DclSymbol::Table table, std::string_view name) const;

  // Whether it is here, just so. An outer one cannot have changed, and is taken to be.
  bool Has(const DclSymbol& symbol) const;

  void Set(const DclSymbol& symbol) { levels_[LevelOf(symbol.table)].Set(symbol.name, symbol); }
  void Delete(const DclSymbol& symbol);

 private:
  using Level = Abbreviations<DclSymbol>;

  std::size_t LevelOf(DclSymbol::Table table) const {
    return table == DclSymbol::Table::kGlobal ? levels_.size() - 1 : 0;
  }

  std::vector<Level> levels_ = std::vector<Level>(2);  // Local, each outer one, and global.
};

}  // namespace starlet::protocol
