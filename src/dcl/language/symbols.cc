#include "dcl/language/symbols.h"

#include <algorithm>

#include "dcl/language/bounds.h"
#include "dcl/language/failure.h"
#include "dcl/language/scanner.h"

namespace starlet::dcl {

Symbol& SymbolTable::Set(std::string name, Value value) {
  std::size_t optional_letters = 0;
  if (const std::size_t star = name.find('*'); star != std::string::npos && star > 0) {
    name.erase(star, 1);
    optional_letters = name.size() - star;
  }
  if (!IsNameStart(name[0]) || !std::all_of(name.begin(), name.end(), IsNameCharacter)) {
    Fail(CLI$_IVSYMB, name);
  }
  if (name.size() > kLongestSymbolName) Fail(CLI$_SYMTOOLNG);
  return symbols_[name] = Symbol{std::move(value), optional_letters};
}

SymbolTable::Entry* SymbolTable::Find(std::string_view name) {
  for (auto it = symbols_.lower_bound(name); it != symbols_.end() && it->first.starts_with(name);
       ++it) {
    if (it->first.size() - name.size() <= it->second.optional_letters) return &*it;
  }
  return nullptr;
}

bool SymbolTable::Delete(std::string_view name) {
  const Entry* entry = Find(name);
  if (entry != nullptr) symbols_.erase(symbols_.find(entry->first));
  return entry != nullptr;
}

std::string Spelling(const SymbolTable::Entry& entry) {
  std::string name = entry.first;
  const std::size_t optional_letters = entry.second.optional_letters;
  return optional_letters == 0 ? name : name.insert(name.size() - optional_letters, "*");
}

}  // namespace starlet::dcl
