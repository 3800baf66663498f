#pragma once

#include <deque>
#include <set>
#include <string_view>

#include "check/c/source.h"

namespace starlet::check {

// The names that stand for a long, or for something with one inside, anywhere in the tree.
class LongNames {
 public:
  explicit LongNames(const std::deque<Source>& sources) {
    size_t known = 0;
    do {
      known = types_.size();
      for (const Source& source : sources) Learn(source);
    } while (types_.size() > known);
  }

  bool HoldsLong(const Source& source, const dialect::Declaration& declaration) const {
    const dialect::Specifiers& specifiers = declaration.specifiers;
    if (declaration.indirect || specifiers.is_double ||
        declaration.shape == dialect::Shape::kFunction ||
        declaration.shape == dialect::Shape::kEnumerator ||
        source.tokens.Has(":", declaration.declarator)) {
      return false;
    }
    for (size_t at = specifiers.tokens.begin; at < specifiers.tokens.end;
         at = source.tokens.After(at)) {
      const dialect::Token& token = source.tokens[at];
      if (types_.contains(token.text) || bodies_.contains(&token)) return true;
    }
    return specifiers.longs == 1;
  }

  bool IsLongMember(std::string_view name) const { return members_.contains(name); }

 private:
  void Learn(const Source& source) {
    const dialect::Tokens& tokens = source.tokens;
    for (const dialect::Record& record : source.outline.records) {
      for (const dialect::Declaration* member : record.members) {
        if (!HoldsLong(source, *member)) continue;
        members_.insert(tokens[member->name].text);
        bodies_.insert(&tokens[record.body.begin]);
        const dialect::Token& tag = tokens[record.body.begin - 1];
        if (dialect::WordOf(tag.text) == dialect::Word::kOrdinary) types_.insert(tag.text);
      }
    }
    for (const dialect::Declaration& each : source.outline.declarations) {
      if (each.is_typedef() && HoldsLong(source, each)) types_.insert(tokens[each.name].text);
    }
  }

  std::set<std::string_view> types_;  // Tags and typedefs.
  std::set<std::string_view> members_;
  std::set<const dialect::Token*> bodies_;  // The opening braces of structures.
};

}  // namespace starlet::check
