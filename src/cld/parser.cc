#include "cld/parser.h"

#include <algorithm>
#include <utility>

#include "cld/command_text.h"
#include "cld/reading/rules.h"
#include "cld/verb_search.h"

namespace starlet::cld {
namespace {

// The first change of syntax that a qualifier or a keyword asks for, itself or by its values.
const Item* SyntaxChanger(const Item& item) {
  if (item.entity == nullptr || item.negated) return nullptr;
  if (item.entity->syntax != nullptr) return &item;
  for (const Item& value : item.values) {
    if (const Item* changer = SyntaxChanger(value)) return changer;
  }
  return nullptr;
}

class Parser {
 public:
  Parser(std::string_view line, const CommandTable& table, const Context& context)
      : text_(line, context), table_(table), context_(context) {}

  Command Run() {
    ReadVerb();
    if (parse_.syntax->foreign && !text_.AtEnd())
      parse_.parameters.push_back({Item{text_.ReadRest()}});
    do {
      while (!text_.AtEnd()) ReadElement();
      // What looked like the variant's qualifier was inside a value.
      if (!variant_.empty() && !has_read_variant_) Fail(CLI$_IVQLOC, std::string(variant_));
    } while (AskForParameter());
    parse_.line = text_.line();
    parse_.in_batch = context_.in_batch;
    Command command(std::make_shared<const Parse>(std::move(parse_)));
    EnforceRules(*command.parse().disallows, command);
    return command;
  }

 private:
  void ReadVerb() {
    std::string name = "@";
    if (!text_.Accept('@')) {
      const std::string word = text_.Name();
      if (word.empty()) Fail(CLI$_NOCOMD, text_.ahead().TakeUntilBlank());
      const CommandTable::Names found = VerbsFor(word, table_);
      if (found.size() != 1) Fail(found.empty() ? CLI$_IVVERB : CLI$_ABVERB, word);
      name = found.front();
    }
    parse_.spelling = name;
    if (table_.HasAny(name + ' ')) name += ' ' + ReadOption(name);
    if (table_.HasAny(name + '/')) variant_ = FindVariant(name, text_.ahead(), table_);
    if (!variant_.empty()) name.append("/").append(variant_);

    std::optional<Definition> definition = table_.Find(name);
    if (!definition && name == "@") Fail(CLI$_IVVERB, name);
    if (!definition) FailAsAbsent(name, "command");
    parse_.definition = *std::move(definition);
    parse_.action = parse_.definition.verb;
    if (!parse_.definition.is_own) text_.ReadForProgram();
    Adopt(*parse_.definition.verb);
  }

  std::string ReadOption(const std::string& verb) {
    if (text_.AtEnd() && !Ask("What", /*required=*/true)) Fail(CLI$_INSFPRM);
    if (text_.Accept('/')) Fail(CLI$_IVQUAL, text_.Name());
    const std::string word = text_.Name();
    const CommandTable::Names found = table_.Expand(verb + ' ', word);
    if (found.size() != 1) Fail(found.empty() ? CLI$_IVKEYW : CLI$_ABKEYW, word);
    return std::string(found.front());
  }

  void Adopt(const Syntax& syntax) {
    if (syntax.obsolete) Fail(CLI$_CMDGONE, syntax.name);
    parse_.syntax = &syntax;
    if (!syntax.image.empty() || !syntax.routine.empty()) parse_.action = &syntax;
    if (syntax.parameters) parse_.parameter_definitions = &*syntax.parameters;
    if (syntax.qualifiers) parse_.qualifier_definitions = &*syntax.qualifiers;
    if (syntax.disallows) parse_.disallows = &*syntax.disallows;
  }

  // The qualifiers so far are kept if the new syntax has them too.
  void ChangeSyntax(const Entity& changer, const Entity* qualifier) {
    Adopt(*changer.syntax);
    const auto has_no_place = [&](const Item& mention) {
      const Entities& kept = *parse_.qualifier_definitions;
      const auto same = [&](const Entity& entity) { return entity.name == mention.entity->name; };
      if (std::any_of(kept.begin(), kept.end(), same)) return false;
      if (mention.entity != qualifier) parse_.ignored_before = changer.name;
      return true;
    };
    std::erase_if(parse_.qualifiers, has_no_place);
    for (std::vector<Item>& values : parse_.parameters) {
      for (Item& value : values) std::erase_if(value.qualifiers, has_no_place);
    }
  }

  const Entity* ParameterAt(std::size_t i) const {
    const Entities& all = *parse_.parameter_definitions;
    return i < all.size() ? &all[i] : nullptr;
  }

  const Entity* NextParameter() const { return ParameterAt(parse_.parameters.size()); }

  bool Ask(const std::string& what, bool required) {
    if (!context_.ask) return false;
    has_asked_ = true;
    text_.ContinueWith(context_.ask('_' + what + ": ", required).value_or(""));
    return !text_.AtEnd();
  }

  // Once DCL has had to ask, it also asks for the optional parameters that have prompts.
  bool AskForParameter() {
    SkipUnassigned();
    const Entity* next = NextParameter();
    if (next == nullptr) return false;
    if (!next->required) {
      return has_asked_ && !next->prompt.empty() && Ask(next->prompt, /*required=*/false);
    }
    if (Ask(next->prompt.empty() ? next->label : next->prompt, /*required=*/true)) return true;
    Fail(CLI$_INSFPRM);
  }

  // A parameter that has others after it is known by its equals sign alone.
  void SkipUnassigned() {
    const Entity* next = NextParameter();
    if (next == nullptr || !next->assigned || next->required) return;
    if (ParameterAt(parse_.parameters.size() + 1) != nullptr) parse_.parameters.emplace_back();
  }

  void ReadElement() {
    if (MayBeIndirect() && text_.TakeIndirect()) return;
    if (const Entity* next = NextParameter(); next != nullptr && next->assigned) {
      if (text_.AcceptEquals()) return parse_.parameters.push_back(text_.ReadValues(*next));
    }
    if (!AtPath() && !AtRestOfLine() && text_.Accept('/')) return ReadQualifier();
    SkipUnassigned();
    const Entity* next = NextParameter();
    if (AtSeparator(next)) return ContinueList();
    if (next == nullptr) Fail(CLI$_MAXPARM, NextName());
    parse_.parameters.emplace_back();
    ReadParameterValue(*next);
  }

  // Where a value that is no file could start, an @ is part of it.
  bool MayBeIndirect() const {
    const Entity* next = NextParameter();
    if (next == nullptr || next->type == ValueType::kFile) return parse_.spelling != "@";
    return !text_.follows_blank() && next->type != ValueType::kRestOfLine;
  }

  // After a procedure's name and a blank, a slash starts P1. A Linux path needs that blank before
  // /OUTPUT too, so there, as after other verbs' parameters, a true qualifier is still taken as
  // one.
  bool AtRestOfLine() const {
    const Entity* next = NextParameter();
    if (next == nullptr || next->type != ValueType::kRestOfLine) return false;
    if (parse_.parameters.empty() || !text_.follows_blank()) return false;
    if (parse_.spelling == "@" && !StartsPath(parse_.parameters[0][0].text)) return true;
    Scanner ahead = text_.ahead();
    return ahead.Accept("/") && CandidatesFor(ahead.Name(), *parse_.qualifier_definitions).empty();
  }

  bool AtPath() {
    const Entity* next = NextParameter();
    if (next != nullptr && next->assigned) next = ParameterAt(parse_.parameters.size() + 1);
    if (next == nullptr || next->type != ValueType::kFile || text_.Peek() != '/') return false;
    Scanner ahead = text_.ahead();
    const std::string_view word = ahead.TakeUntilBlank();
    const auto is_qualifier = [&](const std::string& name) {
      return !CandidatesFor(name, *parse_.qualifier_definitions).empty() ||
             (!name.empty() && variant_.starts_with(name));
    };
    return parse_.spelling == "@" ||
           (text_.follows_blank() &&
            IsAbsolutePath(word, is_qualifier, ahead.AtEnd() && next->required));
  }

  // As DCL shows a value that should not be there: up to its first punctuation.
  std::string NextName() const {
    std::string name = text_.ahead().Name();
    return name.empty() ? Upcase(text_.ahead().TakeUntilBlank()) : name;
  }

  bool AtSeparator(const Entity* next) {
    if (parse_.parameters.empty() || parse_.parameters.back().empty()) return false;
    const Entity* last = ParameterAt(parse_.parameters.size() - 1);
    if (text_.Peek() != '+') return text_.Peek() == ',';
    return next == nullptr || (last != nullptr && (last->concatenates || !text_.follows_blank()));
  }

  void ContinueList() {
    const Entity* parameter = ParameterAt(parse_.parameters.size() - 1);
    Item& last = parse_.parameters.back().back();
    last.joins_next = text_.Accept('+');
    if (!last.joins_next) text_.Accept(',');
    if (parameter == nullptr || !(last.joins_next ? parameter->concatenates : parameter->list)) {
      Fail(last.joins_next ? CLI$_NOCCAT : CLI$_NOLIST,
           Upcase(last.text) + (last.joins_next ? '+' : ',') + text_.ahead().Name());
    }
    ReadParameterValue(*parameter);
  }

  void ReadParameterValue(const Entity& parameter) {
    const Item& value = parse_.parameters.back().emplace_back(text_.ReadParameterValue(parameter));
    if (const Item* changer = SyntaxChanger(value)) return ChangeSyntax(*changer->entity, nullptr);
    if (parameter.syntax != nullptr) ChangeSyntax(parameter, nullptr);
  }

  void ReadQualifier() {
    const std::string word = text_.Name();
    const Entities& qualifiers = *parse_.qualifier_definitions;
    std::vector<Candidate> found = CandidatesFor(word, qualifiers);
    const bool is_variant = !word.empty() && variant_.starts_with(word);
    has_read_variant_ |= is_variant;
    if (found.empty() && is_variant) return;
    if (found.empty()) {
      const std::size_t significant = kSignificantLetters + (word.starts_with("NO") ? 2 : 0);
      found = CandidatesFor(word.substr(0, significant), qualifiers);
      if (found.size() > 1) found.clear();
    }
    Item mention = text_.ReadMention(word, found, CLI$_IVQUAL);

    const Entity* const qualifier = mention.entity;
    const Item* const changer = SyntaxChanger(mention);
    const Entity* const changing = changer == nullptr ? nullptr : changer->entity;
    const bool follows_value = !parse_.parameters.empty() && !parse_.parameters.back().empty();
    if (qualifier->placement == Placement::kLocal && !follows_value) Fail(CLI$_IVQLOC, word);
    const bool is_local = qualifier->placement != Placement::kGlobal && follows_value;
    (is_local ? parse_.parameters.back().back().qualifiers : parse_.qualifiers)
        .push_back(std::move(mention));
    if (changing != nullptr) ChangeSyntax(*changing, qualifier);
  }

  CommandText text_;
  const CommandTable& table_;
  const Context& context_;
  bool has_asked_ = false;
  std::string_view variant_;
  bool has_read_variant_ = false;
  Parse parse_;
};

}  // namespace

Command ParseCommand(std::string_view line, const CommandTable& table, const Context& context) {
  return Parser(line, table, context).Run();
}

}  // namespace starlet::cld
