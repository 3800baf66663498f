#include "dcl/language/lines.h"

#include "text/line_reader.h"

namespace starlet::dcl {
namespace {

// Goes past the parentheses that come next, and the strings within them.
void SkipArguments(Scanner& scanner) {
  for (int open = 0; !scanner.rest().empty();) {
    const char c = scanner.Peek();
    c == '"' ? void(scanner.Quoted()) : void(scanner.Take(1));
    open += (c == '(') - (c == ')');
    if (open == 0) return;
  }
}

bool IsAssignment(Scanner after_name) {
  if (after_name.Peek() == '[') return true;
  if (after_name.Peek() == '*' && after_name.Accept("*")) after_name.Name();
  return after_name.Accept("=") || after_name.Accept(":=");
}

// What follows the THEN of a one-line IF, which is nothing for a block IF.
std::string_view AfterThen(Scanner scanner) {
  while (!scanner.AtEnd()) {
    if (scanner.Peek() == '"') {
      scanner.Quoted();
    } else if (const std::string word = scanner.Name(); word == "THEN") {
      break;
    } else if (word.empty()) {
      scanner.Take(1);
    }
  }
  return scanner.rest();
}

}  // namespace

std::string WithPlainBlanks(std::string_view line) {
  const std::string_view no_break_space = IsUtf8(line) ? "\u00A0" : "\xA0";
  std::string plain;
  for (bool quoted = false; !line.empty();) {
    if (!quoted && TakePrefix(line, no_break_space)) {
      plain += ' ';
      continue;
    }
    if (line.front() == '"') quoted = !quoted;
    plain += line.front();
    line.remove_prefix(1);
  }
  return plain;
}

std::string_view BeforeComment(std::string_view line) {
  bool quoted = false;
  for (Scanner scanner(line); !scanner.rest().empty();) {
    const char c = scanner.Peek();
    if (c == '!' && !quoted) return line.substr(0, line.size() - scanner.rest().size());
    if (c == '"') quoted = !quoted;
    if (quoted && c == '\'' && scanner.Accept("''F$")) {
      scanner.Name();
      if (Scanner(scanner).Accept("(") && !scanner.AtEnd()) SkipArguments(scanner);
    } else {
      scanner.Take(1);
    }
  }
  return line;
}

std::string TakeLabel(Scanner& scanner) {
  Scanner ahead = scanner;
  std::string label = ahead.Name();
  const bool stands_apart = IsBlank(ahead.Peek());
  if (label.empty() || !ahead.Accept(":") || ahead.Peek() == '=' || ahead.Peek() == ':') return {};
  if (stands_apart && !ahead.rest().empty() && !IsBlank(ahead.Peek())) return {};
  scanner = ahead;
  return label;
}

std::optional<std::string> EndOfDeck(std::string_view command) {
  Scanner scanner(command);
  if (scanner.Name() != "DECK") return std::nullopt;
  if (scanner.AtEnd()) return "";
  if (!scanner.Accept("/") || !std::string_view("DOLLARS").starts_with(scanner.Name())) {
    return std::nullopt;
  }
  if (!scanner.Accept("=") && !scanner.Accept(":")) return "";
  return !scanner.AtEnd() && scanner.Peek() == '"' ? scanner.Quoted() : Upcase(scanner.TakeRest());
}

bool IsCommand(std::string_view line, std::string_view verb) {
  Scanner scanner(WithoutComment(line));
  return scanner.Accept("$") && scanner.Name() == verb && scanner.AtEnd();
}

// EXIT and GOTO are left out, because procedures keep notes and help after them.
bool TakesNoData(std::string_view command) {
  Scanner scanner(command);
  std::string verb = scanner.Name();
  while (verb == "IF" && !IsAssignment(scanner)) {
    scanner = Scanner(AfterThen(scanner));
    scanner.Accept("$");
    verb = scanner.Name();
  }
  if (verb.empty()) return scanner.AtEnd();
  if (IsAssignment(scanner)) return true;
  if (verb == "SET") return !scanner.Name().starts_with("COM");
  for (const std::string_view known : Words("ASSIGN CALL CLOSE DEASSIGN DEFINE ON OPEN WRITE")) {
    if (verb == known) return true;
  }
  return false;
}

}  // namespace starlet::dcl
