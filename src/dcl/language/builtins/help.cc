// HELP, which is made from the tables that define the commands and the lexical functions.
#include <absl/strings/str_format.h>

#include <algorithm>

#include "dcl/language/interpreter.h"

namespace starlet::dcl {
namespace {

constexpr std::size_t kHelpWidth = 80;

void WriteFilled(Interpreter& dcl, std::vector<std::string> words, std::string_view margin) {
  std::sort(words.begin(), words.end());
  std::string line;
  for (const std::string& word : words) {
    if (!line.empty() && line.size() + 2 + word.size() > kHelpWidth) {
      dcl.environment().Write(std::exchange(line, {}));
    }
    line.append(line.empty() ? margin : "  ").append(word);
  }
  if (!line.empty()) dcl.environment().Write(line);
}

// A short list of keywords is spelled out; a long one, such as the privileges, would swamp the
// rest.
std::string ValueOf(const Element& element, std::string_view otherwise) {
  const std::vector<std::string_view> keywords = Words(element.keywords);
  std::string text;
  for (const std::string_view keyword : keywords) text.append("|").append(keyword);
  text = keywords.empty() || keywords.size() > 4 ? std::string(otherwise) : text.substr(1);
  return element.Is(kList) ? text + ",..." : text;
}

std::string FormOfQualifier(const Element& qualifier) {
  std::string value = ValueOf(qualifier, qualifier.Is(kFile) ? "file" : "value");
  value = qualifier.Is(kList) ? "=(" + value + ')' : '=' + value;
  return absl::StrFormat("/%s%s%s", qualifier.Is(kNegatable) ? "[NO]" : "", qualifier.name,
                         qualifier.Is(kRequired)   ? value
                         : qualifier.Is(kOptional) ? '[' + value + ']'
                                                   : "");
}

void Describe(Interpreter& dcl, const Syntax& syntax) {
  std::string form(syntax.name);
  for (const Element& parameter : syntax.parameters) {
    const std::string value =
        (parameter.Is(kAssigned) ? "=" : "") + ValueOf(parameter, parameter.name);
    form += parameter.Is(kRequired) ? ' ' + value : " [" + value + ']';
  }
  dcl.environment().Write(absl::StrFormat("\n%s\n  %s", form, syntax.summary));
  std::vector<Element> qualifiers = syntax.qualifiers;
  std::sort(qualifiers.begin(), qualifiers.end(),
            [](const Element& a, const Element& b) { return a.name < b.name; });
  for (const Element& qualifier : qualifiers) {
    dcl.environment().Write("    " + FormOfQualifier(qualifier));
  }
}

void ListTopics(Interpreter& dcl) {
  std::vector<std::string> commands, functions;
  for (const Verb& verb : dcl.verbs()) commands.emplace_back(verb.syntax.name);
  for (const Lexical& lexical : dcl.lexicals()) functions.emplace_back(lexical.signature.name);
  dcl.environment().Write("Commands (HELP and a name gives the parameters and qualifiers):");
  WriteFilled(dcl, std::move(commands), "  ");
  dcl.environment().Write("\nLexical functions:");
  WriteFilled(dcl, std::move(functions), "  ");
}

Outcome Help(Interpreter& dcl, const Command& command) {
  const std::vector<const Syntax*> named = CommandsNamed(command.Parameter(0), dcl.verbs());
  if (named.empty() && command.HasParameter(0)) {
    dcl.environment().Write("  Sorry, no documentation on " + Upcase(command.Parameter(0)) + '\n');
  }
  if (named.empty()) ListTopics(dcl);
  for (const Syntax* syntax : named) Describe(dcl, *syntax);
  return kDone;
}

}  // namespace

std::vector<CommandRow<Interpreter>> HelpCommands() {
  return {
      {{"HELP", "Lists the commands, or describes one.", {{"command", kOptional | kRestOfLine}}},
       Help}};
}

}  // namespace starlet::dcl
