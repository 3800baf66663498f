#include "sort/keys/shaper.h"

#include <sordef.h>

#include <algorithm>

#include "sort/engine/item.h"
#include "sort/keys/number.h"

namespace starlet::sort {
namespace {

void Complete(Plan& plan) {
  if (plan.selections.empty() || plan.selections.back().condition) {
    plan.selections.push_back({plan.selections.empty() || !plan.selections.back().includes});
  }
  if (plan.format.keys.empty()) plan.format.keys.emplace_back();
  for (Selection& selection : plan.selections) {
    if (!selection.includes) continue;
    if (selection.format.keys.empty()) selection.format.keys = plan.format.keys;
    if (selection.format.data.empty()) selection.format.data = plan.format.data;
  }
}

}  // namespace

Result<Shaper> Shaper::Make(Plan plan) {
  Complete(plan);
  Collation collation = TRY(Collation::Make(plan.sequence, plan.pad));
  Shaper shaper(std::move(plan), std::move(collation));
  TRY(shaper.FindColumns());
  return shaper;
}

Status Shaper::FindColumns() {
  std::vector<bool> is_text;
  bool consistent = true;
  bool plain = collation_.is_plain();
  for (const Selection& selection : plan_.selections) {
    for (std::size_t i = 0; i < selection.format.keys.size(); ++i) {
      const Key& key = selection.format.keys[i];
      if (i == columns_.size()) {
        columns_.emplace_back();
        is_text.push_back(IsText(key.value.field.type));
      }
      Column& column = columns_[i];
      column.width = std::max(column.width, WidthOf(key.value, Field::kWholeRecord));
      (key.descending ? column.descends : column.ascends) = true;
      ForEachField(key.value, [&](const Field& field) {
        if (IsText(field.type) != is_text[i]) consistent = false;
        if (field.offset != 0 || field.constant || field.size != column.width) plain = false;
      });
      if (plain_prefix_.value_or(column.width) != column.width) plain = false;
      plain_prefix_ = column.width;
      if (i > 0 || key.descending || !is_text[i]) plain = false;
    }
  }
  if (!plain) plain_prefix_.reset();
  for (Column& column : columns_) {
    // The whole record has no width, so nothing can follow it.
    if (column.width == Field::kWholeRecord && (columns_.size() > 1 || column.descends)) {
      consistent = false;
    }
  }
  if (!consistent) return Status{SOR$_KEYAMBINC};
  if (!columns_.empty() && columns_[0].width == Field::kWholeRecord) columns_[0].width = 0;
  return kNormal;
}

const Format* Shaper::Select(std::string_view record) {
  for (const Selection& selection : plan_.selections) {
    if (selection.condition && !Holds(*selection.condition, record)) continue;
    return selection.includes ? &selection.format : nullptr;
  }
  return nullptr;
}

bool Shaper::Holds(ConditionId id, std::string_view record) {
  return std::ranges::any_of(plan_.conditions[static_cast<std::size_t>(id)], [&](const auto& all) {
    return std::ranges::all_of(all, [&](const Test& test) { return Passes(test, record); });
  });
}

bool Shaper::Passes(const Test& test, std::string_view record) {
  const std::size_t width = std::max(test.left.size, test.right.size);
  left_.clear();
  right_.clear();
  AppendField(test.left, record, width, left_);
  AppendField(test.right, record, width, right_);
  const int order = CompareKeys(left_, right_);
  return order < 0 ? test.if_less : order == 0 ? test.if_equal : test.if_greater;
}

const Field& Shaper::Choose(const Choice& choice, std::string_view record) {
  for (const auto& [condition, field] : choice.cases) {
    if (Holds(condition, record)) return field;
  }
  return choice.field;
}

void Shaper::AppendField(const Field& field, std::string_view record, std::size_t width,
                         std::string& key) const {
  const std::string_view bytes = field.In(record);
  if (field.type == Type::kCharacter) {
    collation_.Append(bytes, width, key);
  } else if (field.type == Type::kBytes) {
    key.append(bytes).append(width - bytes.size(), plan_.pad);
  } else {
    AppendNumber(field, bytes, width, key);
  }
}

std::string_view Shaper::KeyOf(const Format& format, std::string_view record) {
  if (plain_prefix_) return record.substr(0, *plain_prefix_);
  key_.clear();
  for (std::size_t i = 0; i < format.keys.size(); ++i) {
    const Key& key = format.keys[i];
    const Column& column = columns_[i];
    // Where formats differ, what descends comes first, as negative numbers do.
    if (column.ascends && column.descends) key_ += key.descending ? '\0' : '\1';
    const std::size_t start = key_.size();
    AppendField(Choose(key.value, record), record, column.width, key_);
    if (!key.descending) continue;
    for (std::size_t at = start; at < key_.size(); ++at) key_[at] = static_cast<char>(~key_[at]);
  }
  return std::string_view(key_).substr(0, key_.find_last_not_of('\0') + 1);
}

void Shaper::CopyChoice(const Choice& choice, std::string_view record) {
  const std::string_view bytes = Choose(choice, record).In(record);
  data_.append(bytes).append(WidthOf(choice, bytes.size()) - bytes.size(), plan_.pad);
}

std::string_view Shaper::DataOf(const Format& format, std::string_view record) {
  if (format.data.empty()) return record;
  data_.clear();
  for (const Choice& choice : format.data) CopyChoice(choice, record);
  return data_;
}

std::string_view Shaper::KeyFieldsOf(const Format& format, std::string_view record) {
  data_.clear();
  for (const Key& key : format.keys) CopyChoice(key.value, record);
  return data_;
}

std::size_t Shaper::LongestData(std::size_t longest) const {
  std::size_t most = 0;
  for (const Selection& selection : plan_.selections) {
    std::size_t size = selection.includes && selection.format.data.empty() ? longest : 0;
    for (const Choice& choice : selection.format.data) size += WidthOf(choice, longest);
    most = std::max(most, size);
  }
  return most;
}

std::size_t Shaper::LongestKeyFields(std::size_t longest) const {
  std::size_t most = 0;
  for (const Selection& selection : plan_.selections) {
    std::size_t size = 0;
    for (const Key& key : selection.format.keys) size += WidthOf(key.value, longest);
    most = std::max(most, size);
  }
  return most;
}

}  // namespace starlet::sort
