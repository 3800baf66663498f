#include "dcl/commands/keys.h"

#include <set>

#include "dcl/session/session.h"

namespace starlet::dcl {
namespace {

using protocol::KeyDefinition;

struct Key {
  std::string_view name;
  std::string_view
      sequence;  // What a VT220 sends after ESC. The keypad must be in application mode.
  std::string_view synonym = {};
};

constexpr Key kKeys[] = {
    {"PF1", "OP"},
    {"PF2", "OQ"},
    {"PF3", "OR"},
    {"PF4", "OS"},
    {"KP0", "Op"},
    {"KP1", "Oq"},
    {"KP2", "Or"},
    {"KP3", "Os"},
    {"KP4", "Ot"},
    {"KP5", "Ou"},
    {"KP6", "Ov"},
    {"KP7", "Ow"},
    {"KP8", "Ox"},
    {"KP9", "Oy"},
    {"COMMA", "Ol"},
    {"MINUS", "Om"},
    {"PERIOD", "On"},
    {"ENTER", "OM"},
    {"E1", "[1~", "FIND"},
    {"E2", "[2~", "INSERT_HERE"},
    {"E3", "[3~", "REMOVE"},
    {"E4", "[4~", "SELECT"},
    {"E5", "[5~", "PREV_SCREEN"},
    {"E6", "[6~", "NEXT_SCREEN"},
    {"F6", "[17~"},
    {"F7", "[18~"},
    {"F8", "[19~"},
    {"F9", "[20~"},
    {"F10", "[21~"},
    {"F11", "[23~"},
    {"F12", "[24~"},
    {"F13", "[25~"},
    {"F14", "[26~"},
    {"HELP", "[28~", "F15"},
    {"DO", "[29~", "F16"},
    {"F17", "[31~"},
    {"F18", "[32~"},
    {"F19", "[33~"},
    {"F20", "[34~"},
};

const Key& KeyNamed(const std::string& typed) {
  const std::string name = Upcase(typed);
  for (const Key& key : kKeys) {
    if (key.name == name || (key.synonym == name && !name.empty())) return key;
  }
  Fail(CLI$_IVKEYNAM, typed);
}

Command::Values StatesOf(const Session& session, const Command& command, const char* qualifier) {
  return command.Has(qualifier) ? command.List(qualifier) : Command::Values{session.keys.next};
}

// The definitions in `state` of the key that the command names, or with /ALL of every key.
std::vector<KeyDefinition> Chosen(Session& session, const Command& command,
                                  const std::string& state) {
  if (!command.HasParameter(0) && !command.Has("ALL")) Fail(CLI$_INSFPRM);
  const std::string name(command.Has("ALL") ? "" : KeyNamed(command.Parameter(0)).name);
  std::vector<KeyDefinition> chosen = session.context.definitions().keys;
  std::erase_if(chosen, [&](const KeyDefinition& one) {
    return one.state != state || (!name.empty() && one.key != name);
  });
  if (!chosen.empty() || name.empty()) return chosen;
  session.Inform(Status{CLI$_UNDKEY}, {state, name});
  throw Failure{.status = Status{CLI$_UNDKEY}, .shown = true};
}

void EraseKey(Session& session, const KeyDefinition& like) {
  std::erase_if(session.context.EditDefinitions().keys, [&](const KeyDefinition& one) {
    return one.state == like.state && one.key == like.key;
  });
}

Outcome DefineKey(Session& session, const Command& command) {
  for (const std::string& state : StatesOf(session, command, "IF_STATE")) {
    const KeyDefinition definition{.state = state,
                                   .key = std::string(KeyNamed(command.Parameter(0)).name),
                                   .text = command.Parameter(1),
                                   .next_state = command.Text("SET_STATE"),
                                   .echoes = !command.Negates("ECHO"),
                                   .erases = command.Has("ERASE"),
                                   .locks_state = command.Has("LOCK_STATE"),
                                   .terminates = command.Has("TERMINATE")};
    EraseKey(session, definition);
    std::vector<KeyDefinition>& keys = session.context.EditDefinitions().keys;
    const auto is_later = [&](const KeyDefinition& one) { return one.key > definition.key; };
    keys.insert(std::find_if(keys.begin(), keys.end(), is_later), definition);
    if (!command.Negates("LOG")) session.Inform(Status{CLI$_DEFKEY}, {state, definition.key});
  }
  ConnectKeys(session);
  return kDone;
}

Outcome DeleteKey(Session& session, const Command& command) {
  for (const std::string& state : StatesOf(session, command, "STATE")) {
    for (const KeyDefinition& one : Chosen(session, command, state)) {
      EraseKey(session, one);
      if (!command.Negates("LOG")) session.Inform(Status{CLI$_DELKEY}, {state, one.key});
    }
  }
  return kDone;
}

Outcome SetKey(Session& session, const Command& command) {
  session.keys.next = session.keys.locked = StatesOf(session, command, "STATE").front();
  if (!command.Negates("LOG")) session.Inform(Status{CLI$_SETKEY}, {session.keys.locked});
  return kDone;
}

std::string AttributesOf(const KeyDefinition& one) {
  const auto no = [](bool yes) { return yes ? "" : "no"; };
  return absl::StrFormat("  (%secho,%sterminate,%serase,%slock%s%s)", no(one.echoes),
                         no(one.terminates), no(one.erases), no(one.locks_state),
                         one.next_state.empty() ? "" : ",state=", one.next_state);
}

Outcome ShowKey(Session& session, const Command& command) {
  if (command.Has("DIRECTORY")) {
    std::set<std::string> states;
    for (const KeyDefinition& one : session.context.definitions().keys) states.insert(one.state);
    for (const std::string& state : states) session.Print("%s", state);
    return kDone;
  }
  const bool full = command.Has("FULL") || command.Negates("BRIEF");
  for (const std::string& state : StatesOf(session, command, "STATE")) {
    const std::vector<KeyDefinition> chosen = Chosen(session, command, state);
    session.Print("%s keypad definitions:", state);
    for (const KeyDefinition& one : chosen) {
      session.Print("  %s = \"%s\"%s", one.key, one.text, full ? AttributesOf(one) : "");
    }
  }
  return kDone;
}

std::optional<KeyDefinition> Press(Session& session, std::string_view sequence) {
  const std::string state = std::exchange(session.keys.next, session.keys.locked);
  for (const KeyDefinition& one : session.context.definitions().keys) {
    if (one.state != state || KeyNamed(one.key).sequence != sequence) continue;
    if (!one.next_state.empty()) session.keys.next = one.next_state;
    if (one.locks_state) session.keys.locked = one.next_state;
    return one;
  }
  return std::nullopt;
}

}  // namespace

void ConnectKeys(Session& session) {
  if (!session.terminal) return;
  session.terminal->on_key = std::bind_front(Press, std::ref(session));
  for (const KeyDefinition& one : session.context.definitions().keys) {
    session.terminal->BindKey(KeyNamed(one.key).sequence);
  }
}

void AddKeyCommands(Session& session) {
  session.dcl.Add(session, Commands{{"DEFINE/KEY", DefineKey},
                                    {"DELETE/KEY", DeleteKey},
                                    {"SET KEY", SetKey},
                                    {"SHOW KEY", ShowKey}});
}

}  // namespace starlet::dcl
