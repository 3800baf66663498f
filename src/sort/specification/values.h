// The fields and conditions that a specification names, and the values that are made of them.
#pragma once

#include <map>
#include <string>
#include <variant>
#include <vector>

#include "sort/keys/plan.h"
#include "sort/specification/scanner.h"

namespace starlet::sort {

class ValueReader {
 public:
  explicit ValueReader(Scanner& scanner) : scanner_(scanner) {}

  // The values of /FIELD and /CONDITION.
  void DefineField();
  void DefineCondition(std::vector<Condition>& conditions);

  ConditionId ReadConditionName();

  // A field, a constant, or IF condition THEN value ELSE one of these.
  enum class Use { kKey, kData };
  Choice ReadChoice(Use use);

 private:
  using Operand = std::variant<Field, Literal>;

  Operand ReadOperand();
  Test ReadTest();
  Field AsText(const Operand& operand) const;
  Field AsNumber(const Operand& operand) const;
  Field StoredAs(const Operand& operand, Field model) const;

  Scanner& scanner_;
  std::map<std::string, Field> fields_;
  std::map<std::string, ConditionId> conditions_;
};

}  // namespace starlet::sort
