#include "cld/reading/definition_links.h"

#include <set>

#include "cld/command_text.h"
#include "cld/reading/definition_text.h"
#include "model/security/privileges.h"

namespace starlet::cld {
namespace {

struct BuiltInType {
  char name[22];
  ValueType type;
};

constexpr BuiltInType kBuiltInTypes[] = {
    {"$ACL", ValueType::kAcl},
    {"$DATETIME", ValueType::kDateTime},
    {"$DELTATIME", ValueType::kDeltaTime},
    {"$DEVICE", ValueType::kText},
    {"$DIRECTORY", ValueType::kFile},
    {"$EXPRESSION", ValueType::kExpression},
    {"$FILE", ValueType::kFile},
    {"$INFILE", ValueType::kFile},
    {"$INLOG", ValueType::kText},
    {"$INSYM", ValueType::kText},
    {"$NODE", ValueType::kText},
    {"$NUMBER", ValueType::kNumber},
    {"$OLD_FILE", ValueType::kFile},
    {"$OUTFILE", ValueType::kFile},
    {"$OUTLOG", ValueType::kText},
    {"$OUTSYM", ValueType::kText},
    {"$PARENTHESIZED_VALUE", ValueType::kParenthesized},
    {"$PROCESS", ValueType::kText},
    {"$PROTECTION", ValueType::kText},
    {"$QUOTED_STRING", ValueType::kQuotedString},
    {"$REST_OF_LINE", ValueType::kRestOfLine},
    {"$UIC", ValueType::kUic},
};

constexpr char kPrivilegeType[] = "$PRIVILEGE";

Entities PrivilegeKeywords() {
  Entities keywords;
  const auto add = [&](std::string_view name) {
    keywords.push_back({.name = std::string(name), .label = std::string(name), .negatable = true});
  };
  for (const std::string_view name : Words("ALL DETACH SAME")) add(name);
  for (const std::string_view name : kPrivilegeNames) add(name);
  return keywords;
}

class Linker {
 public:
  explicit Linker(Module& module) : module_(module) {}

  void Run() {
    ForEachEntity([this](Entity& entity) { Link(entity); });
    ForEachEntity(ReadDefaultKeywords);
    std::set<std::string_view> verbs;
    for (const auto& [name, verb] : module_.verbs) verbs.insert(name);
    for (const auto& [name, verb] : module_.verbs) {
      for (const std::string& synonym : verb.synonyms) {
        if (!verbs.insert(synonym).second) Refuse(verb.line, "DUPDEF", synonym, "is defined twice");
      }
      CheckSyntax(verb);
    }
    for (const auto& [name, syntax] : module_.syntaxes) CheckSyntax(syntax);
  }

 private:
  [[noreturn]] void Refuse(int line, std::string_view ident, const std::string& name,
                           const char* problem) const {
    FailAt(module_.file, line, ident, name + ' ' + problem);
  }

  template <typename Visit>
  void ForEachEntity(Visit visit) {
    const auto visit_all = [&](Entities& entities) {
      for (Entity& entity : entities) visit(entity);
    };
    for (auto* syntaxes : {&module_.verbs, &module_.syntaxes}) {
      for (auto& [name, syntax] : *syntaxes) {
        if (syntax.parameters) visit_all(*syntax.parameters);
        if (syntax.qualifiers) visit_all(*syntax.qualifiers);
      }
    }
    for (auto& [name, keywords] : module_.types) visit_all(keywords);
  }

  void Link(Entity& entity) {
    if (!entity.syntax_name.empty()) {
      const auto found = module_.syntaxes.find(entity.syntax_name);
      if (found == module_.syntaxes.end()) {
        Refuse(entity.line, "UNDEFSYM", "the syntax " + entity.syntax_name, "is not defined");
      }
      entity.syntax = &found->second;
    }
    if (entity.type_name.empty()) return;
    for (const BuiltInType& built_in : kBuiltInTypes) {
      if (entity.type_name != built_in.name) continue;
      entity.type = built_in.type;
      return;
    }
    if (entity.type_name == kPrivilegeType && !module_.types.contains(kPrivilegeType)) {
      module_.types[kPrivilegeType] = PrivilegeKeywords();
    }
    const auto found = module_.types.find(entity.type_name);
    if (found == module_.types.end()) {
      Refuse(entity.line, "UNDEFSYM", "the type " + entity.type_name, "is not defined");
    }
    entity.type = ValueType::kKeyword;
    entity.keywords = &found->second;
  }

  // A default that names no keywords is left as text, which a program can still fetch.
  static void ReadDefaultKeywords(Entity& entity) {
    if (entity.keywords == nullptr || entity.defaults.empty()) return;
    std::string list;
    for (const Item& item : entity.defaults) list.append(list.empty() ? "" : ",") += item.text;
    if (!list.starts_with('(')) list = '(' + list + ')';
    const Context context;
    try {
      entity.defaults = CommandText(list, context).ReadValues(entity);
    } catch (const Failure&) {
      return;
    }
  }

  void CheckSyntax(const Syntax& syntax) const {
    if (!syntax.parameters) return;
    bool after_optional = false;
    for (const Entity& parameter : *syntax.parameters) {
      if (parameter.required && after_optional) {
        Refuse(parameter.line, "INVPARM", parameter.name, "is required, after one that is not");
      }
      after_optional = !parameter.required && !parameter.assigned;
    }
    if (!syntax.qualifiers || !syntax.disallows) return;
    for (const Rule& rule : *syntax.disallows) CheckRule(rule, syntax);
  }

  void CheckRule(const Rule& rule, const Syntax& syntax) const {
    for (const Rule& operand : rule.operands) CheckRule(operand, syntax);
    if (rule.path.empty() || rule.defined_elsewhere) return;
    if (Follow(rule.path, *syntax.parameters, *syntax.qualifiers).empty()) {
      Refuse(rule.line, "UNDEFSYM", rule.path, "is not a parameter, a qualifier or a keyword here");
    }
  }

  Module& module_;
};

}  // namespace

void LinkDefinitions(Module& module) { Linker(module).Run(); }

}  // namespace starlet::cld
