#include "cld/command.h"

#include <algorithm>
#include <charconv>
#include <set>

#include "cld/parser.h"

namespace starlet::cld {
namespace {

// By name, since a change of syntax may have defined it again.
const Item* LastMention(const Entity& entity, std::span<const Item> items) {
  const auto found = std::find_if(items.rbegin(), items.rend(), [&](const Item& item) {
    return item.entity != nullptr && item.entity->name == entity.name;
  });
  return found == items.rend() ? nullptr : &*found;
}

Command::Found AsMentioned(const Entity& entity, const Item& mention, bool local) {
  if (mention.negated) return {&entity, local ? Presence::kLocallyNegated : Presence::kNegated};
  return {&entity, local ? Presence::kLocallyPresent : Presence::kPresent,
          mention.values.empty() ? entity.defaults : mention.values};
}

Command::Found ByDefault(const Entity& entity, bool present) {
  if (!present) return {&entity};
  return {&entity, Presence::kDefaulted, entity.defaults};
}

bool IsThere(Presence presence) {
  return presence == Presence::kDefaulted || presence == Presence::kPresent ||
         presence == Presence::kLocallyPresent;
}

// A keyword is there by default only if its owner is there, with no keywords of the user's.
Command::Found FindKeyword(const Entity& keyword, const Command::Found& owner) {
  if (!IsThere(owner.presence)) return {&keyword};
  const bool typed = !owner.values.empty() && owner.values.data() != owner.entity->defaults.data();
  const Item* mention = LastMention(keyword, owner.values);
  if (mention == nullptr) return ByDefault(keyword, !typed && keyword.by_default);
  Command::Found found =
      AsMentioned(keyword, *mention, owner.presence == Presence::kLocallyPresent);
  if (!typed) found.presence = mention->negated ? Presence::kAbsent : Presence::kDefaulted;
  return found;
}

// With none given, the keywords that are there by default are the values.
Command::Values TextsOf(const Command::Found& found) {
  Command::Values texts;
  for (const Item& item : found.values) texts.push_back(item.text);
  if (!texts.empty() || !IsThere(found.presence) || found.entity->keywords == nullptr) return texts;
  for (const Entity& keyword : *found.entity->keywords) {
    if (keyword.by_default) texts.push_back(keyword.name);
  }
  return texts;
}

}  // namespace

const std::string& Command::name() const { return parse_->definition.verb->name; }

const std::string& Command::syntax() const { return parse_->syntax->name; }

const std::string& Command::line() const { return parse_->line; }

Command::Found Command::FindParameter(std::size_t i) const {
  if (i >= parse_->parameter_definitions->size()) return {};
  const Entity& parameter = (*parse_->parameter_definitions)[i];
  if (item_ != nullptr && parameter_ == i) {
    const bool typed = i < parse_->parameters.size() && !parse_->parameters[i].empty();
    return {&parameter, typed ? Presence::kPresent : Presence::kDefaulted, {item_, 1}, i};
  }
  if (i < parse_->parameters.size() && !parse_->parameters[i].empty()) {
    return {&parameter, Presence::kPresent, parse_->parameters[i], i};
  }
  Found found = ByDefault(parameter, parameter.by_default || !parameter.defaults.empty());
  found.parameter = i;
  return found;
}

Command::Found Command::FindQualifier(const Entity& qualifier) const {
  const Item* local = item_ == nullptr ? nullptr : LastMention(qualifier, item_->qualifiers);
  const Item* mention = local != nullptr ? local : LastMention(qualifier, parse_->qualifiers);
  if (mention_ != nullptr && mention_->entity->name == qualifier.name) mention = mention_;
  if (mention != nullptr) return AsMentioned(qualifier, *mention, local != nullptr);
  return ByDefault(qualifier,
                   qualifier.by_default || (qualifier.by_default_in_batch && parse_->in_batch));
}

Command::Found Command::Find(std::string_view path) const {
  const Entities& parameters = *parse_->parameter_definitions;
  const std::vector<const Entity*> chain = Follow(path, parameters, *parse_->qualifier_definitions);
  if (chain.empty()) return {};
  const auto is_first = [&](const Entity& parameter) { return &parameter == chain.front(); };
  const auto parameter = std::find_if(parameters.begin(), parameters.end(), is_first);
  Found found = parameter == parameters.end() ? FindQualifier(*chain.front())
                                              : FindParameter(parameter - parameters.begin());
  for (const Entity* keyword : std::span(chain).subspan(1)) found = FindKeyword(*keyword, found);
  return found;
}

Command::Values Command::Parameters(std::size_t i) const { return TextsOf(FindParameter(i)); }

std::string Command::Parameter(std::size_t i) const {
  const Values values = Parameters(i);
  return values.empty() ? "" : values.front();
}

std::vector<Command> Command::Items(std::size_t i) const {
  std::vector<Command> views;
  for (const Item& item : FindParameter(i).values) {
    Command& view = views.emplace_back(parse_);
    view.item_ = &item;
    view.parameter_ = i;
  }
  return views;
}

bool Command::JoinsNext() const { return item_ != nullptr && item_->joins_next; }

bool Command::HasLocalQualifiers() const { return item_ != nullptr && !item_->qualifiers.empty(); }

Presence Command::PresenceOf(std::string_view path) const { return Find(path).presence; }

bool Command::Defines(std::string_view path) const { return Find(path).entity != nullptr; }

bool Command::Has(std::string_view path) const { return IsThere(PresenceOf(path)); }

bool Command::Negates(std::string_view path) const {
  const Presence presence = PresenceOf(path);
  return presence == Presence::kNegated || presence == Presence::kLocallyNegated;
}

bool Command::Mentions(std::string_view path) const {
  const Presence presence = PresenceOf(path);
  return presence != Presence::kAbsent && presence != Presence::kDefaulted;
}

std::size_t Command::QualifierCount() const {
  std::set<std::string_view> names;
  for (const Item& mention : parse_->qualifiers) names.insert(mention.entity->name);
  return names.size();
}

Command::Values Command::List(std::string_view path) const { return TextsOf(Find(path)); }

std::string Command::Text(std::string_view path) const {
  const Values values = List(path);
  return values.empty() ? "" : values.front();
}

std::uint32_t Command::Number(std::string_view path, std::uint32_t otherwise, std::uint32_t lowest,
                              std::uint32_t highest) const {
  const Values values = List(path);
  return values.empty() ? otherwise : ParseNumber(values.front(), lowest, highest);
}

std::vector<Command> Command::Each(std::string_view qualifier) const {
  const Found found = Find(qualifier);
  if (found.presence == Presence::kDefaulted) return {*this};
  if (!IsThere(found.presence)) return {};
  std::vector<Command> views;
  const bool local = found.presence == Presence::kLocallyPresent;
  for (const Item& mention : local ? item_->qualifiers : parse_->qualifiers) {
    if (mention.entity->name != found.entity->name) continue;
    views.emplace_back(*this).mention_ = &mention;
    if (mention.negated) views.clear();
  }
  return views;
}

void Command::AllowOneOf(std::initializer_list<std::string_view> paths) const {
  int mentioned = 0;
  for (const std::string_view path : paths) {
    if (Mentions(path) && ++mentioned > 1) Fail(CLI$_CONFLICT, path);
  }
}

std::uint32_t ParseNumber(std::string_view text, std::uint32_t lowest, std::uint32_t highest) {
  const std::optional<std::int32_t> number = ParseInteger(text);
  if (!number) Fail(CLI$_NUMBER, text);
  // An expression may wrap, but /SET=4294967297 must not mean CPU 1.
  const int radix = text.starts_with("%X") ? 16 : text.starts_with("%O") ? 8 : 10;
  const std::string_view digits = text.substr(text.starts_with('%') ? 2 : text.starts_with('+'));
  std::uint32_t value = 0;
  const std::errc error = std::from_chars(digits.begin(), digits.end(), value, radix).ec;
  if (error != std::errc() || value < lowest || value > highest) Fail(CLI$_IVVALU, text);
  return value;
}

}  // namespace starlet::cld
