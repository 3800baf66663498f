#include <fdlmsgdef.h>

#include <algorithm>
#include <cstdint>
#include <set>
#include <utility>

#include "base/ascii.h"
#include "fdl/language/attribute.h"
#include "fdl/language/definition.h"
#include "text/calendar.h"
#include "text/diagnostic.h"
#include "text/keywords.h"
#include "text/line_reader.h"

namespace starlet::fdl {
namespace {

constexpr std::size_t kLongestKeyName = 32;
constexpr std::size_t kLongestFileName = 255;
constexpr std::size_t kHighestKeyOrArea = 254;

constexpr bool IsSpace(char c) { return c == ' ' || IsControl(c); }

std::string_view TrimSpace(std::string_view text) {
  TakeWhile(text, IsSpace);
  while (!text.empty() && IsSpace(text.back())) text.remove_suffix(1);
  return text;
}

// Removes the first statement from a line, with the semicolon or the comment that ends it.
std::string_view TakeStatement(std::string_view& line, Form form) {
  char quote = 0;
  const std::string_view statement = TakeWhile(line, [&](char c) {
    if (quote == 0 && (c == '"' || c == '\'')) {
      quote = c;
    } else if (c == quote) {
      quote = 0;
    }
    return quote != 0 || (c != ';' && c != '!');
  });
  if (line.starts_with('!'))
    TakeWhile(line, [&](char c) { return form == Form::kFile || c != ';'; });
  TakePrefix(line, ";");
  return TrimSpace(statement);
}

class DefinitionParser {
 public:
  explicit DefinitionParser(Definition& definition) : definition_(definition) {}

  void Read(std::string_view statement, std::string place) {
    statement_ = statement;
    place_ = std::move(place);
    const std::string_view word =
        TakeWhile(statement, [](char c) { return IsLetter(c) || IsDigit(c) || c == '_'; });
    value_ = TrimSpace(statement);
    Require(!word.empty(), FDL$_SYNTAX);

    // A word that could be either is a secondary if it has a value, unless it is a primary in full.
    const KeywordMatch primary = MatchKeyword(kPrimaryNames, word);
    const KeywordMatch secondary = MatchKeyword(secondary_names_, word);
    const bool is_secondary = secondary || secondary.ambiguous;
    const bool in_analysis = primary_ >= Primary::kAnalysisOfArea;
    if (primary && (primary.keyword.size() == word.size() || value_.empty() || !is_secondary)) {
      Begin(static_cast<Primary>(primary.index));
    } else if (secondary) {
      Set(secondaries_[secondary.index]);
    } else if (!in_analysis) {
      Fail(secondary.ambiguous    ? FDL$_ABKW
           : primary.ambiguous    ? FDL$_ABPRIKW
           : secondaries_.empty() ? FDL$_UNPRIKW
                                  : FDL$_UNSECKW);
    }
  }

 private:
  [[noreturn]] void Fail(std::uint32_t condition) const {
    throw Diagnostic{Status{condition}, {place_, std::string(statement_.substr(0, 132))}};
  }

  void Require(bool satisfied, std::uint32_t condition) const {
    if (!satisfied) Fail(condition);
  }

  void Begin(Primary primary) {
    primary_ = primary;
    number_ = 0;
    if (primary >= Primary::kArea) {
      Require(!value_.empty(), FDL$_VALPRI);
      number_ = static_cast<std::size_t>(ReadNumber(kHighestKeyOrArea));
    } else if (primary > Primary::kIdent) {
      Require(value_.empty(), FDL$_SYNTAX);
    }
    Require(seen_.emplace(primary, number_).second, FDL$_MULPRI);
    if (primary == Primary::kKey) Require(number_ <= definition_.keys.size(), FDL$_OUTORDER);
    if (primary == Primary::kArea) Require(number_ <= definition_.areas.size(), FDL$_OUTORDER);
    if (primary != Primary::kDate) Block();

    const std::span<const Attribute> all = Attributes();
    secondaries_ = {std::ranges::lower_bound(all, primary, {}, &Attribute::primary),
                    std::ranges::upper_bound(all, primary, {}, &Attribute::primary)};
    secondary_names_.clear();
    for (const Attribute& row : secondaries_) secondary_names_.append(row.name).append(" ");
  }

  void* Block() {
    switch (primary_) {
      case Primary::kConnect:
        return &definition_.rab;
      case Primary::kDate:
        return &definition_.Dates();
      case Primary::kArea:
        return &definition_.Area(number_);
      case Primary::kKey:
        return &definition_.Key(number_).xab;
      default:
        return &definition_.fab;
    }
  }

  void Set(const Attribute& attribute) {
    const std::uint64_t largest =
        attribute.size < 4 ? (1U << 8 * attribute.size) - 1 : std::uint64_t{UINT32_MAX};
    switch (attribute.kind) {
      case Kind::kIgnored:
        return;
      case Kind::kRefused:
        return Require(value_ == "\"\"" || MatchKeyword("NO FALSE NONE", value_) ||
                           EqualsCaseBlind(value_, "N"),
                       FDL$_UNSUPPORTED);
      case Kind::kSwitch:
      case Kind::kInverseSwitch:
        return attribute.Set(
            Block(), ReadSwitch() == (attribute.kind == Kind::kSwitch) ? attribute.mask : 0);
      case Kind::kCharacter:
        if (value_.starts_with('\'') || value_.starts_with('"')) {
          const std::string text = ReadString(1);
          return attribute.Set(Block(), static_cast<std::uint8_t>(text[0]));
        }
        [[fallthrough]];
      case Kind::kNumber:
        return attribute.Set(Block(), ReadNumber(std::min<std::uint64_t>(largest, attribute.mask)));
      case Kind::kTime:
        return attribute.Set(Block(), ReadTime());
      case Kind::kProtection:
        definition_.Protection().xab$w_pro = ReadProtection();
        return;
      case Kind::kDefaultName:
        definition_.default_name = ReadString(kLongestFileName);
        return;
      case Kind::kName:
        if (primary_ == Primary::kKey) {
          definition_.Key(number_).name = ReadString(kLongestKeyName);
        } else {
          definition_.name = ReadString(kLongestFileName);
        }
        return;
      default:
        return attribute.Set(Block(), ReadChoice(ChoicesOf(attribute.kind)));
    }
  }

  KeywordMatch ReadKeyword(std::string_view keywords, std::string_view word) const {
    const KeywordMatch match = MatchKeyword(keywords, word);
    Require(static_cast<bool>(match), match.ambiguous ? FDL$_ABKW : FDL$_UNQUAKW);
    return match;
  }

  bool ReadSwitch() const {
    return value_.empty() || ReadKeyword("YES TRUE NO FALSE", value_).index < 2;
  }

  std::uint8_t ReadChoice(Choices choices) const {
    const KeywordMatch match = ReadKeyword(choices.names, value_);
    Require(!match.keyword.ends_with("COLLATED"), FDL$_UNSUPPORTED);
    return choices.values[match.index];
  }

  std::uint64_t ReadNumber(std::uint64_t largest) const {
    Require(!value_.empty() && std::ranges::all_of(value_, IsDigit), FDL$_SYNTAX);
    const std::uint64_t number = ParseUnsigned(value_).value_or(UINT64_MAX);
    Require(number <= largest, FDL$_VALERR);
    return number;
  }

  // The quotation marks may be left off. Inside them, two stand for one.
  std::string ReadString(std::size_t longest) const {
    std::string_view rest = value_;
    std::string text;
    if (rest.starts_with('"') || rest.starts_with('\'')) {
      const std::string_view quote = rest.substr(0, 1);
      while (TakePrefix(rest, quote)) {
        text += TakeWhile(rest, [&](char c) { return c != quote[0]; });
        Require(TakePrefix(rest, quote), FDL$_SYNTAX);
        if (rest.starts_with(quote)) text += quote;
      }
      Require(rest.empty(), FDL$_SYNTAX);
    } else {
      text = rest;
    }
    Require(text.size() <= longest, FDL$_VALERR);
    return text;
  }

  std::uint64_t ReadTime() const {
    const Result<Time> time = ParseTime(Upcase(ReadString(kLongestFileName)), Time{});
    Require(time.ok() && !IsDelta(*time), FDL$_VALERR);
    return static_cast<std::uint64_t>(*time);
  }

  // (system:RWED, owner:RWED, group:RE, world:). A category that is left out has no access.
  std::uint16_t ReadProtection() const {
    std::string_view rest = value_;
    Require(TakePrefix(rest, "(") && rest.ends_with(')'), FDL$_SYNTAX);
    rest.remove_suffix(1);
    unsigned allowed = 0;
    do {
      std::string_view item = TrimSpace(TakeWhile(rest, [](char c) { return c != ','; }));
      const std::size_t category = ReadKeyword(kCategoryNames, TakeWhile(item, IsLetter)).index;
      TakeWhile(item, [](char c) { return IsSpace(c) || c == ':' || c == '='; });
      for (const char letter : item) {
        const std::size_t bit = kAccessLetters.find(ToUpper(letter));
        Require(bit != std::string_view::npos, FDL$_SYNTAX);
        allowed |= 1U << (4 * category + bit);
      }
    } while (TakePrefix(rest, ","));
    return static_cast<std::uint16_t>(~allowed);
  }

  Definition& definition_;
  std::set<std::pair<Primary, std::size_t>> seen_;
  Primary primary_ = Primary::kTitle;
  std::size_t number_ = 0;
  std::span<const Attribute> secondaries_;
  std::string secondary_names_;

  std::string place_;
  std::string_view statement_;
  std::string_view value_;
};

}  // namespace

void Parse(std::string_view text, Form form, Definition& definition, std::size_t& statements) {
  DefinitionParser parser(definition);
  statements = 0;
  std::size_t line_number = 0;
  const std::vector<std::string> lines =
      form == Form::kFile ? SplitLines(std::string(text)) : std::vector{std::string(text)};
  for (std::string_view line : lines) {
    ++line_number;
    while (!line.empty()) {
      const std::string_view statement = TakeStatement(line, form);
      if (statement.empty()) continue;
      ++statements;
      parser.Read(statement, form == Form::kFile ? "line " + std::to_string(line_number)
                                                 : "statement " + std::to_string(statements));
    }
  }
}

}  // namespace starlet::fdl
