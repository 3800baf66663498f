// What a command definition file says, and the parts into which it divides a command.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace starlet::cld {

inline constexpr std::size_t kMostParameters = 8;
inline constexpr std::size_t kLongestPath = 8;  // In names.

struct Entity;
struct Syntax;

// A value, or one mention of a qualifier or a keyword.
struct Item {
  std::string text = {};           // A keyword's is in full, with its values.
  const Entity* entity = nullptr;  // The qualifier or keyword.
  bool negated = false;
  bool joins_next = false;            // A plus sign follows.
  std::vector<Item> values = {};      // Of the qualifier or keyword.
  std::vector<Item> qualifiers = {};  // The local ones that follow a parameter's value.
};

enum class ValueType : std::uint8_t {
  kText,
  kKeyword,
  kAcl,
  kDateTime,
  kDeltaTime,
  kExpression,
  kFile,
  kNumber,
  kParenthesized,
  kQuotedString,
  kRestOfLine,
  kUic,
};

enum class Placement : std::uint8_t { kGlobal, kLocal, kPositional };

using Entities = std::vector<Entity>;

// A parameter, a qualifier or a keyword.
struct Entity {
  std::string name;
  std::string label = {};  // The name, unless LABEL says otherwise.
  std::string prompt = {};
  std::string description = {};
  int line = 0;
  bool by_default = false;
  bool by_default_in_batch = false;
  bool negatable = false;
  bool assigned = false;  // A parameter that may follow an equals sign.
  Placement placement = Placement::kGlobal;
  std::string syntax_name = {};
  const Syntax* syntax = nullptr;

  // The VALUE clause.
  bool takes_value = false;
  bool required = false;
  bool list = false;
  bool concatenates = false;
  ValueType type = ValueType::kText;
  std::string type_name = {};
  const Entities* keywords = nullptr;
  std::vector<Item> defaults = {};
};

// An expression of DISALLOW.
struct Rule {
  enum class Kind : std::uint8_t { kPresent, kNegated, kNot, kAnd, kOr, kAnyTwo };

  Kind kind;
  std::vector<Rule> operands = {};
  std::string path = {};
  int line = 0;
  bool defined_elsewhere = false;  // The path started with <definition>.
};

// A DEFINE VERB or a DEFINE SYNTAX. What the latter does not say stays as it was.
struct Syntax {
  std::string name;
  std::string description = {};
  int line = 0;
  std::vector<std::string> synonyms = {};
  std::string image = {};
  std::string routine = {};
  std::optional<Entities> parameters = {};
  std::optional<Entities> qualifiers = {};
  std::optional<std::vector<Rule>> disallows = {};

  // CLIFLAGS.
  bool wins_abbreviations = false;
  bool foreign = false;
  bool keeps_status = false;
  bool obsolete = false;
};

// One file. Its parts point to each other, so it stays where it is made.
struct Module {
  Module() = default;
  Module(const Module&) = delete;
  Module& operator=(const Module&) = delete;

  std::string file;
  std::string text;
  std::string name;
  std::string ident;
  std::map<std::string, Syntax> verbs;
  std::map<std::string, Syntax> syntaxes;
  std::map<std::string, Entities> types;
  std::vector<std::string> routines;  // Each once, in the order of their first mention.
};

// The entities that a path names, from a parameter or a qualifier down. Empty if there are none.
std::vector<const Entity*> Follow(std::string_view path, const Entities& parameters,
                                  const Entities& qualifiers);

// A qualifier or a keyword that a word could stand for.
struct Candidate {
  const Entity* entity;
  bool negated;
};

std::vector<Candidate> CandidatesFor(std::string_view word, const Entities& entities);

}  // namespace starlet::cld
