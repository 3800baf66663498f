#include "verbs/link/options.h"

#include <algorithm>
#include <initializer_list>

#include "base/ascii.h"
#include "cld/scanner.h"
#include "text/line_reader.h"

namespace starlet::link {
namespace {

using Keywords = std::initializer_list<std::string_view>;

bool IsSymbolCharacter(char c) { return cld::IsNameCharacter(c) || c == '.'; }

// One option, or one list of files, with its continuation lines joined.
class OptionLine {
 public:
  OptionLine(std::string_view text, std::size_t number, Options& options)
      : rest_(text), number_(number), options_(options) {}

  void Read() {
    const std::string_view whole = rest_;
    const std::string_view word = Word();
    if (!word.empty() && Take("=")) {
      ReadOption(Match(word, "option",
                       {"BASE", "BUILD_IDENT", "CASE_SENSITIVE", "CLUSTER", "COLLECT", "DZRO_MIN",
                        "GSMATCH", "IDENTIFICATION", "IOSEGMENT", "ISD_MAX", "NAME", "PROTECT",
                        "PSECT_ATTRIBUTES", "RMS_RELATED_CONTEXT", "STACK", "SYMBOL",
                        "SYMBOL_TABLE", "SYMBOL_VECTOR", "UNIVERSAL"}));
    } else {
      rest_ = whole;
      ReadFiles(/*in_cluster=*/false);
    }
    if (!AtEnd()) Expected("the end of the line");
  }

 private:
  void ReadOption(std::string_view option) {
    if (option == "CASE_SENSITIVE") {
      options_.case_sensitive = Yes();
    } else if (option == "RMS_RELATED_CONTEXT") {
      options_.related_context = Yes();
    } else if (option == "PROTECT") {
      if (Yes()) Reject("PROTECT=YES is not supported: there are no inner access modes to run in");
    } else if (option == "IDENTIFICATION" || option == "NAME") {
      (option == "NAME" ? options_.name : options_.identification) = Text();
    } else if (option == "GSMATCH") {
      ReadMatch();
    } else if (option == "CLUSTER") {
      ReadCluster();
    } else if (option == "SYMBOL") {
      std::string name = Symbol();
      Expect(",");
      options_.symbols.emplace_back(std::move(name), Number());
    } else if (option == "SYMBOL_VECTOR") {
      ReadVector();
    } else if (option == "UNIVERSAL") {
      do {
        const std::string name = Take("*") ? "*" : Symbol();
        options_.symbol_vector.push_back({name, name});
      } while (Take(","));
    } else {
      // The rest say how to lay out memory, which is the host's affair.
      if (AtEnd()) Expected("a value");
      rest_ = {};
    }
  }

  void ReadMatch() {
    ImageMatch match{std::string(Match(Word(), "match", {"ALWAYS", "EQUAL", "LEQUAL", "NEVER"}))};
    for (std::uint32_t* id : {&match.major, &match.minor}) {
      Expect(",");
      const std::uint64_t number = Number();
      if (number > UINT32_MAX) Reject("an id of GSMATCH must fit in a longword");
      *id = static_cast<std::uint32_t>(number);
    }
    options_.match = match;
  }

  // CLUSTER=name[,[base][,[pfc][,file,...]]]
  void ReadCluster() {
    Text();
    for (int numbers = 0; numbers < 2; ++numbers) {
      if (!Take(",")) return;
      if (!AtEnd() && !rest_.starts_with(',')) Number();
    }
    if (Take(",")) ReadFiles(/*in_cluster=*/true);
  }

  // SYMBOL_VECTOR=([alias/]name=type,...)
  void ReadVector() {
    const bool is_enclosed = Take("(");
    do {
      VectorEntry entry{Symbol()};
      entry.internal = Take("/") ? Symbol() : entry.universal;
      if (EqualsCaseBlind(entry.universal, "SPARE") && !rest_.starts_with('=')) continue;
      Expect("=");
      const std::string_view type =
          Match(Word(), "type of entry",
                {"DATA", "PRIVATE_DATA", "PRIVATE_PROCEDURE", "PROCEDURE", "PSECT", "SPARE"});
      if (type != "SPARE" && !type.starts_with("PRIVATE")) options_.symbol_vector.push_back(entry);
    } while (Take(","));
    if (is_enclosed) Expect(")");
  }

  // A list may end in a comma, as those that procedures generate often do.
  void ReadFiles(bool in_cluster) {
    while (!AtEnd()) {
      Input input{
          .spec = FileSpec(), .in_cluster = in_cluster, .takes_context = options_.related_context};
      while (Take("/")) ReadQualifier(input);
      options_.inputs.push_back(std::move(input));
      if (!Take(",") && !Take("+")) return;
    }
  }

  void ReadQualifier(Input& input) {
    const std::string_view name =
        Match(Word(), "qualifier", {"SHAREABLE", "SELECTIVE_SEARCH", "LIBRARY", "INCLUDE"});
    input.is_searched |= name == "LIBRARY";
    input.is_shareable |= name == "SHAREABLE";
    if (name == "SHAREABLE" && Take("=")) Match(Word(), "keyword", {"COPY", "NOCOPY"});
    if (name != "INCLUDE") return;
    if (!Take(":")) Expect("=");
    const bool is_list = Take("(");
    do {
      input.included.push_back(Text());
    } while (is_list && Take(","));
    if (is_list) Expect(")");
  }

  // A Linux path needs quotation marks.
  std::string FileSpec() {
    if (rest_.starts_with('"')) return Text();
    bool in_directory = false;
    bool escaped = false;
    const std::string_view spec = TakeWhile(rest_, [&](char c) {
      if (std::exchange(escaped, !escaped && c == '^')) return true;
      in_directory = c == '[' || c == '<' || (in_directory && c != ']' && c != '>');
      return in_directory || !(IsBlank(c) || c == ',' || c == '+' || c == '/');
    });
    if (spec.empty()) Expected("a file");
    return std::string(spec);
  }

  std::string Text() {
    if (!Take("\"")) {
      const std::string_view text =
          TakeWhile(rest_, [](char c) { return !IsBlank(c) && c != ',' && c != ')' && c != '/'; });
      if (text.empty()) Expected("a name");
      return options_.case_sensitive ? std::string(text) : Upcase(text);
    }
    const std::string_view text = TakeWhile(rest_, [](char c) { return c != '"'; });
    Expect("\"");
    return std::string(text);
  }

  std::string Symbol() {
    const bool is_quoted = Take("\"");
    const std::string_view name = Word();
    if (name.empty()) Expected("a symbol");
    if (is_quoted) Expect("\"");
    AtEnd();
    return options_.case_sensitive || is_quoted ? std::string(name) : Upcase(name);
  }

  std::uint64_t Number() {
    const bool is_negative = Take("-");
    const bool has_radix = Take("%");
    const std::string word = Upcase(Word());
    std::string_view digits = word;
    const int radix = !has_radix                ? 10
                      : TakePrefix(digits, "X") ? 16
                      : TakePrefix(digits, "O") ? 8
                                                : (TakePrefix(digits, "D"), 10);
    const std::optional<std::uint64_t> number = ParseUnsigned(digits, radix);
    if (!number) Reject('"' + word + "\" is not a number");
    return is_negative ? 0 - *number : *number;
  }

  bool Yes() { return Match(Word(), "answer", {"YES", "NO"}) == "YES"; }

  std::string_view Match(std::string_view word, const char* kind, Keywords keywords) const {
    const std::string upper = Upcase(word);
    const auto fits = [&](std::string_view keyword) { return keyword.starts_with(upper); };
    const auto* exact = std::find(keywords.begin(), keywords.end(), upper);
    if (exact != keywords.end()) return *exact;
    const auto count = std::count_if(keywords.begin(), keywords.end(), fits);
    if (count == 1) return *std::find_if(keywords.begin(), keywords.end(), fits);
    Reject((count == 0 || word.empty() ? "unrecognized " : "ambiguous ") + std::string(kind) +
           " \"" + upper + '"');
  }

  std::string_view Word() {
    AtEnd();
    return TakeWhile(rest_, IsSymbolCharacter);
  }

  // Passes over any blanks.
  bool AtEnd() {
    TakeWhile(rest_, IsBlank);
    return rest_.empty();
  }

  bool Take(std::string_view mark) { return !AtEnd() && TakePrefix(rest_, mark); }

  void Expect(std::string_view mark) {
    if (!Take(mark)) Expected('"' + std::string(mark) + '"');
  }

  [[noreturn]] void Expected(const std::string& what) const {
    Reject("expected " + what +
           (rest_.empty() ? "" : " at \"" + std::string(rest_.substr(0, 40)) + '"'));
  }

  [[noreturn]] void Reject(const std::string& cause) const { throw OptionsError{number_, cause}; }

  std::string_view rest_;
  std::size_t number_;
  Options& options_;
};

}  // namespace

void ParseOptions(std::string_view bytes, Options& options) {
  std::string joined;
  std::size_t number = 0;
  for (std::string& line : SplitLines(std::string(bytes))) {
    ++number;
    std::replace_if(line.begin(), line.end(), IsControl, ' ');
    const std::string_view text = TrimTrailingBlanks(cld::WithoutComment(line));
    const bool continues = text.ends_with('-');
    joined += text.substr(0, text.size() - continues);
    if (continues) continue;
    OptionLine(joined, number, options).Read();
    joined.clear();
  }
  OptionLine(joined, number, options).Read();
}

}  // namespace starlet::link
