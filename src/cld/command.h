// A command that fits its definition: what DCL's verbs, the utilities and the cli$ routines ask.
//
// A `path` names a qualifier, a parameter or a keyword by its label, or by its name if it has none,
// in upper case: "OUTPUT", "P1", "KEY.POSITION". The start of a keyword's path may be left off. A
// path that the command does not define is absent.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "cld/definitions.h"
#include "cld/failure.h"

namespace starlet::cld {

struct Parse;

enum class Presence { kAbsent, kDefaulted, kPresent, kNegated, kLocallyPresent, kLocallyNegated };

// Cheap to copy. Each() and Items() give narrower views of the same command.
class Command {
 public:
  using Values = std::vector<std::string>;

  explicit Command(std::shared_ptr<const Parse> parse) : parse_(std::move(parse)) {}

  const std::string& name() const;    // "SORT", "SET PROCESS" or "CREATE/FDL".
  const std::string& syntax() const;  // The name of the DEFINE SYNTAX in force, or else name().
  const std::string& line() const;    // All of it, tidied, with the answers to any prompts.
  const Parse& parse() const { return *parse_; }

  // Parameters count from 0. One that was left out has its DEFAULT value, or is empty.
  bool HasParameter(std::size_t i) const { return !Parameters(i).empty(); }
  std::string Parameter(std::size_t i) const;
  Values Parameters(std::size_t i) const;

  // A view for each value of a parameter. In it that value is the parameter's only one, and the
  // LOCAL and POSITIONAL qualifiers that follow the value override those that follow the verb.
  std::vector<Command> Items(std::size_t i) const;
  bool JoinsNext() const;  // In such a view: a plus sign follows, and not a comma or nothing.
  bool HasLocalQualifiers() const;

  // Where a qualifier is repeated, the last mention counts.
  bool Has(std::string_view path) const;       // Given, or there by DEFAULT.
  bool Negates(std::string_view path) const;   // Given with NO.
  bool Mentions(std::string_view path) const;  // Given, either way.
  Presence PresenceOf(std::string_view path) const;
  bool Defines(std::string_view path) const;
  std::size_t QualifierCount() const;  // How many different ones are mentioned.

  // The values given, or else the DEFAULT ones. Letters are in upper case outside quotation marks,
  // but for a file's. A keyword is in full, as "NOW", "NOIMAGE" or "STATE=ON".
  Values List(std::string_view path) const;
  std::string Text(std::string_view path) const;  // The first, or empty.

  // The first value as ParseNumber reads it, or `otherwise` if there is none.
  std::uint32_t Number(std::string_view path, std::uint32_t otherwise = 0, std::uint32_t lowest = 0,
                       std::uint32_t highest = INT32_MAX) const;

  // A view for each time that a qualifier is given, since it was last negated:
  //   for (const Command& key : command.Each("KEY")) key.Number("KEY.POSITION");
  std::vector<Command> Each(std::string_view qualifier) const;

  // Fails with CONFLICT if more than one of `paths` is mentioned.
  void AllowOneOf(std::initializer_list<std::string_view> paths) const;

  // What a path leads to.
  struct Found {
    const Entity* entity = nullptr;
    Presence presence = Presence::kAbsent;
    std::span<const Item> values = {};
    std::optional<std::size_t> parameter = {};  // Which it is, if it is one.
  };
  Found Find(std::string_view path) const;

 private:
  Found FindParameter(std::size_t i) const;
  Found FindQualifier(const Entity& qualifier) const;

  std::shared_ptr<const Parse> parse_;
  const Item* item_ = nullptr;     // The value that Items() has chosen,
  std::size_t parameter_ = 0;      // of this parameter.
  const Item* mention_ = nullptr;  // The qualifier that Each() has chosen.
};

// A value that must be a whole number in a range. Fails with NUMBER or IVVALU.
std::uint32_t ParseNumber(std::string_view text, std::uint32_t lowest = 0,
                          std::uint32_t highest = INT32_MAX);

}  // namespace starlet::cld
