// Expressions, calls of lexical functions, and the substitution of symbols into a command.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "dcl/language/scanner.h"
#include "dcl/language/symbols.h"

namespace starlet::dcl {

// The arguments of a lexical function. One that was left out reads as "", or 0.
class Arguments {
 public:
  void Add(std::optional<Value> value) { values_.push_back(std::move(value)); }
  std::size_t size() const { return values_.size(); }
  bool Has(std::size_t i) const { return i < values_.size() && values_[i].has_value(); }
  Value operator[](std::size_t i) const {
    return i < values_.size() ? values_[i].value_or(Value()) : Value();
  }
  std::string String(std::size_t i) const { return (*this)[i].AsString(); }
  std::int32_t Integer(std::size_t i) const { return (*this)[i].AsInteger(); }

  // The one of `keywords` that the argument names, or the first if it is empty.
  std::string_view Keyword(std::size_t i, std::string_view keywords) const;

  // The items of an argument such as "TRIM, UPCASE".
  std::vector<std::string> List(std::size_t i) const;

 private:
  std::vector<std::optional<Value>> values_;
};

// A letter of `arguments` for each: V a value, v an optional one, S the name of a symbol.
struct Signature {
  std::string_view name;
  std::string_view arguments;
};

struct Lexical {
  Signature signature;
  std::function<Value(const Arguments&)> call;
};

// What the names in an expression mean.
class Names {
 public:
  virtual SymbolTable::Entry* FindSymbol(std::string_view name) = 0;
  virtual const std::vector<Lexical>& lexicals() const = 0;

 protected:
  ~Names() = default;
};

// Evaluates the expression at `scanner`, and stops at the first thing that cannot continue it.
Value Evaluate(Scanner& scanner, Names& names);

// Evaluates `text`, which must hold one expression and no more.
Value EvaluateAll(std::string_view text, Names& names);

// Replaces 'NAME', and ''NAME' within quotation marks.
std::string SubstituteApostrophes(std::string_view command, Names& names);

// Replaces &NAME, whose value keeps its case and stays one word.
std::string SubstituteAmpersands(std::string_view command, Names& names);

}  // namespace starlet::dcl
