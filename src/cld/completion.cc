#include "cld/completion.h"

#include <algorithm>

#include "cld/scanner.h"

namespace starlet::cld {
namespace {

// A keyword that needs a value comes with its equals sign.
void AddNames(const Entities* entities, bool as_keywords, std::vector<std::string>& names) {
  if (entities == nullptr) return;
  for (const Entity& entity : *entities) {
    names.push_back(entity.name + (as_keywords && entity.required ? "=" : ""));
    if (entity.negatable) names.push_back("NO" + entity.name);
  }
}

// What may stand after `before`, which ends where a name starts.
std::vector<std::string> NamesAfter(std::string_view before, const CommandTable& table) {
  std::vector<std::string> names;
  if (before.empty()) {
    for (const std::string_view name : table.Listed()) names.emplace_back(FirstWord(name));
    return names;
  }
  const bool after_verb = before.find_first_of(" /") == before.size() - 1;
  const std::size_t slash = before.rfind('/');
  for (const std::string_view name : CommandsNamed(before, table)) {
    const std::string_view second = name.substr(FirstWord(name).size());
    const Syntax& verb = *table.Find(name)->verb;
    if (after_verb && second.starts_with(before.back())) {
      names.emplace_back(FirstWord(second.substr(1)));
    } else if (before.ends_with('/')) {
      AddNames(&*verb.qualifiers, /*as_keywords=*/false, names);
    } else if (slash != std::string_view::npos && !IsBlank(before.back())) {
      const std::string word = Scanner(before.substr(slash + 1)).Name();
      for (const Candidate& qualifier : CandidatesFor(word, *verb.qualifiers)) {
        AddNames(qualifier.entity->keywords, /*as_keywords=*/true, names);
      }
    } else if (after_verb && second.empty() && !verb.parameters->empty()) {
      AddNames(verb.parameters->front().keywords, /*as_keywords=*/true, names);
    }
  }
  return names;
}

}  // namespace

CommandTable::Names CommandsNamed(std::string_view line, const CommandTable& table) {
  Scanner scanner(line);
  const std::string first = scanner.Accept("@") ? "@" : scanner.Name();
  scanner.Accept("/");
  const std::string second = scanner.Name();

  const CommandTable::Names verbs = table.Expand("", first);
  CommandTable::Names by_verb, by_both;
  for (const std::string_view name : table.Listed(first)) {
    const std::string_view verb = FirstWord(name);
    if (std::find(verbs.begin(), verbs.end(), verb) == verbs.end()) continue;
    by_verb.push_back(name);
    if (!second.empty() && name != verb && name.substr(verb.size() + 1).starts_with(second)) {
      by_both.push_back(name);
    }
  }
  return by_both.empty() ? by_verb : by_both;
}

std::vector<std::string> Completions(std::string_view line, const CommandTable& table) {
  Scanner scanner(line);
  scanner.Accept("$");
  scanner.SkipBlanks();
  std::string_view before = scanner.rest();
  while (!before.empty() && IsNameCharacter(before.back())) before.remove_suffix(1);
  const std::string word = Upcase(scanner.rest().substr(before.size()));

  std::vector<std::string> names = NamesAfter(before, table);
  std::erase_if(names, [&](const std::string& name) { return !name.starts_with(word); });
  std::sort(names.begin(), names.end());
  names.erase(std::unique(names.begin(), names.end()), names.end());
  return names;
}

}  // namespace starlet::cld
