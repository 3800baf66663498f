#include "mms/functions.h"

#include <algorithm>
#include <set>

#include "base/ascii.h"
#include "mms/error.h"
#include "mms/words.h"
#include "text/wildcard.h"

namespace starlet::mms {
namespace {

constexpr std::size_t kLongestExpansion = 1 << 20;
constexpr std::size_t kAnyNumber = 32;

// The arguments of a call. Each is expanded only if it is asked for.
struct Call {
  Macros& macros;
  std::vector<std::string_view> arguments;

  std::string Text(std::size_t i, const Macros::Values& locals = {}) const {
    return i < arguments.size() ? macros.Expand(arguments[i], locals) : "";
  }
  std::string Trimmed(std::size_t i) const { return std::string(TrimBlanks(Text(i))); }
  Words List(std::size_t i) const { return Split(Text(i)); }

  std::size_t Position(std::size_t i) const {
    const std::optional<std::uint64_t> number = ParseUnsigned(Trimmed(i));
    if (!number) throw Error{"NOTNUMBER", "a function needs a number in place of " + Text(i)};
    return static_cast<std::size_t>(std::min<std::uint64_t>(*number, kLongestExpansion));
  }

  // What `change` makes of each word of an argument.
  template <typename Change>
  std::string Map(std::size_t i, Change change) const {
    std::string result;
    for (const std::string& word : List(i)) {
      const std::string changed = change(word);
      if (!changed.empty()) result.append(result.empty() ? "" : " ").append(changed);
      CheckLength(result);
    }
    return result;
  }
};

std::string AddPrefix(const Call& call) {
  return call.Map(1, [prefix = call.Text(0)](const std::string& word) { return prefix + word; });
}

std::string AddSuffix(const Call& call) {
  return call.Map(1, [suffix = call.Text(0)](const std::string& word) { return word + suffix; });
}

template <bool kKeepsMatches>
std::string Filter(const Call& call) {
  return call.Map(1, [patterns = Split(Upcase(call.Text(0)))](const std::string& word) {
    const auto matches = [&](const std::string& one) { return MatchesWildcard(Upcase(word), one); };
    return std::ranges::any_of(patterns, matches) == kKeepsMatches ? word : "";
  });
}

std::string FindString(const Call& call) {
  std::string sought = call.Text(0);
  return Upcase(call.Text(1)).find(Upcase(sought)) != sought.npos ? sought : "";
}

std::string ForEach(const Call& call) {
  return call.Map(1, [&, name = Upcase(call.Trimmed(0))](const std::string& word) {
    return call.Text(2, {{name, word}});
  });
}

std::string JoinWords(const Call& call) {
  Words words = call.List(0);
  const Words endings = call.List(1);
  words.resize(std::max(words.size(), endings.size()));
  for (std::size_t i = 0; i < endings.size(); ++i) words[i] += endings[i];
  return Join(words);
}

// What the pattern's first * matches takes the place of each * in the replacement.
std::string SubstitutePattern(const Call& call) {
  const std::string pattern = Upcase(call.Trimmed(0));
  const std::string replacement = call.Trimmed(1);
  return call.Map(2, [&](const std::string& word) {
    if (!MatchesWildcard(Upcase(word), pattern)) return word;
    const std::size_t start = std::min(pattern.find('*'), word.size());
    const std::size_t after = pattern.size() - 1 - pattern.rfind('*');
    const std::string stem = word.substr(start, word.size() - std::min(word.size(), start + after));
    std::string result;
    for (const char c : replacement) {
      result += c == '*' ? stem : std::string(1, c);
      CheckLength(result);
    }
    return result;
  });
}

std::string SubstituteText(const Call& call) {
  const std::string from = Upcase(call.Text(0)), to = call.Text(1), text = call.Text(2);
  const std::string upper = Upcase(text);
  std::string result;
  std::size_t done = 0;
  for (std::size_t at = 0; !from.empty() && (at = upper.find(from, done)) != upper.npos;) {
    CheckLength(result.append(text, done, at - done).append(to));
    done = at + from.size();
  }
  return result.append(text, done);
}

std::string SortWords(const Call& call) {
  const Words words = call.List(0);
  const std::set<std::string> sorted(words.begin(), words.end());
  return Join({sorted.begin(), sorted.end()});
}

// Positions count from 1.
std::string Between(Words words, std::size_t first, std::size_t last) {
  words.resize(std::min(words.size(), last));
  const std::size_t skipped = std::min(words.size(), std::max<std::size_t>(first, 1) - 1);
  return Join({words.begin() + static_cast<std::ptrdiff_t>(skipped), words.end()});
}

// The last argument that is evaluated, which is the first that settles the matter.
template <bool kSettledByEmpty>
std::string Logical(const Call& call) {
  std::string value;
  for (std::size_t i = 0; i < call.arguments.size(); ++i) {
    value = call.Trimmed(i);
    if (value.empty() == kSettledByEmpty) break;
  }
  return value;
}

std::string CallMacro(const Call& call) {
  Macros::Values parameters{{"0", call.Trimmed(0)}};
  for (std::size_t i = 1; i < kAnyNumber; ++i) parameters[std::to_string(i)] = call.Text(i);
  return call.macros.Expand(call.macros.Find(parameters["0"]).value_or(""), parameters);
}

template <std::string FileParts::*... kParts>
std::string PartsOfFiles(const Call& call) {
  return call.Map(0, [](const std::string& word) {
    const FileParts parts(word);
    return (std::string() + ... + (parts.*kParts));
  });
}

std::string Directories(const Call& call) {
  return call.Map(0, [](const std::string& word) {
    const std::string place = FileParts(word).place;
    return place.substr(place.rfind(':') + 1);
  });
}

std::string Wildcard(const Call& call) {
  return call.Map(
      0, [&](const std::string& spec) { return Join(call.macros.surroundings().Matches(spec)); });
}

template <char kSeverity>
std::string Tell(const Call& call) {
  if (kSeverity == 'F') throw Error{"ERROR", call.Text(0)};
  call.macros.surroundings().Say(kSeverity, kSeverity == 'W' ? "WARNING" : "INFO", call.Text(0));
  return "";
}

struct Function {
  std::string_view name;
  std::size_t least;  // Of its arguments
  std::size_t most;   // Any further commas belong to the last.
  std::string (*evaluate)(const Call&);
};

// clang-format off
constexpr Function kFunctions[] = {
    {"ADDPREFIX",   2, 2,          AddPrefix},
    {"ADDSUFFIX",   2, 2,          AddSuffix},
    {"AND",         1, kAnyNumber, Logical<true>},
    {"BASENAME",    1, 1,          PartsOfFiles<&FileParts::place, &FileParts::name>},
    {"CALL",        1, kAnyNumber, CallMacro},
    {"COLLAPSE",    1, 1,          [](const Call& call) { return Join(call.List(0), ""); }},
    {"DIR",         1, 1,          PartsOfFiles<&FileParts::place>},
    {"DIRECTORY",   1, 1,          Directories},
    {"ERROR",       1, 1,          Tell<'F'>},
    {"FILENAME",    1, 1,          PartsOfFiles<&FileParts::name>},
    {"FILETYPE",    1, 1,          PartsOfFiles<&FileParts::type>},
    {"FILEVERSION", 1, 1,          PartsOfFiles<&FileParts::version>},
    {"FILTER",      2, 2,          Filter<true>},
    {"FILTER-OUT",  2, 2,          Filter<false>},
    {"FINDSTRING",  2, 2,          FindString},
    {"FIRSTWORD",   1, 1,          [](const Call& call) { return Between(call.List(0), 1, 1); }},
    {"FOREACH",     3, 3,          ForEach},
    {"IF",          2, 3,          [](const Call& call) { return call.Text(call.Trimmed(0).empty() ? 2 : 1); }},
    {"INFO",        1, 1,          Tell<'I'>},
    {"JOIN",        2, 2,          JoinWords},
    {"LASTWORD",    1, 1,          [](const Call& call) { const Words all = call.List(0); return all.empty() ? "" : all.back(); }},
    {"NOTDIR",      1, 1,          PartsOfFiles<&FileParts::name, &FileParts::type>},
    {"OR",          1, kAnyNumber, Logical<false>},
    {"ORIGIN",      1, 1,          [](const Call& call) { return call.macros.OriginOf(call.Trimmed(0)); }},
    {"PATSUBST",    3, 3,          SubstitutePattern},
    {"SORT",        1, 1,          SortWords},
    {"STRIP",       1, 1,          [](const Call& call) { return Join(call.List(0)); }},
    {"SUBST",       3, 3,          SubstituteText},
    {"WARNING",     1, 1,          Tell<'W'>},
    {"WILDCARD",    1, 1,          Wildcard},
    {"WORD",        2, 2,          [](const Call& call) { return Between(call.List(1), call.Position(0), call.Position(0)); }},
    {"WORDLIST",    3, 3,          [](const Call& call) { return Between(call.List(2), call.Position(0), call.Position(1)); }},
    {"WORDS",       1, 1,          [](const Call& call) { return std::to_string(call.List(0).size()); }},
};
// clang-format on

}  // namespace

std::optional<std::string> CallFunction(std::string_view text, Macros& macros) {
  const std::string name = Upcase(TakeWhile(text, [](char c) { return IsLetter(c) || c == '-'; }));
  if (TakeWhile(text, IsBlank).empty()) return std::nullopt;
  const Function* function = std::ranges::find(kFunctions, name, &Function::name);
  if (function == std::end(kFunctions)) {
    if (text.empty()) return std::nullopt;
    throw Error{"NOSUCHFUNC", "there is no function " + name};
  }
  Call call{macros, {}};
  for (std::size_t comma = 0; comma != text.npos;
       text.remove_prefix(std::min(comma + 1, text.size()))) {
    comma = call.arguments.size() + 1 < function->most ? FindOutside(text, ",") : text.npos;
    call.arguments.push_back(text.substr(0, comma));
  }
  if (call.arguments.size() < function->least) {
    throw Error{"TOOFEWARGS", name + " needs " + std::to_string(function->least) + " arguments"};
  }
  return function->evaluate(call);
}

void CheckLength(const std::string& text) {
  if (text.size() > kLongestExpansion) throw Error{"TOOLONG", "macros make a line too long"};
}

}  // namespace starlet::mms
