// The commands that can be typed, by their names: "RUN", "SET PROCESS", "START/CPU".
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cld/definitions.h"
#include "cld/source.h"

namespace starlet::cld {

struct Definition {
  std::shared_ptr<const Module> module;
  const Syntax* verb;
  bool is_own;  // One of Starlet's, and not a program's.
};

class CommandTable {
 public:
  using Names = std::vector<std::string_view>;

  CommandTable() = default;
  explicit CommandTable(Sources own) { Add(own); }

  // Starlet's own files, each of which is read when one of its verbs is first used. Until then only
  // the words "DEFINE VERB " that start a line, and "SYNONYM ", are looked for.
  void Add(Sources own);

  // A program's verbs, each of which replaces all that its name stood for.
  void Add(const std::shared_ptr<const Module>& module);

  // A command that is not here, but that counts when an abbreviation is judged.
  void Reserve(std::string name) { entries_.try_emplace(std::move(name)); }

  // Removes a verb, with its options and variants. False if there is no such verb.
  bool Remove(const std::string& verb);

  // The words that follow `prefix` in the commands' names, and that `word` abbreviates: verbs for
  // "", options for "SET " and variants for "START/". Several names for one command count as one.
  Names Expand(std::string_view prefix, std::string_view word) const;
  bool HasAny(std::string_view prefix) const;

  // The commands, as HELP lists them, that start with `prefix`.
  Names Listed(std::string_view prefix = {}) const;

  // Nothing for a name that is only reserved, or not even that.
  std::optional<Definition> Find(std::string_view name) const;

 private:
  struct File {
    Source source;
    std::shared_ptr<const Module> module;
  };

  struct Entry {
    std::shared_ptr<File> file;
    std::string verb;  // Not the entry's own name, if that is a synonym.
    bool wins_abbreviations = false;
  };

  std::map<std::string, Entry, std::less<>> entries_;
};

// The first word of a command's name, or of the rest of one.
constexpr std::string_view FirstWord(std::string_view name) {
  return name.substr(0, name.find_first_of(" /"));
}

// `kind` is "command" or "function".
[[noreturn]] void FailAsAbsent(const std::string& name, std::string_view kind);

}  // namespace starlet::cld
