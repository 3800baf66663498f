#include "dcl/language/parser.h"

#include <ssdef.h>

#include <algorithm>
#include <utility>

#include "dcl/language/absent_commands.h"
#include "dcl/language/bounds.h"

namespace starlet::dcl {
namespace {

using NameList = std::vector<std::string_view>;

// The words that follow `prefix` in our commands' names: verbs for "", options for "SET ".
NameList PresentAfter(std::string_view prefix, std::span<const Verb> verbs) {
  NameList names;
  for (const Verb& verb : verbs) {
    if (!verb.syntax.name.starts_with(prefix)) continue;
    const std::string_view rest = verb.syntax.name.substr(prefix.size());
    names.push_back(rest.substr(0, rest.find_first_of(" /")));
  }
  return names;
}

NameList KnownAfter(std::string_view prefix, std::span<const Verb> verbs) {
  NameList names = PresentAfter(prefix, verbs);
  for (const AbsentCommands& absent : kAbsentCommands) {
    if (absent.prefix != prefix) continue;
    for (const std::string_view name : Words(absent.names)) names.push_back(name);
  }
  return names;
}

const Verb* FindVerb(std::string_view name, std::span<const Verb> verbs) {
  const auto found = std::find_if(verbs.begin(), verbs.end(),
                                  [&](const Verb& verb) { return verb.syntax.name == name; });
  return found == verbs.end() ? nullptr : &*found;
}

NameList QualifierNames(const Syntax& syntax) {
  NameList names;
  for (const Element& qualifier : syntax.qualifiers) names.push_back(qualifier.name);
  return names;
}

std::string TakeVerb(Scanner& scanner, std::span<const Verb> verbs) {
  if (scanner.Accept("@")) return "@";
  const std::string word = scanner.Name();
  if (word.empty()) Fail(CLI$_NOCOMD, scanner.TakeUntilBlank());
  if (word == "C") return "CONTINUE";  // The two that DCL lets be ambiguous.
  if (word == "R") return "RUN";
  const NameList found = Expansions(word, KnownAfter("", verbs));
  if (found.size() != 1) Fail(found.empty() ? CLI$_IVVERB : CLI$_ABVERB, word);
  return std::string(found.front());
}

// The qualifier, if any, that makes `verb` another command, as /CPU does STOP. It may be anywhere.
std::string_view FindVariant(const std::string& verb, std::string_view rest,
                             std::span<const Verb> verbs) {
  const NameList variants = KnownAfter(verb + "/", verbs);
  const Verb* plain = FindVerb(verb, verbs);
  for (Scanner scanner(rest); !variants.empty() && !scanner.AtEnd();) {
    if (scanner.Peek() == '"') {
      scanner.Quoted();
    } else if (scanner.Take(1) == "/") {
      const std::string word = scanner.Name();
      if (plain != nullptr && !Expansions(word, QualifierNames(plain->syntax)).empty()) continue;
      if (const NameList found = Expansions(word, variants); found.size() == 1) return found[0];
    }
  }
  return {};
}

class Parser {
 public:
  Parser(std::string_view line, std::span<const Verb> verbs, Style style, const Prompter& prompter)
      : scanner_(line), verbs_(verbs), style_(style), prompter_(prompter) {}

  Parsed Run() {
    const Verb& verb = ReadVerb();
    syntax_ = &verb.syntax;
    for (;;) {
      while (!scanner_.AtEnd()) ReadElement();
      const Element* missing = NextParameter();
      if (missing == nullptr || !missing->Is(kRequired)) break;
      AskFor(missing->name);
    }
    return {verb, Command(std::move(parameters_), std::move(qualifiers_))};
  }

 private:
  const Verb& ReadVerb() {
    std::string name = TakeVerb(scanner_, verbs_);
    if (const NameList options = KnownAfter(name + " ", verbs_); !options.empty()) {
      if (scanner_.AtEnd()) AskFor("what");
      if (scanner_.Accept("/")) Fail(CLI$_IVQUAL, scanner_.Name());
      std::string word = scanner_.Name();
      if (word.ends_with("CONTROL_Y")) word.resize(word.size() - 2);  // The older spelling.
      const NameList found = Expansions(word, options);
      if (found.size() != 1) Fail(found.empty() ? CLI$_IVKEYW : CLI$_ABKEYW, word);
      name.append(" ").append(found.front());
    } else if (variant_ = FindVariant(name, scanner_.rest(), verbs_); !variant_.empty()) {
      name.append("/").append(variant_);
    }
    if (const Verb* verb = FindVerb(name, verbs_)) return *verb;
    FailAsAbsent(name, "command");
  }

  void AskFor(std::string_view parameter) {
    answer_ = prompter_(parameter).value_or("");
    scanner_ = Scanner(answer_);
    if (scanner_.AtEnd()) Fail(CLI$_INSFPRM);
  }

  const Element* NextParameter() const {
    const std::size_t next = parameters_.size();
    return next < syntax_->parameters.size() ? &syntax_->parameters[next] : nullptr;
  }

  void ReadElement() {
    const Element* parameter = NextParameter();
    const bool is_path = parameter != nullptr && parameter->Is(kFile) && AtAbsolutePath();
    if (!is_path && scanner_.Accept("/")) return ReadQualifier();
    if (parameter == nullptr) Fail(CLI$_MAXPARM, Upcase(scanner_.TakeUntilBlank()));
    if (parameter->Is(kRestOfLine))
      return parameters_.push_back({std::string(scanner_.TakeRest())});

    if (parameter->Is(kAssigned) && AcceptEquals())
      return parameters_.push_back(ReadValues(*parameter));

    Command::Values values;
    do {
      if (!values.empty() && !parameter->Is(kList)) Fail(CLI$_NOLIST, values.back() + ",");
      values.push_back(ReadValue(*parameter, CLI$_PARMDEL));
    } while (scanner_.Accept(","));
    parameters_.push_back(std::move(values));
  }

  // Tells /bin/date, or a last word /tmp, from /DETACHED/INPUT=X and from a misspelt qualifier.
  bool AtAbsolutePath() const {
    Scanner ahead = scanner_;
    if (!ahead.Accept("/")) return false;
    if (syntax_->name == "@") return true;
    const char* const slash = scanner_.rest().data();
    const bool follows_blank = slash == answer_.data() || IsBlank(slash[-1]);
    if (!follows_blank || !QualifiersNamed(ahead.Name()).empty()) return false;
    if (ahead.Peek() == '/') return true;
    ahead.TakeUntilBlank();
    return ahead.AtEnd() && NextParameter()->Is(kRequired);
  }

  struct Candidate {
    const Element* qualifier;
    bool negated;
  };

  // A name that fits as it stands is not read as NO and another name.
  std::vector<Candidate> QualifiersNamed(std::string_view word) const {
    std::vector<Candidate> candidates;
    for (const bool negated : {false, true}) {
      if (negated && (!candidates.empty() || !word.starts_with("NO"))) break;
      const NameList names = Expansions(word.substr(negated ? 2 : 0), QualifierNames(*syntax_));
      for (const Element& qualifier : syntax_->qualifiers) {
        if (std::find(names.begin(), names.end(), qualifier.name) != names.end()) {
          candidates.push_back({&qualifier, negated});
        }
      }
    }
    // /NORES is /NORESOURCE_WAIT, since /RESUME has no negative.
    const auto impossible = [](Candidate c) { return c.negated && !c.qualifier->Is(kNegatable); };
    if (!std::all_of(candidates.begin(), candidates.end(), impossible)) {
      std::erase_if(candidates, impossible);
    }
    return candidates;
  }

  void ReadQualifier() {
    const std::string word = scanner_.Name();
    const std::vector<Candidate> found = QualifiersNamed(word);
    if (found.empty() && !word.empty() && variant_.starts_with(word)) return;
    if (found.size() != 1) Fail(found.empty() ? CLI$_IVQUAL : CLI$_ABKEYW, word);
    const auto [qualifier, negated] = found.front();
    if (negated && !qualifier->Is(kNegatable)) Fail(CLI$_NOTNEG, word);

    Command::Setting setting{negated, {}};
    if (AcceptEquals()) {
      if (negated || !qualifier->Is(kRequired | kOptional)) Fail(CLI$_NOVALU, word + "=");
      setting.values = ReadValues(*qualifier);
    } else if (!negated && qualifier->Is(kRequired)) {
      Fail(CLI$_VALREQ, word);
    }
    qualifiers_[qualifier->name] = std::move(setting);  // The last mention wins.
  }

  bool AcceptEquals() {
    Scanner ahead = scanner_;
    if (!ahead.Accept("=") && !ahead.Accept(":")) return false;
    scanner_ = ahead;
    return true;
  }

  Command::Values ReadValues(const Element& qualifier) {
    if (!scanner_.Accept("(")) return {ReadValue(qualifier, CLI$_VALREQ)};
    Command::Values values;
    do {
      values.push_back(ReadValue(qualifier, CLI$_VALREQ));
    } while (scanner_.Accept(","));
    if (!scanner_.Accept(")")) Fail(CLI$_NOPAREN, qualifier.name);
    if (values.size() > 1 && !qualifier.Is(kList)) Fail(CLI$_ONEVAL, qualifier.name);
    return values;
  }

  // A keyword comes back in full, as "NOW" or "STATE=ON".
  std::string ReadValue(const Element& element, std::uint32_t if_missing) {
    if (element.keywords.empty()) return ReadWord(element.Is(kFile), if_missing);
    const std::string word = scanner_.Name();
    if (word.empty()) Fail(if_missing, element.name);
    const std::string keyword(MatchKeyword(word, element.keywords));
    const bool has_value = AcceptEquals();
    if (has_value != keyword.ends_with('=')) Fail(has_value ? CLI$_NOVALU : CLI$_VALREQ, word);
    return has_value ? keyword + ReadWord(/*is_file=*/false, CLI$_VALREQ) : keyword;
  }

  std::string ReadWord(bool is_file, std::uint32_t if_missing) {
    scanner_.SkipBlanks();
    const std::string_view start = scanner_.rest();
    const bool is_path =
        is_file && (start.starts_with('/') || start.starts_with("./") || start.starts_with("../"));
    std::string word = is_path ? std::string(scanner_.TakeUntilBlank()) : ReadToken(is_file);
    if (scanner_.rest().size() == start.size()) Fail(if_missing, start.substr(0, 1));
    if (word.size() > (style_.extended_tokens ? kLongestExtendedToken : kLongestTraditionalToken)) {
      Fail(CLI$_TKNOVF);
    }
    return word;
  }

  std::string ReadToken(bool keeps_case) {
    std::string token;
    bool bracketed = false;  // The comma of [1,4] ends nothing.
    while (!scanner_.rest().empty()) {
      const char c = scanner_.Peek();
      if (c == '[' || c == ']') bracketed = c == '[';
      if (IsBlank(c) || c == '/' || c == '(' || c == ')' || (c == ',' && !bracketed)) break;
      if (c == '"') {
        token += scanner_.Quoted();
      } else if (c == '^' && style_.extended_parsing) {
        token += scanner_.Take(2).substr(1);
      } else {
        token += keeps_case ? std::string(scanner_.Take(1)) : Upcase(scanner_.Take(1));
      }
    }
    return token;
  }

  Scanner scanner_;
  std::span<const Verb> verbs_;
  Style style_;
  const Prompter& prompter_;
  std::string answer_;
  std::string_view variant_;
  const Syntax* syntax_ = nullptr;
  std::vector<Command::Values> parameters_;
  std::map<std::string_view, Command::Setting> qualifiers_;
};

// What may stand after `before`, which ends where a name starts.
std::vector<std::string> NamesAfter(std::string_view before, std::span<const Verb> verbs) {
  const auto copy = [](const NameList& names) {
    return std::vector<std::string>(names.begin(), names.end());
  };
  if (TrimBlanks(before).empty()) return copy(PresentAfter("", verbs));

  std::vector<std::string> names;
  const std::size_t slash = before.rfind('/');
  for (const Syntax* syntax : CommandsNamed(before, verbs)) {
    const std::size_t second = syntax->name.find_first_of(" /");
    if (second != std::string_view::npos && syntax->name[second] == before.back() &&
        before.find_first_of(" /") == before.size() - 1) {
      names.emplace_back(syntax->name.substr(second + 1));
      continue;
    }
    if (slash == std::string_view::npos) continue;
    Scanner last_qualifier(before.substr(slash + 1));
    const std::string word = last_qualifier.Name();
    for (const Element& qualifier : syntax->qualifiers) {
      if (before.ends_with('/')) {
        names.emplace_back(qualifier.name);
        if (qualifier.Is(kNegatable)) names.push_back("NO" + names.back());
      } else if (!IsBlank(before.back()) && qualifier.name.starts_with(word)) {
        for (const std::string_view keyword : Words(qualifier.keywords))
          names.emplace_back(keyword);
      }
    }
  }
  return names;
}

}  // namespace

Parsed Parse(std::string_view line, std::span<const Verb> verbs, Style style,
             const Prompter& prompter) {
  return Parser(line, verbs, style, prompter).Run();
}

std::vector<const Syntax*> CommandsNamed(std::string_view line, std::span<const Verb> verbs) {
  Scanner scanner(line);
  const std::string first = scanner.Accept("@") ? "@" : scanner.Name();
  scanner.Accept("/");
  const std::string second = scanner.Name();

  std::vector<const Syntax*> by_verb, by_both;
  for (const std::string_view name : Expansions(first, PresentAfter("", verbs))) {
    for (const Verb& verb : verbs) {
      const std::string_view full = verb.syntax.name;
      if (full.substr(0, full.find_first_of(" /")) != name) continue;
      by_verb.push_back(&verb.syntax);
      if (!second.empty() && full != name && full.substr(name.size() + 1).starts_with(second)) {
        by_both.push_back(&verb.syntax);
      }
    }
  }
  return by_both.empty() ? by_verb : by_both;
}

std::vector<std::string> Completions(std::string_view line, std::span<const Verb> verbs) {
  Scanner scanner(line);
  scanner.Accept("$");
  scanner.SkipBlanks();
  std::string_view before = scanner.rest();
  while (!before.empty() && IsNameCharacter(before.back())) before.remove_suffix(1);
  const std::string word = Upcase(scanner.rest().substr(before.size()));

  std::vector<std::string> names = NamesAfter(before, verbs);
  std::erase_if(names, [&](const std::string& name) { return !name.starts_with(word); });
  std::sort(names.begin(), names.end());
  names.erase(std::unique(names.begin(), names.end()), names.end());
  return names;
}

}  // namespace starlet::dcl
