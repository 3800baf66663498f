#include "cld/definition_reader.h"

#include <algorithm>
#include <set>

#include "cld/reading/definition_links.h"
#include "cld/reading/rules.h"

namespace starlet::cld {
namespace {

class DefinitionReader {
 public:
  explicit DefinitionReader(Module& module) : module_(module), text_(module.file, module.text) {}

  void ReadFile() {
    while (!text_.AtEnd()) {
      text_.Describe(nullptr);
      if (text_.Accept("MODULE")) {
        module_.name = text_.Name("the module's name");
      } else if (text_.Accept("IDENT")) {
        module_.ident = text_.Text("the module's version");
      } else if (!text_.Accept("DEFINE")) {
        text_.Expected("a statement or a clause");
      } else if (text_.Accept("VERB")) {
        ReadSyntax(module_.verbs, CommandName(), /*is_verb=*/true);
      } else if (text_.Accept("SYNTAX")) {
        ReadSyntax(module_.syntaxes, text_.Name("the syntax's name"), /*is_verb=*/false);
      } else if (text_.Accept("TYPE")) {
        ReadType(text_.Name("the type's name"));
      } else {
        text_.Expected("VERB, SYNTAX or TYPE");
      }
    }
  }

 private:
  enum class Role { kParameter, kQualifier, kKeyword };

  template <typename T>
  T& Define(std::map<std::string, T>& all, const std::string& name) {
    const auto [entry, is_new] = all.try_emplace(name);
    if (!is_new) text_.Refuse("DUPDEF", name + " is defined twice");
    return entry->second;
  }

  // A verb or, in quotation marks, one with its option or variant: "SET FILE", "CREATE/FDL".
  std::string CommandName() {
    if (!text_.AtQuote()) return text_.Name("the verb's name");
    std::string name = Upcase(text_.Text("the verb's name"));
    std::string_view rest = name;
    bool fits = !TakeWhile(rest, IsNameCharacter).empty() || (name == "@" && TakePrefix(rest, "@"));
    for (const std::string_view separator : {" ", "/"}) {
      if (TakePrefix(rest, separator)) fits = fits && !TakeWhile(rest, IsNameCharacter).empty();
    }
    if (!fits || !rest.empty())
      text_.Refuse("SYNTAX", Quote(name) + " cannot be typed as a command");
    return name;
  }

  void ReadSyntax(std::map<std::string, Syntax>& all, const std::string& name, bool is_verb) {
    Syntax& syntax = Define(all, name);
    syntax.name = name;
    syntax.line = text_.line();
    text_.Describe(&syntax.description);
    while (ReadAction(syntax) || ReadParts(syntax) || (is_verb && ReadSynonym(syntax))) continue;
    if (!is_verb) return;
    if (!syntax.parameters) syntax.parameters.emplace();
    if (!syntax.qualifiers) syntax.qualifiers.emplace();
    if (!syntax.disallows) syntax.disallows.emplace();
  }

  bool ReadSynonym(Syntax& verb) {
    if (!text_.Accept("SYNONYM")) return false;
    verb.synonyms.push_back(CommandName());
    return true;
  }

  bool ReadAction(Syntax& syntax) {
    if (text_.Accept("IMAGE")) {
      text_.Accept('=');
      syntax.image = text_.Text("the image's name");
    } else if (text_.Accept("ROUTINE") || text_.Accept("CLIROUTINE")) {
      text_.Accept('=');
      syntax.routine = text_.Name("the routine's name");
      if (known_routines_.insert(syntax.routine).second) {
        module_.routines.push_back(syntax.routine);
      }
    } else {
      return ReadFlags(syntax);
    }
    if (!syntax.image.empty() && !syntax.routine.empty()) {
      text_.Refuse("CONFROUTIMG", syntax.name + " has both an IMAGE and a ROUTINE");
    }
    return true;
  }

  // The flags for MCR, and the lists for interfaces that came before cli$, are read and not used.
  bool ReadFlags(Syntax& syntax) {
    if (text_.Accept("PREFIX")) return !text_.Name("a prefix").empty();
    if (text_.Accept("OUTPUTS")) {
      for (text_.Expect('('); !text_.Accept(')');) text_.Name("a qualifier");
      return true;
    }
    if (!text_.Accept("CLIFLAGS")) return false;
    for (text_.Expect('('); !text_.Accept(')');) {
      if (text_.Accept("ABBREVIATE")) {
        syntax.wins_abbreviations = true;
      } else if (text_.Accept("FOREIGN")) {
        syntax.foreign = true;
      } else if (text_.Accept("NOSTATUS")) {
        syntax.keeps_status = true;
      } else if (text_.Accept("OBSOLETE")) {
        syntax.obsolete = true;
      } else if (!text_.Accept("IMMEDIATE") && !text_.Accept("MCRIGNORE") &&
                 !text_.Accept("MCROPTDELIM") && !text_.Accept("MCRPARSE")) {
        text_.Expected("a flag");
      }
    }
    return true;
  }

  bool ReadParts(Syntax& syntax) {
    const auto started = [](auto& list) -> auto& { return list ? *list : list.emplace(); };
    if (text_.Accept("PARAMETER")) {
      ReadEntity(started(syntax.parameters), Role::kParameter, syntax);
    } else if (text_.Accept("QUALIFIER")) {
      ReadEntity(started(syntax.qualifiers), Role::kQualifier, syntax);
    } else if (text_.Accept("QUALIFIERS")) {
      CopyQualifiers(started(syntax.qualifiers));
    } else if (text_.Accept("DISALLOW")) {
      text_.Describe(nullptr);
      started(syntax.disallows).push_back(ReadRule(text_));
    } else if (text_.Accept("NOPARAMETERS")) {
      started(syntax.parameters);
    } else if (text_.Accept("NOQUALIFIERS")) {
      started(syntax.qualifiers);
    } else if (text_.Accept("NODISALLOWS")) {
      started(syntax.disallows);
    } else {
      return false;
    }
    return true;
  }

  // Those that several verbs share are written once, as a type.
  void CopyQualifiers(Entities& qualifiers) {
    text_.Describe(nullptr);
    const std::string name = text_.Name("the name of a type");
    const auto type = module_.types.find(name);
    if (type == module_.types.end()) text_.Refuse("UNDEFSYM", name + " is not defined above");
    for (const Entity& qualifier : type->second) Add(qualifiers, qualifier);
  }

  Entity& Add(Entities& siblings, Entity entity) {
    const auto same = [&](const Entity& sibling) { return sibling.name == entity.name; };
    if (std::any_of(siblings.begin(), siblings.end(), same)) {
      text_.Refuse("DUPDEF", entity.name + " is defined twice");
    }
    if (siblings.size() == kMostEntities || ++entity_count_ > kMostEntitiesInFile) {
      text_.Refuse("TOOMANY", "too many qualifiers or keywords");
    }
    return siblings.emplace_back(std::move(entity));
  }

  void ReadType(const std::string& name) {
    Entities& keywords = Define(module_.types, name);
    Syntax no_syntax;
    ReadFlags(no_syntax);
    while (text_.Accept("KEYWORD")) ReadEntity(keywords, Role::kKeyword, no_syntax);
    while (text_.Accept("QUALIFIER")) ReadEntity(keywords, Role::kQualifier, no_syntax);
    if (keywords.empty()) text_.Expected("KEYWORD");
  }

  void ReadEntity(Entities& siblings, Role role, Syntax& owner) {
    const std::string name = text_.Name("a name");
    if (role == Role::kParameter &&
        (name != "P" + std::to_string(siblings.size() + 1) || siblings.size() == kMostParameters)) {
      text_.Refuse("INVPARM", "parameters are P1 to P8 in order, so " + name + " cannot come here");
    }
    Entity& entity = Add(siblings, Entity{.name = name,
                                          .label = name,
                                          .line = text_.line(),
                                          .negatable = role == Role::kQualifier,
                                          .takes_value = role == Role::kParameter});
    text_.Describe(&entity.description);
    while (ReadClause(entity, role) || ReadFlags(owner)) continue;
  }

  bool ReadClause(Entity& entity, Role role) {
    const auto assigned = [&](std::string_view clause) {
      if (!text_.Accept(clause)) return false;
      text_.Accept('=');
      return true;
    };
    if (assigned("LABEL")) {
      entity.label = Upcase(text_.Text("a label"));
    } else if (assigned("SYNTAX")) {
      entity.syntax_name = text_.Name("the name of a syntax");
    } else if (role == Role::kParameter && assigned("PROMPT")) {
      entity.prompt = text_.Text("a prompt");
    } else if (role == Role::kParameter && text_.Accept("ASSIGNED")) {
      entity.assigned = true;
    } else if (role == Role::kQualifier && assigned("PLACEMENT")) {
      entity.placement = ReadPlacement();
    } else if (role == Role::kQualifier && text_.Accept("BATCH")) {
      entity.by_default_in_batch = true;
    } else if (text_.Accept("DEFAULT")) {
      entity.by_default = true;
    } else if (text_.Accept("NEGATABLE")) {
      entity.negatable = true;
    } else if (text_.Accept("NONNEGATABLE")) {
      entity.negatable = false;
    } else if (text_.Accept("VALUE")) {
      ReadValueClause(entity);
    } else {
      return false;
    }
    return true;
  }

  Placement ReadPlacement() {
    if (text_.Accept("LOCAL")) return Placement::kLocal;
    if (text_.Accept("POSITIONAL")) return Placement::kPositional;
    if (!text_.Accept("GLOBAL")) text_.Expected("GLOBAL, LOCAL or POSITIONAL");
    return Placement::kGlobal;
  }

  void ReadValueClause(Entity& entity) {
    entity.takes_value = true;
    if (!text_.Accept('(')) return;
    std::optional<bool> concatenates;
    while (!text_.Accept(')')) {
      if (text_.Accept("REQUIRED")) {
        entity.required = true;
      } else if (text_.Accept("LIST")) {
        entity.list = true;
      } else if (text_.Accept("CONCATENATE") || text_.Accept("IMPCAT")) {
        concatenates = true;
      } else if (text_.Accept("NOCONCATENATE")) {
        concatenates = false;
      } else if (text_.Accept("TYPE")) {
        text_.Accept('=');
        entity.type_name = text_.Name("the name of a type");
      } else if (text_.Accept("DEFAULT")) {
        text_.Accept('=');
        const bool several = text_.Accept('(');
        do {
          entity.defaults.push_back({text_.Text("a default value")});
        } while (several && !text_.Accept(')'));
      } else {
        text_.Expected("REQUIRED, LIST, CONCATENATE, DEFAULT, TYPE or \")\"");
      }
    }
    entity.concatenates = concatenates.value_or(entity.list || entity.concatenates);
  }

  Module& module_;
  DefinitionText text_;
  std::set<std::string> known_routines_;
  std::size_t entity_count_ = 0;
};

}  // namespace

std::shared_ptr<const Module> ReadDefinitions(Source source) {
  if (source.text.size() > kLargestDefinitionFile) {
    FailAt(source.file, 1, "TOOMANY", "the file is larger than 1 MiB");
  }
  const auto module = std::make_shared<Module>();
  module->file = source.file;
  module->text = source.text;
  DefinitionReader(*module).ReadFile();
  LinkDefinitions(*module);
  return module;
}

}  // namespace starlet::cld
