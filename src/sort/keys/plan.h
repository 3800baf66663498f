// Which records take part in a sort, what orders them, and what is kept of each.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "sort/keys/collation.h"
#include "sort/keys/field.h"

namespace starlet::sort {

// Both fields are text, or both are numbers.
struct Test {
  Field left;
  Field right;
  bool if_less;
  bool if_equal;
  bool if_greater;
};

// It holds if all the tests of any one member do.
using Condition = std::vector<std::vector<Test>>;

// Where a condition is in Plan::conditions.
enum class ConditionId : std::size_t {};

// The first of `cases` whose condition holds, or else `field`.
struct Choice {
  Field field;
  std::vector<std::pair<ConditionId, Field>> cases;
};

template <typename Visit>
void ForEachField(const Choice& choice, Visit visit) {
  visit(choice.field);
  for (const auto& [condition, field] : choice.cases) visit(field);
}

// The size of its largest field. The whole record counts as `longest`.
inline std::size_t WidthOf(const Choice& choice, std::size_t longest) {
  std::size_t width = 0;
  ForEachField(choice, [&](const Field& field) {
    width = std::max(width, field.size == Field::kWholeRecord ? longest : field.size);
  });
  return width;
}

struct Key {
  Choice value;
  bool descending = false;
};

struct Format {
  std::vector<Key> keys;     // By priority. With none, the key is the whole record.
  std::vector<Choice> data;  // With none, the record is kept as it is.
};

// An /INCLUDE or an /OMIT.
struct Selection {
  bool includes;
  std::optional<ConditionId> condition;
  Format format;  // What it leaves empty comes from the plan's.
};

struct Plan {
  Format format;
  std::vector<Condition> conditions;
  // The first that applies decides. If none does, the fate is the opposite of the last one's.
  std::vector<Selection> selections;
  CollatingSequence sequence;
  char pad = 0;
};

}  // namespace starlet::sort
