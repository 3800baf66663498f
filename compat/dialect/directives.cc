#include "base/ascii.h"
#include "dialect/editor.h"
#include "dialect/rewriter.h"
#include "dialect/routine_prefixes.h"
#include "dialect/text.h"

namespace starlet::dialect {
namespace {

// `#define sys$wake SYS$WAKE` is not needed here, and would clash with <starlet.h>.
bool ChangesCaseOfRoutine(const Tokens& words) {
  return words.size() == 3 && EqualsCaseBlind(words[1].text, words[2].text) &&
         HasRoutinePrefix(Downcase(words[1].text));
}

// DEC C lets ## stand between tokens that cannot be one, and leaves them two.
bool CannotBePasted(const Tokens& words, size_t paste) {
  const auto separates = [&](size_t at) {
    // 1##.##5 is a number.
    const bool is_in_number = words[at] == "." && words[at - 1] == "##" && words[at + 1] == "##";
    return IsOneOf(words[at].text, {"(", ")", "[", "]", "{", "}", ";", "->", "."}) && !is_in_number;
  };
  return separates(paste - 1) || separates(paste + 1) || words[paste + 1] == "," ||
         (IsOneOf(words[paste - 1].text, {"&", "*"}) && words[paste + 1].kind == Token::kName);
}

void RespellPastes(const Directive& directive, bool paste_comments, Editor& editor) {
  const Tokens words = Tokens::Of(directive);
  const auto is_word = [&](size_t at) {
    return words[at].kind == Token::kName || words[at].kind == Token::kNumber;
  };
  Editor respelled(words);
  bool changes = false;
  for (size_t at = 2; at + 1 < words.size(); ++at) {
    const std::string_view gap(words[at].text.end(), words[at + 1].text.begin());
    if (paste_comments && gap == "/**/" && is_word(at) && is_word(at + 1)) {
      respelled.Append(at, "##");
      changes = true;
    } else if (words[at] == "##" && CannotBePasted(words, at)) {
      respelled.Replace(at, "");
      changes = true;
    }
  }
  // The editor puts back the line ends of what it replaces.
  if (changes) {
    const std::string line = ReplaceAll(ReplaceAll(respelled.Result(), "\\\n", ""), "\n", " ");
    editor.Replace(directive.token, '#' + line);
  }
}

}  // namespace

std::optional<Include> IncludeOf(const Directive& directive) {
  const Tokens words = Tokens::Of(directive);
  if (words[0] != "include" || words.size() < 2) return std::nullopt;
  if (words[1].kind == Token::kName) {
    // More than a name is the call of a macro.
    if (words.size() > 2) return std::nullopt;
    return Include{words[1].text, Include::kBare};
  }
  const std::string_view rest = words.text().substr(words[1].text.data() - words.text().data());
  const bool quoted = rest[0] == '"';
  // A VMS directory may be in angle brackets too.
  const size_t end = quoted ? rest.find('"', 1) : words.Text({1, words.size()}).rfind('>');
  if ((!quoted && rest[0] != '<') || end == std::string_view::npos) return std::nullopt;
  return Include{rest.substr(1, end - 1), quoted ? Include::kQuoted : Include::kAngled};
}

std::string RespellDirectives(std::string_view source, const IncludeResolver& resolve,
                              const std::function<void(std::string_view)>& defined,
                              bool paste_comments) {
  const Tokens tokens(source);
  Editor editor(tokens);
  for (const Directive& directive : tokens.directives()) {
    const Tokens words = Tokens::Of(directive);
    if (const std::optional<Include> include = IncludeOf(directive)) {
      if (const std::optional<std::string> operand = resolve(*include)) {
        editor.Replace(directive.token, "#include " + *operand);
      }
    } else if (words[0] == "define") {
      defined(words[1].text);
      RespellPastes(directive, paste_comments, editor);
      if (ChangesCaseOfRoutine(words)) editor.Replace(directive.token, "");
    } else if (words[0] == "module" || words[0] == "dictionary") {
      editor.Replace(directive.token, "#pragma " + Editor(words).Spell(words.all()));
    } else if (words[0] == "pragma" && words[1] == "message" && words[2].kind == Token::kName) {
      // The host has a #pragma message of its own. DEC C takes this spelling too.
      editor.Replace(directive.token,
                     "#pragma __message " + Editor(words).Spell({2, words.size()}));
    }
  }
  return editor.Result();
}

}  // namespace starlet::dialect
