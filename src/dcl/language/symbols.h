// A table of symbols: the global one, or a command level's.
#pragma once

#include <string>
#include <string_view>

#include "dcl/language/value.h"
#include "text/abbreviations.h"

namespace starlet::dcl {

enum class Scope { kLocal, kGlobal };

struct Symbol {
  Value value;
  std::size_t optional_letters = 0;  // How many followed the * in a name such as DIR*ECTORY.
  bool is_process_context = false;   // Made by F$CONTEXT.
};

class SymbolTable {
 public:
  using Map = Abbreviations<Symbol>::Map;
  using Entry = Map::value_type;

  // `name` is in upper case, and may have a * where abbreviation may start.
  Symbol& Set(std::string name, Value value);
  Entry* Find(std::string_view name) { return symbols_.Find(name); }
  bool Delete(std::string_view name) { return symbols_.Erase(name); }
  void Clear() { symbols_ = {}; }
  const Map& entries() const { return symbols_.entries(); }

 private:
  Abbreviations<Symbol> symbols_;
};

// Those that DCL keeps, each process its own.
constexpr bool IsReservedSymbol(std::string_view name) {
  return name == "$STATUS" || name == "$SEVERITY" || name == "$RESTART";
}

// A symbol's name as it was defined, with its *.
std::string Spelling(const SymbolTable::Entry& entry);

}  // namespace starlet::dcl
