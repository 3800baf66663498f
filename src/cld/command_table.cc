#include "cld/command_table.h"

#include <algorithm>
#include <set>

#include "cld/definition_reader.h"

namespace starlet::cld {
namespace {

std::string CommandNameAt(std::string_view text) {
  Scanner scanner(text);
  return scanner.Peek() == '"' ? scanner.Quoted() : scanner.Name();
}

// The entries whose names start with `prefix`.
template <typename Map>
auto StartingWith(Map& map, std::string_view prefix) {
  const auto first = map.lower_bound(prefix);
  const auto other = [&](const auto& entry) { return !entry.first.starts_with(prefix); };
  return std::pair(first, std::find_if(first, map.end(), other));
}

}  // namespace

void CommandTable::Add(Sources own) {
  constexpr std::string_view kVerb = "DEFINE VERB ";
  constexpr std::string_view kSynonym = "SYNONYM ";
  for (const Source& source : own) {
    const auto file = std::make_shared<File>(File{source, nullptr});
    std::string verb;
    for (std::string_view rest = source.text; !rest.empty();) {
      std::string_view line = rest.substr(0, rest.find('\n'));
      rest.remove_prefix(std::min(line.size() + 1, rest.size()));
      if (TakePrefix(line, kVerb)) {
        verb = CommandNameAt(line);
        entries_[verb] = {file, verb};
      }
      for (std::size_t at = 0; (at = line.find(kSynonym)) != line.npos;) {
        if (line.find('!') < at) break;
        line.remove_prefix(at + kSynonym.size());
        entries_[CommandNameAt(line)] = {file, verb};
      }
    }
  }
}

void CommandTable::Add(const std::shared_ptr<const Module>& module) {
  const auto file = std::make_shared<File>(File{{}, module});
  for (const auto& [name, verb] : module->verbs) {
    Remove(name);
    entries_[name] = {file, name, verb.wins_abbreviations};
    for (const std::string& synonym : verb.synonyms) {
      Remove(synonym);
      entries_[synonym] = {file, name};
    }
  }
}

bool CommandTable::Remove(const std::string& verb) {
  const std::size_t before = entries_.size();
  entries_.erase(verb);
  for (const char separator : {' ', '/'}) {
    const auto [first, last] = StartingWith(entries_, verb + separator);
    entries_.erase(first, last);
  }
  return entries_.size() < before;
}

CommandTable::Names CommandTable::Expand(std::string_view prefix, std::string_view word) const {
  if (word.empty()) return {};
  Names words, winners;
  std::set<std::string_view> commands;
  for (auto [it, last] = StartingWith(entries_, std::string(prefix).append(word)); it != last;
       ++it) {
    const std::string_view name = it->first;
    const std::string_view next = FirstWord(name.substr(prefix.size()));
    if (next == word) return {next};
    if (it->second.wins_abbreviations) winners.push_back(next);
    const bool is_whole = prefix.size() + next.size() == name.size();
    const std::string_view command = is_whole && it->second.file != nullptr
                                         ? it->second.verb
                                         : name.substr(0, prefix.size() + next.size());
    if (commands.insert(command).second) words.push_back(next);
  }
  return winners.size() == 1 ? winners : words;
}

bool CommandTable::HasAny(std::string_view prefix) const {
  const auto first = entries_.lower_bound(prefix);
  return first != entries_.end() && first->first.starts_with(prefix);
}

// A synonym that only shortens its verb, or adds to it, is left out.
CommandTable::Names CommandTable::Listed(std::string_view prefix) const {
  Names names;
  for (auto [it, last] = StartingWith(entries_, prefix); it != last; ++it) {
    const auto& [name, entry] = *it;
    const bool is_alike = entry.verb.starts_with(name) || name.starts_with(entry.verb);
    if (entry.file != nullptr && (name == entry.verb || !is_alike)) names.push_back(name);
  }
  return names;
}

std::optional<Definition> CommandTable::Find(std::string_view name) const {
  const auto found = entries_.find(name);
  if (found == entries_.end() || found->second.file == nullptr) return std::nullopt;
  File& file = *found->second.file;
  if (file.module == nullptr) file.module = ReadDefinitions(file.source);
  return Definition{file.module, &file.module->verbs.at(found->second.verb),
                    /*is_own=*/!file.source.text.empty()};
}

void FailAsAbsent(const std::string& name, std::string_view kind) {
  throw Failure{.status = kUnsupported,
                .heading = "%DCL-E-ABSENT, " + name + " is an OpenVMS " + std::string(kind) +
                           " that Starlet does not have - see HELP"};
}

}  // namespace starlet::cld
