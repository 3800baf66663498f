// What a command may look like, and what one turned out to say.
#pragma once

#include <cstdint>
#include <functional>
#include <initializer_list>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "dcl/language/failure.h"

namespace starlet::dcl {

// The traits of a parameter or a qualifier.
enum Trait : unsigned {
  kRequired = 1 << 0,    // The parameter must be given; the qualifier must have a value.
  kOptional = 1 << 1,    // The parameter may be left out; the qualifier may have a value.
  kList = 1 << 2,        // There may be several values.
  kFile = 1 << 3,        // The value keeps its case, and may be a Linux path.
  kRestOfLine = 1 << 4,  // The parameter is all that follows, as typed.
  kAssigned = 1 << 5,    // The parameter follows an equals sign, as in SET PROMPT="> ".
  kNegatable = 1 << 6,   // The qualifier has a /NO form.
};

struct Element {
  std::string_view name;
  unsigned traits = 0;
  std::string_view keywords = {};  // If any, the values allowed. "COUNT=" takes a value itself.

  bool Is(unsigned trait) const { return (traits & trait) != 0; }
};

struct Syntax {
  std::string_view name;  // "RUN", "SET PROCESS" or "START/CPU".
  std::string_view summary;
  std::vector<Element> parameters = {};
  std::vector<Element> qualifiers = {};
};

// A command that fits its syntax. Qualifiers and keywords have their full names.
class Command {
 public:
  using Values = std::vector<std::string>;
  struct Setting {
    bool negated = false;
    Values values;
  };

  Command(std::vector<Values> parameters, std::map<std::string_view, Setting> qualifiers)
      : parameters_(std::move(parameters)), qualifiers_(std::move(qualifiers)) {}

  bool HasParameter(std::size_t i) const { return i < parameters_.size(); }
  Values Parameters(std::size_t i) const { return HasParameter(i) ? parameters_[i] : Values{}; }
  std::string Parameter(std::size_t i) const { return HasParameter(i) ? parameters_[i][0] : ""; }

  std::size_t QualifierCount() const { return qualifiers_.size(); }
  bool Mentions(std::string_view qualifier) const { return qualifiers_.contains(qualifier); }
  bool Has(std::string_view qualifier) const { return Mentions(qualifier) && !Negates(qualifier); }
  bool Negates(std::string_view qualifier) const;
  Values List(std::string_view qualifier) const;
  std::string Text(std::string_view qualifier) const;  // Empty if it has no value.

  // Fails with CONFLICT if more than one of `qualifiers` is mentioned.
  void AllowOneOf(std::initializer_list<std::string_view> qualifiers) const;

 private:
  std::vector<Values> parameters_;
  std::map<std::string_view, Setting> qualifiers_;
};

struct Verb {
  Syntax syntax;
  std::function<Outcome(const Command&)> run;
};

// A value that must be a whole number in a range. Fails with NUMBER or IVVALU.
std::uint32_t ParseNumber(std::string_view text, std::uint32_t lowest = 0,
                          std::uint32_t highest = INT32_MAX);

}  // namespace starlet::dcl
