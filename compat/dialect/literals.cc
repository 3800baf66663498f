// Writable string literals, as VAX C has them. gcc has no such option, so each literal becomes an
// array of its own. One that fills an array must stay a literal, and only the types say which.
#include <set>
#include <span>

#include "dialect/unit.h"

namespace starlet::dialect {
namespace {

// As much of a type as its initializer depends on.
struct Layout {
  bool may_be_text() const { return rank == 1 && !of_pointers && record == nullptr; }

  int rank = 0;  // How many dimensions.
  bool of_pointers = false;
  const Record* record = nullptr;
};

class Literals {
 public:
  explicit Literals(Unit& unit) : unit_(unit), tokens_(unit.tokens) {
    for (const Record& record : unit.outline.records) {
      by_body_[record.body.begin] = &record;
      by_tag_[tokens_[record.body.begin - 1].text] = &record;
    }
  }

  void Run() {
    for (const Declaration& each : unit_.outline.declarations) {
      tops_.insert(each.top);
      if (each.is_typedef()) typedefs_[unit_.NameOf(each)] = &each;
      std::span<const Span> whole(&each.initializer, 1);
      if (!each.initializer.empty()) Fill(LayoutOf(each), whole);
    }
    for (size_t at = 0; at < tokens_.size();) {
      const size_t next = Exempt(at);
      at = next > at ? next : Move(at);
    }
  }

 private:
  static constexpr int kDeepest = 64;

  Layout LayoutOf(const Declaration& declaration, int depth = 0) const {
    Layout layout = declaration.indirect ? Layout{.of_pointers = true}
                                         : BaseOf(declaration.specifiers.tokens, depth);
    if (declaration.shape != Shape::kArray) return layout;
    for (size_t at = declaration.name + 1; tokens_[at] == "["; at = tokens_.After(at)) {
      ++layout.rank;
    }
    return layout;
  }

  Layout BaseOf(Span specifiers, int depth) const {
    for (size_t at = specifiers.begin; at < specifiers.end; at = tokens_.After(at)) {
      if (by_body_.contains(at)) return {.record = by_body_.at(at)};
      const std::string_view name = tokens_[at].text;
      if (WordOf(name) != Word::kOrdinary || tokens_[at + 1] == "{") continue;
      if (WordOf(tokens_[at - 1].text) == Word::kRecord) {
        return {.record = by_tag_.contains(name) ? by_tag_.at(name) : nullptr};
      }
      if (typedefs_.contains(name) && depth < kDeepest) {
        return LayoutOf(*typedefs_.at(name), depth + 1);
      }
    }
    return {};
  }

  void Keep(Span span) { kept_[span.begin] = span.end; }

  // Takes from `items` the initializer of one object.
  void Fill(Layout layout, std::span<const Span>& items, int depth = 0) {
    const Span item = items.front();
    if (depth > kDeepest) {
      items = {};
    } else if (tokens_[item.begin] == "{") {
      items = items.subspan(1);
      FillFromList(layout, tokens_.Split(tokens_.Inside(item.begin)), depth + 1);
    } else if (layout.rank == 0 && layout.record != nullptr && !layout.record->members.empty()) {
      for (const Declaration* member : layout.record->members) {
        if (!items.empty()) Fill(LayoutOf(*member), items, depth + 1);
        if (IsUnion(*layout.record)) break;
      }
    } else if (layout.rank == 0) {
      items = items.subspan(1);
    } else if (layout.may_be_text() && tokens_[item.begin].kind == Token::kString) {
      Keep(item);
      items = items.subspan(1);
    } else {
      // An array with no braces of its own: where it ends is the compiler's to work out.
      Keep({item.begin, items.back().end});
      items = {};
    }
  }

  void FillFromList(Layout layout, std::vector<Span> list, int depth) {
    if (list.empty()) return;
    if (layout.may_be_text()) return Keep({list.front().begin, list.back().end});
    size_t member = 0;
    for (std::span<const Span> items(list); !items.empty(); ++member) {
      Span& item = list[list.size() - items.size()];
      const std::string_view named = tokens_[item.begin] == "." ? tokens_[item.begin + 1].text : "";
      if (IsOneOf(tokens_[item.begin].text, {".", "["})) {
        const bool is_simple =
            tokens_[named.empty() ? tokens_.After(item.begin) : item.begin + 2] == "=";
        if (!is_simple) return Keep({item.begin, list.back().end});
        item.begin = tokens_.Find("=", item) + 1;
      }
      if (layout.rank > 0) {
        Fill({layout.rank - 1, layout.of_pointers, layout.record}, items, depth);
        continue;
      }
      if (layout.record == nullptr) return;
      const auto& members = layout.record->members;
      if (!named.empty()) {
        const auto is_named = [&](const Declaration* each) { return unit_.NameOf(*each) == named; };
        member = std::ranges::find_if(members, is_named) - members.begin();
      }
      if (member >= members.size()) return Keep({item.begin, list.back().end});
      Fill(LayoutOf(*members[member]), items, depth);
    }
  }

  bool IsUnion(const Record& record) const {
    const size_t brace = record.body.begin;
    return tokens_[brace - 1].text.ends_with("union") || tokens_[brace - 2].text.ends_with("union");
  }

  // The end of the stretch from `at` whose strings are not to move; `at` if there is none.
  size_t Exempt(size_t at) const {
    const Token& token = tokens_[at];
    if (const auto kept = kept_.find(at); kept != kept_.end()) return kept->second;
    const Word word = WordOf(token.text);
    if (word == Word::kAsm) return tokens_.After(tokens_.Find("(", {at, tokens_.size()}));
    if (word == Word::kAttribute || word == Word::kSizeof || word == Word::kGlobalDef ||
        token == "_Static_assert") {
      return tokens_.After(at + 1);
    }
    // The compiler checks a format only if it is a literal.
    if (token == "printf" && tokens_[at + 2].kind == Token::kString) {
      return tokens_.Find(",", tokens_.Inside(at + 1));
    }
    const bool is_compound_literal = token == "(" && tokens_[tokens_.After(at)] == "{" &&
                                     tokens_[at - 1].kind == Token::kPunctuator &&
                                     tokens_[at - 1] != ")";
    return is_compound_literal ? tokens_.After(tokens_.After(at)) : at;
  }

  // Moves the literal that starts at `at`, if one does, and returns the next token to look at.
  size_t Move(size_t at) {
    Span literal{at, at};
    bool is_narrow = true;
    for (; tokens_[literal.end].kind == Token::kString; ++literal.end) {
      is_narrow &= tokens_[literal.end].text.starts_with('"');
    }
    const auto after_top = tops_.upper_bound(at);
    if (!literal.empty() && is_narrow && !tokens_[at].system && after_top != tops_.begin()) {
      const std::string name = Invented("literal", at);
      unit_.InsertBefore(*std::prev(after_top),
                         Cat("static char ", name, "[] = ", unit_.editor.Spell(literal)));
      unit_.editor.Erase(literal);
      unit_.editor.Replace(at, Cat(" ", name, " "));
    }
    return std::max(literal.end, at + 1);
  }

  Unit& unit_;
  const Tokens& tokens_;
  std::map<size_t, const Record*> by_body_;
  std::unordered_map<std::string_view, const Record*> by_tag_;
  std::unordered_map<std::string_view, const Declaration*> typedefs_;
  std::set<size_t> tops_;
  std::map<size_t, size_t> kept_;  // From where each starts to where it ends.
};

}  // namespace

void MakeLiteralsWritable(Unit& unit) {
  if (unit.HasOption("writable_strings")) Literals(unit).Run();
}

}  // namespace starlet::dialect
