#include "rtl/cli/parsed_command.h"

#include "cld/definition_reader.h"
#include "cld/parser.h"
#include "rtl/lib/dcl_context.h"

namespace starlet {
namespace {

constexpr Status kEntityAbsent{CLI$_ABSENT};
constexpr Status kNoSuchEntity{CLI$_ENTNF};

Status StatusOfPresence(cld::Presence presence) {
  switch (presence) {
    case cld::Presence::kDefaulted:
      return Status{CLI$_DEFAULTED};
    case cld::Presence::kPresent:
      return Status{CLI$_PRESENT};
    case cld::Presence::kNegated:
      return Status{CLI$_NEGATED};
    case cld::Presence::kLocallyPresent:
      return Status{CLI$_LOCPRES};
    case cld::Presence::kLocallyNegated:
      return Status{CLI$_LOCNEG};
    default:
      return kEntityAbsent;
  }
}

}  // namespace

ParsedCommand::ParsedCommand(const cld::Command& command, Address routine)
    : verb_(command.parse().spelling),
      line_(command.line()),
      routine_(routine),
      command_(command),
      context_(command) {}

// An abbreviation may mean something else by these definitions alone, so the verb is given in full.
Result<ParsedCommand> ParsedCommand::OfImage() {
  const protocol::ImageCommand given = TRY(ReadImageCommand());
  if (given.definitions.empty()) return ParsedCommand(given.verb, given.line);
  try {
    cld::CommandTable table;
    table.Add(cld::ReadDefinitions({"", given.definitions}));
    const cld::Context context{{given.extended_parsing, /*extended_tokens=*/true}, given.in_batch};
    const std::string_view rest = cld::AfterVerb(given.line);
    ParsedCommand parsed(cld::ParseCommand(given.verb + std::string(rest), table, context), {});
    parsed.line_ = given.line;
    return parsed;
  } catch (const cld::Failure& failure) {
    return failure.status;
  }
}

Status ParsedCommand::Presence(const std::string& path) const {
  if (path == "$VERB" || path == "$LINE")
    return line_.empty() ? kEntityAbsent : Status{CLI$_PRESENT};
  if (!context_) return kEntityAbsent;
  const cld::Command::Found found = context_->Find(path);
  return found.entity == nullptr ? kNoSuchEntity : StatusOfPresence(found.presence);
}

// A list starts again once it has given CLI$_ABSENT, or has been read and another is asked for.
Status ParsedCommand::NextValue(const std::string& path, std::string& value) {
  if (path == "$VERB" || path == "$LINE") {
    value = path == "$LINE" ? line_ : verb_.substr(0, cld::kSignificantLetters);
    return value.empty() ? kEntityAbsent : kNormal;
  }
  if (!context_) return kEntityAbsent;
  const cld::Command::Found found = context_->Find(path);
  if (found.entity == nullptr) return kNoSuchEntity;
  if (found.parameter && !found.values.empty()) return NextOfParameter(*found.parameter, value);

  const List list{found.entity, found.values.data()};
  std::erase_if(lists_, [&](const auto& other) {
    return other.first != list && other.second.next == other.second.values.size();
  });
  const auto [entry, is_new] = lists_.try_emplace(list);
  Reading& reading = entry->second;
  if (is_new) reading.values = context_->List(path);
  if (reading.next == reading.values.size()) {
    lists_.erase(entry);
    return kEntityAbsent;
  }
  value = reading.values[reading.next++];
  return reading.next < reading.values.size() ? Status{CLI$_COMMA} : kNormal;
}

Status ParsedCommand::NextOfParameter(std::size_t parameter, std::string& value) {
  lists_.clear();
  auto& [items, next] = parameters_[parameter];
  if (items.empty()) items = command_->Items(parameter);
  if (next == items.size()) {
    next = 0;
    context_ = command_;
    return kEntityAbsent;
  }
  context_ = items[next++];
  value = context_->Parameter(parameter);
  if (next == items.size()) return kNormal;
  return context_->JoinsNext() ? Status{CLI$_CONCAT} : Status{CLI$_COMMA};
}

}  // namespace starlet
