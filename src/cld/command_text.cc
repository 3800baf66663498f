#include "cld/command_text.h"

#include <algorithm>
#include <utility>

#include "cld/command.h"
#include "cld/times.h"
#include "text/calendar.h"

namespace starlet::cld {
namespace {

// In upper case and with single blanks, but for what is quoted.
std::string Raised(std::string_view text) {
  std::string raised;
  bool quoted = false;
  for (const char c : text) {
    if (c == '"') quoted = !quoted;
    if (quoted || !IsBlank(c)) {
      raised += quoted ? c : ToUpper(c);
    } else if (!raised.ends_with(' ')) {
      raised += ' ';
    }
  }
  return raised;
}

std::string Decimal(std::string_view text) {
  const bool negative = TakePrefix(text, "-");
  const std::uint32_t most = negative ? 1U << 31 : UINT32_MAX;
  return (negative ? "-" : "") + std::to_string(ParseNumber(text, 0, most));
}

std::string Moment(std::string_view text) {
  return std::string(TrimBlanks(Check(FormatTime(ParseMoment(text)))));
}

// A zero would be an absolute time.
std::string Interval(std::string_view text) {
  const Time time = DeltaTime(std::max(ParseInterval(text), Ticks(1)));
  return std::string(TrimBlanks(Check(FormatTime(time))));
}

bool IsUic(std::string_view text) {
  const bool enclosed = (text.starts_with('[') && text.ends_with(']')) ||
                        (text.starts_with('<') && text.ends_with('>'));
  return enclosed ? text.size() > 2 && std::count(text.begin(), text.end(), ',') <= 1
                  : !text.empty() && std::all_of(text.begin(), text.end(), IsNameCharacter);
}

std::string Spelled(const Item& keyword) {
  std::string text = (keyword.negated ? "NO" : "") + keyword.entity->name;
  const bool several = keyword.values.size() > 1;
  for (const Item& value : keyword.values) {
    text.append(&value != keyword.values.data() ? "," : several ? "=(" : "=") += value.text;
  }
  return several ? text + ')' : text;
}

}  // namespace

bool StartsPath(std::string_view text) {
  return text.starts_with('/') || text.starts_with("./") || text.starts_with("../");
}

void CommandText::ContinueWith(std::string answer) {
  scanner_ = Scanner(sources_.emplace_back(std::move(answer)));
  follows_blank_ = true;
}

bool CommandText::TakeIndirect() {
  constexpr std::size_t kMostSources = 32;
  std::string_view rest = scanner_.rest();
  if (!context_.read_indirect || !TakePrefix(rest, "@")) return false;
  const bool is_path = StartsPath(rest);
  const std::string file(
      TakeWhile(rest, [&](char c) { return !IsBlank(c) && (is_path || (c != '/' && c != ',')); }));
  const std::optional<std::string> text =
      file.empty() ? std::nullopt : context_.read_indirect(file);
  if (!text) return false;
  if (sources_.size() >= kMostSources) Fail(CLI$_STKOVF, Upcase(file));
  scanner_ = Scanner(sources_.emplace_back(*text + std::string(rest)));
  return true;
}

bool CommandText::AtEnd() {
  follows_blank_ = follows_blank_ || IsBlank(scanner_.Peek());
  return scanner_.AtEnd();
}

char CommandText::Peek() { return AtEnd() ? '\0' : scanner_.Peek(); }

void CommandText::Keep(std::string_view text) {
  // A value that has lost its quotation marks must not run into the word before it.
  const bool runs_on = !line_.empty() && !text.empty() && IsNameCharacter(line_.back()) &&
                       IsNameCharacter(text.front());
  if ((std::exchange(follows_blank_, false) && !line_.empty()) || runs_on) line_ += ' ';
  line_ += text;
}

bool CommandText::Accept(char mark) {
  if (Peek() != mark) return false;
  Keep(scanner_.Take(1));
  return true;
}

bool CommandText::AcceptEquals() { return Accept('=') || Accept(':'); }

std::string CommandText::Name() {
  if (!IsNameCharacter(Peek())) return {};
  std::string name = scanner_.Name();
  Keep(name);
  return name;
}

Item CommandText::ReadMention(const std::string& word, const std::vector<Candidate>& candidates,
                              std::uint32_t if_unknown) {
  if (candidates.size() != 1) Fail(candidates.empty() ? if_unknown : CLI$_ABKEYW, word);
  const auto [entity, negated] = candidates.front();
  if (negated && !entity->negatable) Fail(CLI$_NOTNEG, word);
  Item mention{.entity = entity, .negated = negated};
  if (AcceptEquals()) {
    if (negated || !entity->takes_value) Fail(CLI$_NOVALU, word + '=');
    mention.values = ReadValues(*entity);
  } else if (!negated && entity->required && entity->defaults.empty()) {
    Fail(CLI$_VALREQ, word);
  }
  return mention;
}

std::vector<Item> CommandText::ReadValues(const Entity& entity) {
  if (++depth_ > kLongestPath) Fail(CLI$_COMPLX, entity.name);
  // These types have parentheses of their own, so that a list of them starts with two.
  Scanner inside = scanner_;
  const bool is_value =
      entity.type == ValueType::kParenthesized || entity.type == ValueType::kRestOfLine ||
      (entity.type == ValueType::kExpression && !entity.list) ||
      (entity.type == ValueType::kAcl && !(inside.Accept("(") && inside.Accept("(")));
  std::vector<Item> values;
  if (is_value || !Accept('(')) {
    values.push_back(ReadValue(entity, Place::kAlone));
  } else {
    do {
      values.push_back(ReadValue(entity, Place::kInParentheses));
    } while (Accept(','));
    if (!Accept(')')) Fail(CLI$_NOPAREN, entity.name);
    if (values.size() > 1 && !entity.list) Fail(CLI$_ONEVAL, entity.name);
  }
  --depth_;
  return values;
}

Item CommandText::ReadParameterValue(const Entity& parameter) {
  return ReadValue(parameter, Place::kParameter);
}

std::string CommandText::ReadRest() {
  AtEnd();
  const std::string_view rest = scanner_.TakeRest();
  std::string text = raises_all_ ? Raised(rest) : std::string(rest);
  if (!text.empty()) Keep(text);
  return text;
}

Item CommandText::ReadValue(const Entity& entity, Place place) {
  if (entity.type == ValueType::kKeyword) return ReadKeyword(entity, place);
  if (entity.type == ValueType::kRestOfLine) return {ReadRest()};
  std::string value = ReadTyped(entity, place);
  const bool extended = context_.style.extended_tokens;
  if (value.size() > (extended ? kLongestExtendedToken : kLongestTraditionalToken)) {
    Fail(CLI$_TKNOVF);
  }
  return {std::move(value)};
}

// What &SYMBOL stands for comes in quotation marks.
Item CommandText::ReadKeyword(const Entity& entity, Place place) {
  const bool quoted = Peek() == '"';
  const std::string word = quoted ? Upcase(ReadToken(entity, place).value) : Name();
  if (quoted) Keep(word);
  if (word.empty()) Fail(place == Place::kParameter ? CLI$_PARMDEL : CLI$_VALREQ, entity.name);
  Item keyword = ReadMention(word, CandidatesFor(word, *entity.keywords), CLI$_IVKEYW);
  keyword.text = Spelled(keyword);
  return keyword;
}

std::string CommandText::ReadTyped(const Entity& entity, Place place) {
  const auto converted = [this](std::string value) {
    Keep(ParseInteger(value) && value.find(' ') == value.npos ? value : Quote(value));
    return value;
  };
  const bool at_group = Peek() == '(';
  if (entity.type == ValueType::kExpression && context_.evaluate && !AtEnd()) {
    std::string value = converted(context_.evaluate(scanner_));
    follows_blank_ = IsBlank(scanner_.rest().data()[-1]);
    return value;
  }
  if (entity.type == ValueType::kFile && StartsPath(scanner_.rest())) {
    return converted(ReadPath(entity, place));
  }
  if (entity.type == ValueType::kParenthesized || entity.type == ValueType::kAcl) {
    if (!at_group) Fail(CLI$_NOPAREN, entity.name);
    std::string group = Raised(ReadGroup());
    Keep(group);
    return group;
  }

  Token token = ReadToken(entity, place);
  if (entity.type == ValueType::kNumber) return converted(Decimal(token.value));
  if (entity.type == ValueType::kDateTime) return converted(Moment(token.value));
  if (entity.type == ValueType::kDeltaTime) return converted(Interval(token.value));
  if (entity.type == ValueType::kUic && !IsUic(token.value)) Fail(CLI$_INVUIC, token.value);
  Keep(token.spelling);
  return std::move(entity.type == ValueType::kQuotedString ? token.spelling : token.value);
}

// A path runs to the next blank. In a list it also ends at a comma, unless a name goes on after it.
std::string CommandText::ReadPath(const Entity& entity, Place place) {
  const std::string_view word = Scanner(scanner_).TakeUntilBlank();
  std::size_t length = 0;
  for (; length < word.size(); ++length) {
    const char c = word[length];
    const std::string_view after = word.substr(length + 1);
    if (place == Place::kInParentheses && (c == ',' || c == ')')) break;
    const bool separates = (c == ',' && entity.list) || (c == '+' && entity.concatenates);
    if (place == Place::kParameter && separates && (after.empty() ? c == ',' : StartsPath(after))) {
      if (c == ',' || word[length - 1] != '+') break;  // As in /usr/include/c++/12.
    }
  }
  return std::string(scanner_.Take(length));
}

std::string CommandText::ReadGroup() {
  std::string group;
  int open = 0;
  do {
    if (scanner_.rest().empty()) Fail(CLI$_NOPAREN, Upcase(group));
    const char c = scanner_.Peek();
    open += (c == '(') - (c == ')');
    group += c == '"' ? Quote(scanner_.Quoted()) : std::string(scanner_.Take(1));
  } while (open > 0);
  return group;
}

CommandText::Token CommandText::ReadToken(const Entity& entity, Place place) {
  const bool is_file = entity.type == ValueType::kFile;
  const bool plus_ends =
      place == Place::kParameter && (entity.concatenates || (is_file && entity.list));
  Token token;
  bool bracketed = false;  // The comma of [1,4] ends nothing,
  int open = 0;            // and nor does anything in the parentheses of F(X, Y).
  while (!scanner_.rest().empty()) {
    if (is_file && place == Place::kParameter && TakeIndirect()) continue;
    const char c = scanner_.Peek();
    if (c == '[' || c == ']') bracketed = c == '[';
    const bool separates = !bracketed && (c == ',' || (c == '+' && plus_ends));
    const bool ends = IsBlank(c) || c == '/' || c == ')' || separates;
    if ((open == 0 && ends) || (c == '(' && token.spelling.empty())) break;
    open += (c == '(') - (c == ')');
    if (c == '"') {
      const std::string quoted = scanner_.Quoted();
      token.value += quoted;
      token.spelling += Quote(quoted);
    } else if (c == '^' && context_.style.extended_parsing) {
      const std::string_view escape = scanner_.Take(2);
      token.value += escape.substr(is_file ? 0 : 1);  // A file's escapes are for RMS to read.
      token.spelling += escape;
    } else {
      scanner_.Take(1);
      token.value += is_file && !raises_all_ ? c : ToUpper(c);
      token.spelling += token.value.back();
    }
  }
  if (token.spelling.empty()) {
    Fail(place == Place::kParameter ? CLI$_PARMDEL : CLI$_VALREQ, scanner_.rest().substr(0, 1));
  }
  if (open > 0) Fail(CLI$_NOPAREN, token.value);
  return token;
}

}  // namespace starlet::cld
