// What can be known of DCL's symbols at a place in a procedure that is not being run.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "dcl/language/expression.h"
#include "model/architecture.h"

namespace starlet::check {

enum class Confidence {
  kUnknown,
  kLikely,  // It is so when the procedure is given no parameters and nothing fails.
  kCertain,
};

struct Belief {
  dcl::Value value;
  Confidence confidence = Confidence::kUnknown;
};

struct Knowledge {
  // Takes in what holds on another way to the same place. Returns whether that changed anything.
  bool Join(const Knowledge& other);
  void DoubtAll();

  std::map<std::string, Belief, std::less<>> symbols;
  bool is_likely = true;  // Whether the place is reached in the likely case.
};

// Evaluates with DCL's own expressions.
class Reasoner final : private dcl::Names {
 public:
  // `pure` are the lexical functions that depend on their arguments alone.
  Reasoner(const std::vector<dcl::Lexical>& pure, const Architecture& architecture);
  Reasoner(const Reasoner&) = delete;

  Belief Evaluate(std::string_view expression, const Knowledge& knowledge);
  // The command, with its symbols substituted, or as much of it as can be.
  Belief Substitute(std::string_view command, const Knowledge& knowledge);

 private:
  dcl::SymbolTable::Entry* FindSymbol(std::string_view name) override;
  const std::vector<dcl::Lexical>& lexicals() const override { return lexicals_; }
  dcl::Value Held(dcl::Value value, Confidence confidence);

  std::vector<dcl::Lexical> lexicals_;
  const Knowledge* knowledge_ = nullptr;
  Confidence confidence_ = Confidence::kCertain;
  std::optional<dcl::SymbolTable::Entry> found_;
};

}  // namespace starlet::check
