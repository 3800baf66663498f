// DEC C's pragmas. Those that affect declarations are recorded in Unit::settings for later passes.
#include <set>
#include <vector>

#include "base/ascii.h"
#include "dialect/unit.h"

namespace starlet::dialect {
namespace {

// DEC C's names for the messages that the host's compiler gives too.
constexpr std::pair<std::string_view, std::string_view> kWarnings[] = {
    {"cvtdiftypes", "-Wint-conversion"}, {"implicitfunc", "-Wimplicit-function-declaration"},
    {"missingreturn", "-Wreturn-type"},  {"ptrmismatch", "-Wincompatible-pointer-types"},
    {"ptrmismatch1", "-Wpointer-sign"},  {"questcompare", "-Wtype-limits"},
    {"uninit1", "-Wuninitialized"},
};

constexpr std::pair<std::string_view, ExternModel> kExternModels[] = {
    {"relaxed_refdef", ExternModel::kRelaxedRefDef},
    {"strict_refdef", ExternModel::kStrictRefDef},
    {"common_block", ExternModel::kCommonBlock},
    {"globalvalue", ExternModel::kGlobalValue},
};

// A setting with its own stack.
template <typename T>
struct Stacked {
  // Returns whether `word` was "save" or "restore".
  bool Obey(std::string_view word) {
    if (word == "save") {
      saved.push_back(value);
    } else if (word == "restore" && !saved.empty()) {
      value = saved.back();
      saved.pop_back();
    }
    return word == "save" || word == "restore";
  }

  T value{};
  std::vector<T> saved;
};

class Pragmas {
 public:
  explicit Pragmas(Unit& unit) : unit_(unit) {
    command_line_.alignment.packed = unit.HasOption("packed");
    for (const auto& [name, model] : kExternModels) {
      if (unit.HasOption(name)) command_line_.externs.model = model;
    }
    Adopt(command_line_);
    unit.settings[0] = command_line_;
  }

  void Obey(const Directive& directive) {
    const Tokens tokens = Tokens::Of(directive);
    if (tokens[0] != "pragma") return;
    where_ = directive.token;
    words_.clear();
    for (size_t at = 1; at < tokens.size(); ++at) {
      // Any word may be written with two underscores, to keep it from being a macro.
      const std::string_view word = tokens[at].text;
      words_.push_back(Downcase(word.substr(word.starts_with("__") ? 2 : 0)));
    }
    const std::set<std::string_view> silenced = Silenced();
    if (!Dispatch(Word(0))) return;
    unit_.settings[directive.next] = {alignment_.value, externs_.value, long_pointers_.value};

    std::string replacement;
    if (Word(0) == "module") {
      const std::string_view ident = tokens[3].kind == Token::kString ? tokens[3].text : "\"\"";
      Translation& result = unit_.translation;
      result.module_name = tokens[2].text;
      result.module_ident = ident.substr(1, ident.size() - 2);
      replacement = "#ident " + Quoted(result.module_name + " " + result.module_ident);
    }
    warnings_stale_ |= silenced != Silenced();
    // gcc takes its diagnostic pragmas only between declarations and statements.
    if (warnings_stale_ && IsOneOf(unit_.tokens[directive.next - 1].text, {"", ";", "}"})) {
      replacement += DiagnosticPragmas();
    }
    unit_.editor.Replace(directive.token, replacement);
  }

 private:
  std::string_view Word(size_t index) const {
    return index < words_.size() ? words_[index] : std::string_view();
  }

  void Adopt(const Settings& settings) {
    alignment_.value = settings.alignment;
    externs_.value = settings.externs;
    long_pointers_.value = settings.long_pointers;
  }

  // Returns whether the pragma is DEC C's.
  bool Dispatch(std::string_view name) {
    if (name == "member_alignment" || name == "nomember_alignment") {
      Alignment(name == "nomember_alignment");
    } else if (name == "extern_model") {
      Model();
    } else if (name == "required_pointer_size" || name == "pointer_size") {
      PointerSize(name == "required_pointer_size");
    } else if (name == "environment") {
      Environment();
    } else if (name == "message") {
      return Message();
    } else if (name == "standard" || name == "nostandard") {
      nostandard_ = std::max(0, nostandard_ + (name == "standard" ? -1 : 1));
    } else if (name == "dictionary") {
      unit_.Error(where_, "#dictionary is not supported: Linux has no Common Data Dictionary");
    } else if (name == "use_linkage" || (name == "extern_prefix" && Word(1).size() > 2 &&
                                         Word(1).starts_with('"') && Word(1) != "\"decc$\"")) {
      unit_.Error(where_, Cat("#pragma ", words_[0], " is not supported"));
    } else {
      // The rest are hints, or have no effect until one of those above is used.
      return name.starts_with("linkage") ||
             IsOneOf(name, {"module", "builtins", "inline", "noinline", "intrinsic", "function",
                            "optimize", "assert", "names", "extern_prefix"});
    }
    return true;
  }

  void Refuse() {
    unit_.Error(where_, Cat("#pragma ", words_[0], " does not take '", Word(1), "'"));
  }

  void Alignment(bool packed) {
    if (!packed && alignment_.Obey(Word(1))) return;
    const std::optional<int> base = Word(1).empty() ? 0 : BoundaryNamed(Word(1));
    if (!base) return Refuse();
    alignment_.value = {packed, 1 << *base};
  }

  void Model() {
    if (externs_.Obey(Word(1))) return;
    for (const auto& [name, model] : kExternModels) {
      if (name != Word(1)) continue;
      externs_.value = {model, NamesInitializeSection(Word(2))};
      return;
    }
    Refuse();
  }

  // As without DEC C's /POINTER_SIZE, only the required form sets a size.
  void PointerSize(bool required) {
    if (!required || long_pointers_.Obey(Word(1))) return;
    if (!IsOneOf(Word(1), {"long", "64", "short", "32", "system_default"})) return Refuse();
    long_pointers_.value = IsOneOf(Word(1), {"long", "64"});
  }

  void Environment() {
    if (IsOneOf(Word(1), {"command_line", "header_defaults"})) {
      Adopt(Word(1) == "command_line" ? command_line_ : Settings{});
      disabled_.value.clear();
    } else if (alignment_.Obey(Word(1))) {
      externs_.Obey(Word(1));
      long_pointers_.Obey(Word(1));
      disabled_.Obey(Word(1));
    } else {
      Refuse();
    }
  }

  bool Message() {
    if (Word(1).starts_with('(') || Word(1).starts_with('"')) return false;
    if (disabled_.Obey(Word(1)) || !IsOneOf(Word(1), {"disable", "enable"})) return true;
    for (const auto& [id, warning] : kWarnings) {
      for (const std::string& word : words_) {
        if (word != id && word != "all") continue;
        if (Word(1) == "disable") disabled_.value.insert(warning);
        if (Word(1) == "enable") disabled_.value.erase(warning);
      }
    }
    return true;
  }

  std::set<std::string_view> Silenced() const {
    std::set<std::string_view> silenced = disabled_.value;
    if (nostandard_ > 0) silenced.insert("-Wpedantic");
    return silenced;
  }

  // These take several lines, so a line marker follows them.
  std::string DiagnosticPragmas() {
    std::string text = pushed_ ? "\n#pragma GCC diagnostic pop" : "";
    text += "\n#pragma GCC diagnostic push\n";
    for (const std::string_view warning : Silenced()) {
      text += "#pragma GCC diagnostic ignored " + Quoted(warning) + '\n';
    }
    pushed_ = true;
    warnings_stale_ = false;
    return Cat(text, "# ", where_.line, " \"", where_.file, "\"", where_.system ? " 3" : "", "\n");
  }

  Unit& unit_;
  Settings command_line_;
  Token where_;
  std::vector<std::string> words_;
  Stacked<MemberAlignment> alignment_;
  Stacked<Externs> externs_;
  Stacked<bool> long_pointers_;
  Stacked<std::set<std::string_view>> disabled_;
  int nostandard_ = 0;
  bool warnings_stale_ = false;
  bool pushed_ = false;
};

}  // namespace

void ObeyPragmas(Unit& unit) {
  Pragmas pragmas(unit);
  for (const Directive& directive : unit.tokens.directives()) pragmas.Obey(directive);
}

}  // namespace starlet::dialect
