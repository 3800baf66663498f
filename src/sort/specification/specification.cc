#include "sort/specification/specification.h"

#include <sordef.h>

#include <map>
#include <utility>

#include "sort/specification/collating_clause.h"
#include "sort/specification/scanner.h"
#include "sort/specification/values.h"
#include "text/keywords.h"

namespace starlet::sort {
namespace {

class SpecificationParser {
 public:
  explicit SpecificationParser(std::string_view text) : scanner_(text) {}

  Specification Parse() && {
    while (!scanner_.at_end()) {
      scanner_.Expecting(SOR$_SPCIVS);
      // A stray word is taken, so that its own line is the one reported.
      if (scanner_.AtName()) scanner_.Name(), scanner_.Fail();
      scanner_.Expect('/');
      ReadQualifier(scanner_.Keyword(
          "CDD_PATH_NAME CHECK_SEQUENCE NOCHECK_SEQUENCE COLLATING_SEQUENCE CONDITION DATA "
          "DUPLICATES NODUPLICATES FIELD INCLUDE KEY OMIT PAD PROCESS STABLE NOSTABLE WORK_FILES"));
    }
    return std::move(result_);
  }

 private:
  void ReadQualifier(std::string_view name) {
    Plan& plan = result_.plan;
    const bool affirmed = !name.starts_with("NO");
    if (name.ends_with("STABLE")) return;  // Every sort is.
    if (name == "INCLUDE" || name == "OMIT") return ReadSelection(name == "INCLUDE");
    if (name.ends_with("CHECK_SEQUENCE")) {
      result_.checks_sequence = affirmed;
    } else if (name.ends_with("DUPLICATES")) {
      result_.keeps_duplicates = affirmed;
    } else if (name == "COLLATING_SEQUENCE") {
      Begin(SOR$_SPCIVC);
      ReadCollatingClause(scanner_, plan.sequence);
    } else if (name == "FIELD") {
      Begin(SOR$_SPCIVF);
      values_.DefineField();
    } else if (name == "CONDITION") {
      Begin(SOR$_SPCIVX);
      values_.DefineCondition(plan.conditions);
    } else if (name == "KEY") {
      Begin(SOR$_SPCIVK);
      ReadKey(keys_, plan.format);
    } else if (name == "DATA") {
      Begin(SOR$_SPCIVK);
      ReadData(data_size_, plan.format);
    } else if (name == "PAD") {
      Begin(SOR$_SPCIVS);
      const std::string pad = scanner_.Characters();
      scanner_.Require(pad.size() == 1);
      plan.pad = pad[0];
    } else if (name == "PROCESS") {
      Begin(SOR$_SPCIVP);
      result_.process = Process(MatchKeyword(kProcessNames, scanner_.Keyword(kProcessNames)).index);
    } else if (name == "WORK_FILES") {
      Begin(SOR$_SPCIVS);
      scanner_.List([&] { result_.work_devices.push_back(scanner_.Characters()); });
    } else {
      scanner_.Fail();  // There is no Common Data Dictionary.
    }
  }

  void Begin(std::uint32_t complaint) {
    scanner_.Expecting(complaint);
    scanner_.ExpectEquals();
  }

  // `keys` are those that `format` has so far.
  void ReadKey(std::vector<NumberedKey>& keys, Format& format) {
    const bool enclosed = scanner_.Take('(');
    NumberedKey key{{values_.ReadChoice(ValueReader::Use::kKey)}};
    while (enclosed && scanner_.Take(',')) {
      const std::string_view word = scanner_.Keyword("ASCENDING DESCENDING NUMBER");
      if (word == "NUMBER") {
        scanner_.ExpectEquals();
        key.number = scanner_.Number();
      } else {
        key.key.descending = word == "DESCENDING";
      }
    }
    if (enclosed) scanner_.Expect(')');
    keys.push_back(std::move(key));
    std::optional<std::vector<Key>> ordered = ByPriority(keys);
    scanner_.Require(ordered && keys.size() <= kMostKeys);
    format.keys = *std::move(ordered);
  }

  // `size` is that of the data that `format` has so far.
  void ReadData(std::size_t& size, Format& format) {
    scanner_.List([&] {
      format.data.push_back(values_.ReadChoice(ValueReader::Use::kData));
      size += WidthOf(format.data.back(), 0);
      scanner_.Require(size <= kLongestField);
    });
  }

  void ReadSelection(bool includes) {
    scanner_.Expecting(SOR$_SPCIVI);
    Selection& selection = result_.plan.selections.emplace_back(Selection{includes});
    if (!scanner_.Take('=') && !scanner_.Take(':')) return;
    std::vector<NumberedKey> keys;
    std::size_t data_size = 0;
    scanner_.List([&] {
      const std::string_view word = scanner_.Keyword(includes ? "CONDITION KEY DATA" : "CONDITION");
      scanner_.ExpectEquals();
      if (word == "KEY") return ReadKey(keys, selection.format);
      if (word == "DATA") return ReadData(data_size, selection.format);
      scanner_.Require(!selection.condition);
      selection.condition = values_.ReadConditionName();
    });
  }

  Scanner scanner_;
  ValueReader values_{scanner_};
  std::vector<NumberedKey> keys_;
  std::size_t data_size_ = 0;
  Specification result_;
};

}  // namespace

Specification ParseSpecification(std::string_view text) {
  return SpecificationParser(text).Parse();
}

std::optional<std::vector<Key>> ByPriority(const std::vector<NumberedKey>& keys) {
  std::map<std::size_t, const Key*> by_number;
  std::size_t number = 0;
  for (const NumberedKey& key : keys) {
    number = key.number.value_or(number + 1);
    if (!by_number.emplace(number, &key.key).second) return std::nullopt;
  }
  std::vector<Key> ordered;
  ordered.reserve(keys.size());
  for (const auto& [unused, key] : by_number) ordered.push_back(*key);
  return ordered;
}

}  // namespace starlet::sort
