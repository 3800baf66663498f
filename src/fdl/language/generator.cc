#include <algorithm>
#include <cstdint>
#include <utility>

#include "base/ascii.h"
#include "fdl/language/attribute.h"
#include "fdl/language/definition.h"
#include "text/calendar.h"
#include "text/keywords.h"

namespace starlet::fdl {
namespace {

constexpr std::size_t kNameColumns = 24;

// A control character could end the line, so it becomes a blank.
std::string Quoted(std::string_view text) {
  std::string quoted = "\"";
  for (const char c : text) quoted.append(c == '"' ? 2 : 1, IsControl(c) ? ' ' : c);
  return quoted + '"';
}

std::string ProtectionText(unsigned denied) {
  std::string text;
  for (std::string_view categories = kCategoryNames; !categories.empty();) {
    text += text.empty() ? "(" : ", ";
    text += Downcase(TakeKeyword(categories)) + ':';
    for (const char letter : kAccessLetters) {
      if ((denied & 1) == 0) text += letter;
      denied >>= 1;
    }
  }
  return text + ')';
}

class DefinitionWriter {
 public:
  DefinitionWriter(const Definition& definition, bool run_time_too)
      : definition_(definition), run_time_too_(run_time_too) {}

  // `name` is the file's or the key's.
  void Section(Primary primary, const void* block, std::string_view name = {},
               std::optional<std::size_t> number = {}) {
    std::string heading(KeywordAt(kPrimaryNames, static_cast<std::size_t>(primary)));
    if (number) heading += ' ' + std::to_string(*number);
    bool begun = false;
    bool segment_is_empty = false;
    for (const Attribute& row : Attributes()) {
      if (row.primary != primary) continue;
      const std::string_view attribute = row.name;
      if (attribute.starts_with("SEG")) {
        if (attribute.ends_with("LENGTH")) segment_is_empty = row.In(block) == 0;
        if (segment_is_empty) continue;
      }
      const std::string value = ValueOf(row, block, name);
      if (value.empty()) continue;
      if (!std::exchange(begun, true)) {
        if (!lines_.empty()) lines_.emplace_back();
        lines_.push_back(heading);
      }
      std::string line = '\t' + std::string(attribute);
      line.resize(1 + kNameColumns, ' ');
      lines_.push_back(line + value);
    }
  }

  std::vector<std::string> lines() && { return std::move(lines_); }

 private:
  // Empty if it is not shown.
  std::string ValueOf(const Attribute& row, const void* block, std::string_view name) const {
    if (row.shown == Shown::kNever || (row.shown == Shown::kAtRunTime && !run_time_too_)) return {};
    if (row.kind == Kind::kDefaultName) name = definition_.default_name;
    if (row.kind == Kind::kName || row.kind == Kind::kDefaultName) {
      return name.empty() ? "" : Quoted(name);
    }
    const std::uint64_t value = row.In(block);
    if (value == 0 && row.shown == Shown::kUnlessZero) return {};
    switch (row.kind) {
      case Kind::kSwitch:
      case Kind::kInverseSwitch:
        return (value != 0) == (row.kind == Kind::kSwitch) ? "yes" : "no";
      case Kind::kNumber:
      case Kind::kCharacter:
        return std::to_string(static_cast<std::uint32_t>(value));
      case Kind::kTime:
        return Quoted(FormatTime(static_cast<Time>(value)).value_or(""));
      case Kind::kProtection:
        return definition_.protection ? ProtectionText(definition_.protection->xab$w_pro) : "";
      default: {
        const Choices choices = ChoicesOf(row.kind);
        const auto choice = std::ranges::find(choices.values, value);
        return Downcase(KeywordAt(choices.names, choice - choices.values.begin()));
      }
    }
  }

  const Definition& definition_;
  const bool run_time_too_;
  std::vector<std::string> lines_;
};

}  // namespace

std::vector<std::string> Generate(const Definition& definition, bool run_time_too) {
  DefinitionWriter writer(definition, run_time_too);
  writer.Section(Primary::kFile, &definition.fab, definition.name);
  if (definition.dates) writer.Section(Primary::kDate, &*definition.dates);
  for (const Primary primary : {Primary::kRecord, Primary::kAccess, Primary::kSharing}) {
    writer.Section(primary, &definition.fab);
  }
  writer.Section(Primary::kConnect, &definition.rab);
  for (const XABALL& area : definition.areas) {
    writer.Section(Primary::kArea, &area, {}, area.xab$b_aid);
  }
  for (const KeyDefinition& key : definition.keys) {
    writer.Section(Primary::kKey, &key.xab, key.name, key.xab.xab$b_ref);
  }
  return std::move(writer).lines();
}

std::string AsString(const std::vector<std::string>& lines) {
  std::string text;
  for (const std::string& line : lines) {
    std::string_view rest = TrimBlanks(line);
    if (rest.empty()) continue;
    text += TakeKeyword(rest);
    if (!rest.empty()) text.append(" ").append(TrimBlanks(rest));
    text += ';';
  }
  return text;
}

}  // namespace starlet::fdl
