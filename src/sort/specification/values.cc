#include "sort/specification/values.h"

#include <sordef.h>

#include <optional>
#include <utility>

#include "sort/keys/number.h"
#include "text/keywords.h"

namespace starlet::sort {
namespace {

constexpr std::size_t kMostFields = 255;

std::optional<std::string> EncodeLiteral(const Literal& literal, const Field& model) {
  return EncodeInteger(literal.text, literal.radix == 0 ? 10 : literal.radix, model);
}

// In the fewest bytes that will hold it.
std::optional<Field> ShortestInteger(const Literal& literal, Type type) {
  for (Field field{type, 0, 1}; field.size <= 16; ++field.size) {
    field.constant = EncodeLiteral(literal, field);
    if (field.constant) return field;
  }
  return std::nullopt;
}

}  // namespace

// A number with a radix operator stands for its bytes, and any other for its digits.
Field ValueReader::AsText(const Operand& operand) const {
  if (const Field* field = std::get_if<Field>(&operand)) return *field;
  const auto& literal = std::get<Literal>(operand);
  std::string text = literal.text;
  if (literal.radix != 0) {
    const std::optional<Field> integer = ShortestInteger(literal, Type::kUnsigned);
    scanner_.Require(integer.has_value());
    text = *integer->constant;
  }
  scanner_.Require(!text.empty() && text.size() <= kLongestField);
  return {Type::kCharacter, 0, text.size(), text};
}

Field ValueReader::AsNumber(const Operand& operand) const {
  if (const Field* field = std::get_if<Field>(&operand)) return *field;
  const std::optional<Field> integer = ShortestInteger(std::get<Literal>(operand), Type::kSigned);
  scanner_.Require(integer.has_value());
  return *integer;
}

Field ValueReader::StoredAs(const Operand& operand, Field model) const {
  if (const Field* field = std::get_if<Field>(&operand)) return *field;
  model.constant = IsText(model.type) ? AsText(operand).constant
                                      : EncodeLiteral(std::get<Literal>(operand), model);
  scanner_.Require(model.constant && model.constant->size() <= model.size);
  return model;
}

void ValueReader::DefineField() {
  std::string name;
  std::size_t position = 0;
  std::size_t size = 0;
  std::size_t digits = 0;
  std::optional<Literal> value;
  TypeWords words;
  scanner_.List([&] {
    const std::string_view word =
        scanner_.Keyword("NAME POSITION SIZE DIGITS VALUE " STARLET_SORT_TYPE_WORDS);
    if (!scanner_.Take('=') && !scanner_.Take(':')) {
      scanner_.Require(MatchKeyword(TypeWords::kAll, word).keyword == word);
      words.Add(word);
    } else if (word == "NAME") {
      name = scanner_.Name();
    } else if (word == "VALUE") {
      value = scanner_.Constant();
    } else {
      scanner_.Require(word == "POSITION" || word == "SIZE" || word == "DIGITS");
      (word == "POSITION" ? position : word == "SIZE" ? size : digits) = scanner_.Number();
    }
  });
  const std::optional<Type> type = words.Resolve();
  if (!type) scanner_.Fail(Status{SOR$_SPCIVD});
  scanner_.Require(!name.empty() && (position != 0) != value.has_value() &&
                   (digits == 0 || IsDecimal(*type)) && fields_.size() < kMostFields);

  // SIZE counts bytes here, even for a decimal.
  if (size == 0 && value && IsText(*type)) size = AsText(*value).size;
  std::size_t length = digits != 0 ? digits : size;
  if (digits == 0 && size != 0 && HasSeparateSign(*type)) --length;
  if (digits == 0 && size != 0 && *type == Type::kPacked) length = 2 * size - 1;
  const Result<Field> field = MakeField(*type, value ? 0 : position - 1, length);
  scanner_.Require(field.ok() && (size == 0 || size == field->size));
  scanner_.Require(fields_.emplace(name, value ? StoredAs(*value, *field) : *field).second);
}

ValueReader::Operand ValueReader::ReadOperand() {
  if (!scanner_.AtName()) return scanner_.Constant();
  const auto field = fields_.find(scanner_.Name());
  scanner_.Require(field != fields_.end());
  return field->second;
}

Test ValueReader::ReadTest() {
  scanner_.Require(scanner_.AtName());
  const Field left = std::get<Field>(ReadOperand());
  const std::string_view relation = scanner_.Keyword("EQ NE GT GE LT LE");
  const Field right = IsText(left.type) ? AsText(ReadOperand()) : AsNumber(ReadOperand());
  scanner_.Require(IsText(left.type) == IsText(right.type));
  return {.left = left,
          .right = right,
          .if_less = relation == "NE" || relation[0] == 'L',
          .if_equal = relation == "EQ" || relation == "GE" || relation == "LE",
          .if_greater = relation == "NE" || relation[0] == 'G'};
}

void ValueReader::DefineCondition(std::vector<Condition>& conditions) {
  std::string name;
  Condition condition;
  scanner_.List([&] {
    const std::string_view word = scanner_.Keyword("NAME TEST");
    scanner_.ExpectEquals();
    if (word == "NAME") {
      name = scanner_.Name();
      return;
    }
    scanner_.Require(condition.empty() && scanner_.Take('('));
    do {
      condition.emplace_back();
      do condition.back().push_back(ReadTest());
      while (scanner_.TakeWord("AND"));
    } while (scanner_.TakeWord("OR"));
    scanner_.Expect(')');
  });
  scanner_.Require(!name.empty() && !condition.empty() &&
                   conditions_.emplace(name, ConditionId{conditions.size()}).second);
  conditions.push_back(std::move(condition));
}

ConditionId ValueReader::ReadConditionName() {
  const auto condition = conditions_.find(scanner_.Name());
  scanner_.Require(condition != conditions_.end());
  return condition->second;
}

Choice ValueReader::ReadChoice(Use use) {
  std::vector<ConditionId> conditions;
  std::vector<Operand> operands;
  while (scanner_.TakeWord("IF")) {
    conditions.push_back(ReadConditionName());
    scanner_.Require(scanner_.TakeWord("THEN"));
    operands.push_back(ReadOperand());
    scanner_.Require(scanner_.TakeWord("ELSE"));
  }
  operands.push_back(ReadOperand());

  // A constant takes after a field that it stands beside.
  const Field* model = nullptr;
  bool any_quoted = false;
  for (const Operand& operand : operands) {
    if (model == nullptr) model = std::get_if<Field>(&operand);
    if (const auto* literal = std::get_if<Literal>(&operand)) any_quoted |= literal->is_quoted;
  }
  const auto field_of = [&](const Operand& operand) {
    if (model != nullptr ? IsText(model->type) : any_quoted) return AsText(operand);
    if (use == Use::kKey) return AsNumber(operand);
    const auto* literal = std::get_if<Literal>(&operand);
    const bool is_text = model == nullptr || (literal != nullptr && literal->is_quoted);
    return is_text ? AsText(operand) : StoredAs(operand, *model);
  };
  Choice choice{field_of(operands.back())};
  for (std::size_t i = 0; i < conditions.size(); ++i) {
    const Field& field = choice.cases.emplace_back(conditions[i], field_of(operands[i])).second;
    scanner_.Require(use == Use::kData || IsText(field.type) == IsText(choice.field.type));
  }
  return choice;
}

}  // namespace starlet::sort
