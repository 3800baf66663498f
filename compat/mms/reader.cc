#include "mms/reader.h"

#include <algorithm>

#include "base/ascii.h"
#include "mms/conditionals.h"
#include "text/line_reader.h"

namespace starlet::mms {
namespace {

constexpr int kDeepestInclusion = 32;
constexpr int kMostInclusions = 10'000;

// In an action, only an exclamation mark starts a comment. Elsewhere "!=" is an operator.
std::string_view WithoutComment(std::string_view line, bool is_action) {
  bool quoted = false;
  for (std::size_t i = 0; i < line.size(); ++i) {
    if (line[i] == '"') quoted = !quoted;
    const bool assigns = !is_action && i > 0 && line.substr(i).starts_with("!= ");
    const bool first = line.find_first_not_of(" \t") == i;
    if (!quoted && !assigns && (line[i] == '!' || (line[i] == '#' && (first || !is_action)))) {
      return TrimTrailingBlanks(line.substr(0, i));
    }
  }
  return TrimTrailingBlanks(line);
}

struct Separator {
  std::size_t at = std::string::npos;
  std::size_t length = 0;
  bool doubled = false;
};

// VMS needs blanks around the colon, since a device has one too. A blank after it is enough here.
Separator FindSeparator(std::string_view line) {
  Separator trailing;
  for (std::size_t start = 0; start < line.size();) {
    const std::size_t end = std::min(FindOutside(line, " \t", start), line.size());
    const std::string word = Upcase(line.substr(start, end - start));
    if (word == "DEPENDS_ON" || word == "ADDITIONALLY_DEPENDS_ON")
      return {start, word.size(), word[0] == 'A'};
    if (word.starts_with(':'))
      return {start, word.starts_with("::") ? 2U : 1U, word.starts_with("::")};
    if (word.ends_with(':') && trailing.length == 0) {
      const std::size_t length = word.ends_with("::") ? 2 : 1;
      trailing = {end - length, length, length == 2};
    }
    start = end + 1;
  }
  return trailing;
}

// .C.OBJ, or {SRC:}.C{OBJ:}.OBJ
std::optional<Rule> RuleNamed(std::string_view name) {
  Rule rule;
  for (auto [place, type] : {std::tie(rule.source_place, rule.source_type),
                             std::tie(rule.target_place, rule.target_type)}) {
    if (TakePrefix(name, "{")) {
      place = TakeWhile(name, [](char c) { return c != '}'; });
      TakePrefix(name, "}");
    }
    if (!TakePrefix(name, ".")) return std::nullopt;
    type = '.' + Upcase(TakeWhile(name, [](char c) {
             return IsLetter(c) || IsDigit(c) || c == '$' || c == '_' || c == '-';
           }));
    if (type.size() == 1) return std::nullopt;
  }
  return name.empty() ? std::optional(rule) : std::nullopt;
}

class Reader {
 public:
  Reader(Origin origin, Macros& macros, Description& description)
      : origin_(origin), macros_(macros), description_(description) {}

  void Read(const SourceFile& file, int depth) {
    Conditionals conditionals(macros_);
    const Words lines = SplitLines(file.bytes);
    Place place{file.name};
    for (std::size_t next = 0; next < lines.size();) {
      place.line = static_cast<int>(next + 1);
      const bool is_action = !lines[next].empty() && IsBlank(lines[next][0]);
      const std::string line = Joined(lines, next, is_action);
      At(place, [&] {
        const std::string_view bare = WithoutComment(line, false);
        if (conditionals.Obey(bare) || conditionals.skipping()) return;
        if (is_action) return AddAction(line, place);
        if (bare.empty() || Assign(bare)) return;
        ReadStatement(macros_.Expand(bare), place, depth);
      });
    }
    if (!conditionals.all_closed()) throw Error{"NOENDIF", "an .IF has no .ENDIF", place};
  }

 private:
  // A hyphen or a backslash at the end, before any comment, continues a line.
  static std::string Joined(const Words& lines, std::size_t& next, bool is_action) {
    for (std::string line;;) {
      std::string_view whole = lines[next++];
      while (TakePrefix(whole, "\f")) continue;
      const std::string_view part = WithoutComment(whole, is_action);
      const bool goes_on = (part.ends_with('-') || part.ends_with('\\')) && next < lines.size();
      const std::string_view kept = goes_on     ? part.substr(0, part.size() - 1)
                                    : is_action ? whole
                                                : part;
      const bool spaced = !line.empty() && !kept.empty() && IsBlank(kept[0]) && !is_action;
      line.append(spaced ? " " : "").append(spaced ? TrimBlanks(kept) : kept);
      if (!goes_on) return line;
    }
  }

  void AddAction(const std::string& line, const Place& place) {
    const bool is_comment = TrimBlanks(WithoutComment(line, true)).empty();
    if (is_comment && (actions_ == nullptr || !TrimBlanks(line).starts_with('!'))) return;
    if (actions_ == nullptr)
      throw Error{"NOTARGET", "an action line follows no dependency or rule"};
    TakePrefixes(actions_->emplace_back(Action{line, place}));
  }

  bool Assign(std::string_view line) {
    const std::size_t equals = FindOutside(line, "=");
    if (equals == line.npos || equals == 0) return false;
    const char mark =
        std::string_view("+?~:!|").find(line[equals - 1]) != line.npos ? line[equals - 1] : '=';
    const std::string_view written = TrimBlanks(line.substr(0, equals - (mark == '=' ? 0 : 1)));
    if (written.empty() || FindOutside(written, " \t") != line.npos) return false;
    const std::string name = macros_.Expand(written);
    const std::string value(TrimBlanks(line.substr(equals + 1)));
    if (mark == '+') {
      macros_.Assign(name, "$(" + name + ')' + value, origin_);
    } else if (mark == '~') {
      macros_.Define(name, macros_.Expand(value), origin_);
    } else if (mark == '!' || mark == '|') {
      macros_.Define(name, Join(macros_.surroundings().OutputOf(macros_.Expand(value))), origin_);
    } else if (mark != '?' || !macros_.Find(name)) {
      macros_.Assign(name, value, origin_);
    }
    return true;
  }

  void ReadStatement(std::string_view line, const Place& place, int depth) {
    line = TrimBlanks(line);
    if (line.empty()) return;
    std::string_view rest = line;
    const std::string word =
        Upcase(TakeWhile(rest, [](char c) { return !IsBlank(c) && c != ':'; }));
    TakeWhile(rest, IsBlank);
    TakePrefix(rest, ":");
    if (word == ".INCLUDE") return Include(std::string(TrimBlanks(rest)), depth);
    actions_ = nullptr;
    if (word.starts_with('.') && Obey(word, TrimBlanks(rest))) return;

    const Separator separator = FindSeparator(line);
    const std::string_view left = TrimBlanks(line.substr(0, separator.at));
    const std::string_view right =
        separator.length == 0 ? "" : line.substr(separator.at + separator.length);
    if (const std::optional<Rule> rule = RuleNamed(left); rule && TrimBlanks(right).empty()) {
      actions_ = &description_.rules.emplace_front(*rule).actions;
    } else if (separator.length == 0 || left.empty()) {
      throw Error{"SYNTAX", "this is no dependency, macro or directive: " + std::string(line)};
    } else {
      AddDependency(ReadObjects(left), {ReadObjects(right), {}, place, separator.doubled});
    }
  }

  void AddDependency(const std::vector<Object>& targets, Dependency dependency) {
    Dependency& kept = description_.dependencies.emplace_back(std::move(dependency));
    for (const Object& target : targets) description_.of_target[target.key()].push_back(&kept);
    if (description_.first_targets.empty() && !targets.empty())
      description_.first_targets = {targets[0]};
    actions_ = &kept.actions;
  }

  void Include(const std::string& spec, int depth) {
    if (depth == kDeepestInclusion || ++inclusions_ > kMostInclusions) {
      throw Error{"RECURSION", spec + " includes itself"};
    }
    const std::optional<SourceFile> file = macros_.surroundings().Read(spec);
    if (!file) throw Error{"NOINCLUDE", "cannot read the included file " + spec};
    Read(*file, depth + 1);
  }

  // False if there is no such directive.
  bool Obey(const std::string& directive, std::string_view operands) {
    Words words = Split(Upcase(operands), " \t,");
    if (directive.starts_with(".SUFFIXES")) return ChangeSuffixes(directive, words);
    if (directive == ".FIRST") {
      actions_ = &description_.first;
    } else if (directive == ".LAST") {
      actions_ = &description_.last;
    } else if (directive == ".DEFAULT") {
      actions_ = &description_.by_default;
    } else if (directive == ".SILENT") {
      description_.silent = true;
    } else if (directive == ".IGNORE") {
      description_.ignores_errors = true;
    } else if (directive == ".ACTION_STATUS" && !words.empty()) {
      if (!description_.severity_rules.emplace(words[0], Words(words.begin() + 1, words.end()))
               .second) {
        throw Error{"BADSTATUS", words[0] + " has an .ACTION_STATUS already"};
      }
    } else if (directive == ".ERROR") {
      throw Error{"ERROR", std::string(operands)};
    } else if (directive == ".WARNING" || directive == ".INFO") {
      macros_.surroundings().Say(directive[1], directive.substr(1), std::string(operands));
    } else if (directive == ".PHONY") {
      for (const Object& target : ReadObjects(operands)) description_.phony.insert(target.key());
    } else {
      return directive == ".GNU_SYNTAX";
    }
    return true;
  }

  bool ChangeSuffixes(const std::string& directive, Words types) {
    Words& list = description_.suffixes;
    const bool is_placed = directive == ".SUFFIXES_BEFORE" || directive == ".SUFFIXES_AFTER";
    if (!is_placed && directive != ".SUFFIXES" && directive != ".SUFFIXES_DELETE") return false;
    std::string anchor;
    if (is_placed && !types.empty()) {
      anchor = types.front();
      types.erase(types.begin());
    }
    if (types.empty() && !is_placed) list.clear();
    if (directive != ".SUFFIXES") {
      for (const std::string& type : types) std::erase(list, type);
    }
    if (directive == ".SUFFIXES_DELETE") return true;
    auto at = std::ranges::find(list, anchor);
    if (at != list.end() && directive == ".SUFFIXES_AFTER") ++at;
    list.insert(at, types.begin(), types.end());
    return true;
  }

  const Origin origin_;
  Macros& macros_;
  Description& description_;
  Actions* actions_ = nullptr;  // Where an action line goes.
  int inclusions_ = 0;
};

}  // namespace

void ReadDescription(const SourceFile& file, Origin origin, Macros& macros,
                     Description& description) {
  Reader(origin, macros, description).Read(file, 0);
}

}  // namespace starlet::mms
