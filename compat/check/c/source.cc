#include "check/c/source.h"

#include <algorithm>
#include <vector>

#include "dialect/source_text.h"
#include "dialect/text.h"
#include "sources/files.h"

namespace starlet::check {
namespace {

// Every line keeps its number.
std::string WithoutDeadBranches(const std::string& source, const std::set<int>& live_lines) {
  std::string live = source;
  const dialect::Tokens tokens(source);
  const auto place = [&](const dialect::Token& token) {
    return live.begin() + (token.text.data() - source.data());
  };
  std::vector<const dialect::Token*> openers;
  for (const dialect::Directive& directive : tokens.directives()) {
    const std::string_view word = dialect::Tokens::Of(directive)[0].text;
    if (dialect::IsOneOf(word, {"elif", "else", "endif"}) && !openers.empty()) {
      const auto next_live = live_lines.upper_bound(openers.back()->line);
      if (next_live == live_lines.end() || *next_live >= directive.token.line) {
        const auto is_text = [](char c) { return c != '\n'; };
        std::replace_if(place(*openers.back()), place(directive.token), is_text, ' ');
      }
      openers.pop_back();
    }
    if (dialect::IsOneOf(word, {"if", "ifdef", "ifndef", "elif", "else"})) {
      openers.push_back(&directive.token);
    }
  }
  return live;
}

}  // namespace

Source::Source(std::string path, const std::set<int>& live_lines)
    : path(std::move(path)),
      text(WithoutDeadBranches(dialect::DecodeSource(sources::ReadFile(this->path)), live_lines)),
      tokens(text),
      outline(tokens) {}

}  // namespace starlet::check
