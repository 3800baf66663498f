#include "message/source.h"

#include <stsdef.h>

#include <optional>

#include "base/ascii.h"
#include "message/statement.h"

namespace starlet::message {
namespace {

constexpr std::uint32_t kHighestFacility = 2047;
constexpr std::uint32_t kHighestMessage = 4095;
constexpr std::uint32_t kCustomers = STS$M_CUST_DEF >> STS$V_FAC_NO;
constexpr std::size_t kLongestText = 255;

std::uint32_t SeverityNamed(std::string_view name) {
  return name == "SUCCESS"         ? STS$K_SUCCESS
         : name == "INFORMATIONAL" ? STS$K_INFO
         : name == "WARNING"       ? STS$K_WARNING
         : name == "ERROR"         ? STS$K_ERROR
                                   : STS$K_SEVERE;
}

// The line as far as a hyphen that continues it, if it has one.
std::optional<std::string_view> BeforeContinuation(std::string_view line) {
  char closer = 0;
  std::size_t end = 0;
  for (; end < line.size() && (closer != 0 || line[end] != '!'); ++end) {
    if (line[end] == closer) {
      closer = 0;
    } else if (closer == 0 && (line[end] == '<' || line[end] == '"')) {
      closer = line[end] == '<' ? '>' : '"';
    }
  }
  const std::string_view bare = TrimTrailingBlanks(line.substr(0, end));
  const bool is_title = Upcase(TrimBlanks(bare)).starts_with(".TITLE");
  if (closer != 0 || is_title || !bare.ends_with('-')) return std::nullopt;
  return bare.substr(0, bare.size() - 1);
}

class SourceReader {
 public:
  void Read(std::string_view text, int line) {
    line_ = line;
    Statement statement(text, symbols_);
    try {
      if (statement.AtEnd()) return;
      statement.Accept('.') ? ReadDirective(statement) : ReadDefinition(statement);
    } catch (Mistake& mistake) {
      mistake.line = line;
      source.mistakes.push_back(std::move(mistake));
    }
  }

  Source source;

 private:
  // What the messages of a facility have in common.
  struct List {
    std::string prefix;
    std::uint32_t bits = 0;
    std::optional<std::uint32_t> severity = {};
    std::uint32_t next_number = 1;
  };

  static void ExpectEnd(Statement& statement) {
    if (!statement.AtEnd()) statement.Refuse("the end of the line");
  }

  List& CurrentList() {
    if (!list_) throw Mistake{0, "NOFACILITY", "a .FACILITY directive must come first"};
    return *list_;
  }

  Symbol Define(const std::string& name, std::uint32_t value) {
    if (IsDigit(name[0])) throw Mistake{0, "BADSYMBOL", name + " starts with a digit"};
    if (!symbols_.emplace(name, value).second)
      throw Mistake{0, "DUPSYM", name + " is defined already"};
    return {name, value, line_};
  }

  void ReadDirective(Statement& statement) {
    const std::string_view name = statement.Keyword(
        {"BASE", "END", "FACILITY", "IDENTIFICATION", "LITERAL", "PAGE", "SEVERITY", "TITLE"});
    if (name == "TITLE") {
      source.title = statement.Name();
      return;  // The rest is the listing's heading.
    }
    if (name == "BASE") CurrentList().next_number = statement.Number(0, kHighestMessage);
    if (name == "END") list_.reset();
    if (name == "FACILITY") ReadFacility(statement);
    if (name == "IDENTIFICATION")
      source.ident = statement.IsAt("<\"'") ? statement.Text() : statement.Name();
    if (name == "LITERAL") ReadLiterals(statement);
    if (name == "SEVERITY") {
      CurrentList().severity = SeverityNamed(
          statement.Keyword({"SUCCESS", "INFORMATIONAL", "WARNING", "ERROR", "SEVERE", "FATAL"}));
    }
    ExpectEnd(statement);
  }

  void ReadFacility(Statement& statement) {
    std::optional<std::string> prefix;
    bool shared = false, system = false;
    const auto read_qualifiers = [&] {
      while (statement.Accept('/')) {
        const std::string_view qualifier = statement.Keyword({"PREFIX", "SHARED", "SYSTEM"});
        shared |= qualifier == "SHARED";
        system |= qualifier == "SYSTEM";
        if (qualifier != "PREFIX") continue;
        if (!statement.Accept('=')) statement.Refuse("an equals sign");
        prefix = statement.IsAt("\"") ? Upcase(statement.Text()) : statement.Name();
        if (!std::ranges::all_of(
                *prefix, [](char c) { return IsUpper(c) || IsDigit(c) || c == '$' || c == '_'; })) {
          throw Mistake{0, "BADSYMBOL", *prefix + " cannot start a symbol"};
        }
      }
    };
    read_qualifiers();
    const std::string name = statement.Name();
    read_qualifiers();
    statement.Accept(',');
    std::uint32_t number = statement.Number(0, kHighestFacility);
    read_qualifiers();
    if (!system) number |= kCustomers;
    list_ = {prefix.value_or(name + (system ? "$_" : "_")),
             number << STS$V_FAC_NO | (shared ? 0 : STS$M_FAC_SP)};
    const auto earlier = symbols_.find(name + "$_FACILITY");
    if (earlier != symbols_.end() && earlier->second == number) return;
    source.literals.push_back(Define(name + "$_FACILITY", number));
    source.facilities.push_back({name, number});
  }

  // One with no value is one more than the one before.
  void ReadLiterals(Statement& statement) {
    std::uint32_t value = 0;
    do {
      const std::string name = statement.Name();
      value = statement.Accept('=') ? statement.Expression() : value + 1;
      source.literals.push_back(Define(name, value));
    } while (statement.Accept(','));
  }

  void ReadDefinition(Statement& statement) {
    const std::string name = statement.Name();
    List& list = CurrentList();
    const std::uint32_t number = list.next_number++;
    Message message{name, "", 0};
    std::optional<std::uint32_t> severity = list.severity;
    ReadQualifiers(statement, message, severity);
    message.text = statement.Text();
    ReadQualifiers(statement, message, severity);
    ExpectEnd(statement);
    if (!severity) throw Mistake{0, "NOSEVER", name + " has no severity"};
    if (number > kHighestMessage)
      throw Mistake{0, "BADVALUE", "a facility has at most 4095 messages"};
    if (message.text.size() > kLongestText)
      throw Mistake{0, "TEXTLONG", "a text has at most 255 characters"};
    source.definitions.push_back(
        {Define(list.prefix + name, list.bits | number << STS$V_CODE | *severity), message});
  }

  static void ReadQualifiers(Statement& statement, Message& message,
                             std::optional<std::uint32_t>& severity) {
    while (statement.Accept('/')) {
      const std::string_view name =
          statement.Keyword({"FAO_COUNT", "IDENTIFICATION", "USER_VALUE", "SUCCESS",
                             "INFORMATIONAL", "WARNING", "ERROR", "SEVERE", "FATAL"});
      if (name != "FAO_COUNT" && name != "IDENTIFICATION" && name != "USER_VALUE") {
        severity = SeverityNamed(name);
        continue;
      }
      if (!statement.Accept('=') && !statement.Accept(':')) statement.Refuse("an equals sign");
      if (name == "IDENTIFICATION") message.ident = statement.Name();
      if (name == "FAO_COUNT") message.fao_count = statement.Number(0, UINT8_MAX);
      if (name == "USER_VALUE")
        message.user_value = static_cast<std::uint8_t>(statement.Number(0, UINT8_MAX));
    }
  }

  Values symbols_;
  std::optional<List> list_;
  int line_ = 0;
};

}  // namespace

Source ReadSource(const std::vector<std::string>& lines) {
  SourceReader reader;
  for (std::size_t next = 0; next < lines.size();) {
    const int first = static_cast<int>(next + 1);
    std::string text;
    for (; next + 1 < lines.size() && BeforeContinuation(lines[next]); ++next) {
      text += BeforeContinuation(lines[next]).value_or("");
    }
    reader.Read(text + lines[next++], first);
  }
  return std::move(reader.source);
}

}  // namespace starlet::message
