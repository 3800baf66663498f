// Carries out a plan on each record.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/result.h"
#include "sort/keys/collation.h"
#include "sort/keys/plan.h"

namespace starlet::sort {

class Shaper {
 public:
  // SOR$_KEYAMBINC if a key could be text in one record and a number in another.
  static Result<Shaper> Make(Plan plan);

  // The format that applies to `record`. Null if it is omitted.
  const Format* Select(std::string_view record);

  // Each result lasts until the same function is next called, and while `record` does.
  std::string_view KeyOf(const Format& format, std::string_view record);
  std::string_view DataOf(const Format& format, std::string_view record);
  std::string_view KeyFieldsOf(const Format& format, std::string_view record);

  // What DataOf and KeyFieldsOf can give at most, for records of up to `longest` bytes.
  std::size_t LongestData(std::size_t longest) const;
  std::size_t LongestKeyFields(std::size_t longest) const;
  bool reformats() const { return LongestData(0) != 0; }

 private:
  // What all the formats' nth keys have in common.
  struct Column {
    std::size_t width = 0;
    bool ascends = false;
    bool descends = false;
  };

  Shaper(Plan plan, Collation collation)
      : plan_(std::move(plan)), collation_(std::move(collation)) {}

  Status FindColumns();
  bool Holds(ConditionId id, std::string_view record);
  bool Passes(const Test& test, std::string_view record);
  const Field& Choose(const Choice& choice, std::string_view record);
  void AppendField(const Field& field, std::string_view record, std::size_t width,
                   std::string& key) const;
  void CopyChoice(const Choice& choice, std::string_view record);

  Plan plan_;  // Its last selection has no condition, and each has its whole format.
  Collation collation_;
  std::vector<Column> columns_;
  std::optional<std::size_t> plain_prefix_;  // If the key is just so much of the record.
  std::string key_, data_, left_, right_;
};

}  // namespace starlet::sort
