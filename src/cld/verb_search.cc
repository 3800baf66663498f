#include "cld/verb_search.h"

#include <algorithm>
#include <utility>

#include "cld/command_text.h"

namespace starlet::cld {
namespace {

bool HasQualifier(std::string_view command, std::string_view word, const CommandTable& table) {
  const std::optional<Definition> definition = table.Find(command);
  return definition && !CandidatesFor(word, *definition->verb->qualifiers).empty();
}

}  // namespace

CommandTable::Names VerbsFor(std::string_view word, const CommandTable& table) {
  CommandTable::Names found = table.Expand("", word);
  return found.empty() ? table.Expand("", word.substr(0, kSignificantLetters)) : found;
}

bool HasForeignVerb(std::string_view line, const CommandTable& table) {
  const CommandTable::Names found = VerbsFor(Scanner(line).Name(), table);
  const std::optional<Definition> only = found.size() == 1 ? table.Find(found[0]) : std::nullopt;
  return only && only->verb->foreign;
}

std::string_view FindVariant(const std::string& verb, Scanner rest, const CommandTable& table) {
  const std::string prefix = verb + '/';
  const auto is_qualifier = [&](const std::string& word) {
    const CommandTable::Names variants = table.Listed(prefix);
    const auto has_it = [&](std::string_view command) {
      return HasQualifier(command, word, table);
    };
    return !table.Expand(prefix, word).empty() || has_it(verb) ||
           std::any_of(variants.begin(), variants.end(), has_it);
  };
  // The slashes of a Linux path, which starts a word or a value, start no qualifiers.
  const auto is_at_path = [&](char before) {
    const bool starts_value = before == '=' || before == '(' || before == ',';
    if (!StartsPath(rest.rest()) || !(starts_value || IsBlank(before))) return false;
    return starts_value || rest.Peek() == '.' ||
           IsAbsolutePath(Scanner(rest).TakeUntilBlank(), is_qualifier, /*is_last_chance=*/false);
  };
  for (char before = '\0'; !rest.rest().empty();) {
    const char c = rest.Peek();
    if (is_at_path(std::exchange(before, c))) {
      rest.TakeUntilBlank();
    } else if (c == '"') {
      rest.Quoted();
    } else if (rest.Take(1) == "/") {
      const std::string word = Scanner(rest).Name();
      const CommandTable::Names found = table.Expand(prefix, word);
      if (found.size() == 1 && !HasQualifier(verb, word, table)) return found.front();
    }
  }
  return {};
}

bool IsAbsolutePath(std::string_view word,
                    const std::function<bool(const std::string&)>& is_qualifier,
                    bool is_last_chance) {
  Scanner scanner(word.substr(1));
  if (!is_qualifier(scanner.Name())) return scanner.Peek() == '/' || is_last_chance;
  // No qualifier's name has a dot or a hyphen.
  const std::string_view names = word.substr(0, word.find_first_of("=:,+\"("));
  return scanner.Peek() == '/' && names.find_first_of(".-") != names.npos;
}

}  // namespace starlet::cld
