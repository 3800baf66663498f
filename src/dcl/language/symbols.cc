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
  return symbols_.Set(name, Symbol{std::move(value), optional_letters});
}

std::string Spelling(const SymbolTable::Entry& entry) {
  return Starred(entry.first, entry.second.optional_letters);
}

}  // namespace starlet::dcl
