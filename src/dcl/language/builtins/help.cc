// HELP, which is made from the tables that define the commands and the lexical functions.
#include <algorithm>
#include <utility>

#include "cld/completion.h"
#include "dcl/language/interpreter.h"

namespace starlet::dcl {
namespace {

using cld::Entity;

constexpr std::size_t kHelpWidth = 80;
constexpr std::size_t kDescriptionColumn = 34;
constexpr std::size_t kMostKeywordsInline = 4;

// Each line but the first, which starts with `line`, starts with `margin` blanks.
void WriteFilled(Interpreter& dcl, std::string line, std::span<const std::string_view> words,
                 std::size_t margin, std::string_view gap) {
  for (const std::string_view& word : words) {
    const bool is_first = &word == words.data();
    if (is_first ? line.size() >= margin && !line.empty()
                 : line.size() + gap.size() + word.size() > kHelpWidth) {
      dcl.environment().Write(std::exchange(line, {}));
    }
    line.append(line.size() < margin ? std::string(margin - line.size(), ' ') : std::string(gap));
    line.append(word);
  }
  if (!line.empty()) dcl.environment().Write(line);
}

std::string NameWithNegative(const Entity& entity) {
  return (entity.negatable ? "[NO]" : "") + entity.name;
}

// Whether its keywords say all that there is to say when they are spelled out on its own line.
bool HasInlineKeywords(const Entity& entity) {
  const auto is_plain = [](const Entity& one) {
    return one.description.empty() && !one.takes_value;
  };
  return entity.keywords != nullptr && entity.keywords->size() <= kMostKeywordsInline &&
         std::all_of(entity.keywords->begin(), entity.keywords->end(), is_plain);
}

std::string_view KindOfValue(cld::ValueType type) {
  using enum cld::ValueType;
  return type == kFile                             ? "file"
         : type == kKeyword                        ? "keyword"
         : type == kNumber                         ? "n"
         : type == kUic                            ? "uic"
         : type == kDateTime || type == kDeltaTime ? "time"
                                                   : "value";
}

std::string ValueOf(const Entity& entity, std::string_view otherwise) {
  std::string text;
  if (HasInlineKeywords(entity)) {
    for (const Entity& keyword : *entity.keywords) text += '|' + NameWithNegative(keyword);
  }
  text = text.empty() ? std::string(otherwise) : text.substr(1);
  return entity.list ? text + ",..." : text;
}

// Of a qualifier or a keyword.
std::string FormOf(const Entity& entity) {
  if (!entity.takes_value) return NameWithNegative(entity);
  std::string value = ValueOf(entity, KindOfValue(entity.type));
  value = entity.list ? "=(" + value + ')' : '=' + value;
  return NameWithNegative(entity) + (entity.required ? value : '[' + value + ']');
}

std::string NameOfParameter(const Entity& parameter) {
  std::string name = Downcase(parameter.prompt.empty() ? parameter.label : parameter.prompt);
  std::replace(name.begin(), name.end(), '_', '-');
  return name;
}

// Keywords are listed one level down, on a line each if they have descriptions.
void DescribeEntity(Interpreter& dcl, const std::string& form, const Entity& entity) {
  WriteFilled(dcl, "    " + form, Words(entity.description), kDescriptionColumn, " ");
  if (entity.keywords == nullptr || HasInlineKeywords(entity)) return;
  std::vector<std::string> undescribed;
  for (const Entity& keyword : *entity.keywords) {
    if (keyword.description.empty()) {
      undescribed.push_back(FormOf(keyword));
    } else {
      WriteFilled(dcl, "        " + FormOf(keyword), Words(keyword.description), kDescriptionColumn,
                  " ");
    }
  }
  WriteFilled(dcl, "", cld::CommandTable::Names(undescribed.begin(), undescribed.end()), 8, "  ");
}

void Describe(Interpreter& dcl, std::string form, const cld::Syntax& verb) {
  for (const Entity& parameter : *verb.parameters) {
    const std::string value =
        (parameter.assigned ? "=" : "") + ValueOf(parameter, NameOfParameter(parameter));
    form += parameter.required ? ' ' + value : " [" + value + ']';
  }
  dcl.environment().Write('\n' + form);
  WriteFilled(dcl, "", Words(verb.description), 2, " ");
  for (const Entity& parameter : *verb.parameters) {
    const bool has_list = parameter.keywords != nullptr && !HasInlineKeywords(parameter);
    if (has_list || !parameter.description.empty()) {
      DescribeEntity(dcl, NameOfParameter(parameter), parameter);
    }
  }
  std::map<std::string_view, const Entity*> qualifiers;
  for (const Entity& qualifier : *verb.qualifiers) qualifiers[qualifier.name] = &qualifier;
  for (const auto& [name, qualifier] : qualifiers) {
    DescribeEntity(dcl, '/' + FormOf(*qualifier), *qualifier);
  }
}

void ListTopics(Interpreter& dcl) {
  std::vector<std::string_view> functions;
  for (const Lexical& lexical : dcl.lexicals()) functions.push_back(lexical.signature.name);
  std::sort(functions.begin(), functions.end());
  dcl.environment().Write("Commands (HELP and a name gives the parameters and qualifiers):");
  WriteFilled(dcl, "", dcl.table().Listed(), 2, "  ");
  dcl.environment().Write("\nLexical functions:");
  WriteFilled(dcl, "", functions, 2, "  ");
}

Outcome Help(Interpreter& dcl, const Command& command) {
  const cld::CommandTable::Names named = cld::CommandsNamed(command.Parameter(0), dcl.table());
  if (named.empty() && command.HasParameter(0)) {
    dcl.environment().Write("  Sorry, no documentation on " + Upcase(command.Parameter(0)) + '\n');
  }
  if (named.empty()) ListTopics(dcl);
  for (const std::string_view name : named) {
    Describe(dcl, std::string(name), *dcl.table().Find(name)->verb);
  }
  return kDone;
}

}  // namespace

std::vector<CommandRow<Interpreter>> HelpCommands() { return {{"HELP", Help}}; }

}  // namespace starlet::dcl
