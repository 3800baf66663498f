// The settings of a session, and the lexical functions for those and for messages.
#include <lib$routines.h>
#include <unistd.h>

#include <cstdlib>

#include "dcl/algorithms/protection.h"
#include "dcl/language/bounds.h"
#include "dcl/session/session.h"
#include "text/message_sections.h"

namespace starlet::dcl {
namespace {

struct Part {
  std::string_view qualifier;
  MessagePart bit;
};

constexpr Part kParts[] = {{"FACILITY", kMessageFacility},
                           {"SEVERITY", kMessageSeverity},
                           {"IDENTIFICATION", kMessageIdent},
                           {"TEXT", kMessageText}};

Outcome SetMessage(Session& session, const Command& command) {
  if (command.Has("DELETE")) session.preferences.message_file.clear();
  if (command.HasParameter(0)) {
    const std::string path = Check(Resolve(command.Parameter(0), ".EXE"));
    if (MessagesInImageFile(path).empty()) {
      throw Failure{
          .status = Status{SS$_BADIMGHDR},
          .heading = "%SET-E-NOMSGS, " + SpecOfPath(path) + " is not a linked message file"};
    }
    session.preferences.message_file = path;
  }
  for (const auto& [qualifier, bit] : kParts) {
    if (command.Has(qualifier)) session.preferences.message_parts |= bit;
    if (command.Negates(qualifier)) session.preferences.message_parts &= ~bit;
  }
  PublishMessageSettings(session.preferences);
  return kDone;
}

Outcome SetPrompt(Session& session, const Command& command) {
  session.preferences.prompt =
      command.HasParameter(0) ? command.Parameter(0) : Preferences().prompt;
  session.preferences.carriage_control = !command.Negates("CARRIAGE_CONTROL");
  return kDone;
}

template <bool kEnabled>
Outcome SetControl(Session& /*session*/, const Command& command) {
  std::uint32_t keys = command.HasParameter(0) ? 0 : LIB$M_CLI_CTRLY;
  for (const std::string& key : command.Parameters(0))
    keys |= key == "T" ? LIB$M_CLI_CTRLT : LIB$M_CLI_CTRLY;
  Check(kEnabled ? lib$enable_ctrl(&keys) : lib$disable_ctrl(&keys));
  return kDone;
}

// In the form that SET MESSAGE takes.
std::string MessageSettings(unsigned parts) {
  std::string text;
  for (const auto& [qualifier, bit] : kParts)
    text.append(parts & bit ? "/" : "/NO").append(qualifier);
  return text;
}

// In the form that SET SYMBOL/SCOPE takes.
std::string ScopeSettings(Level::View view) {
  return std::string(view.outer ? "" : "NO") + "LOCAL," + (view.global ? "" : "NO") + "GLOBAL";
}

Value EnvironmentVariable(Session&, const Arguments& arguments) {
  const char* const value = std::getenv(arguments.String(0).c_str());
  return value == nullptr ? "" : value;
}

// 128 random bits, as a name for a file.
Value UniqueName(Session&, const Arguments&) {
  std::uint64_t bits[2];
  if (getentropy(bits, sizeof bits) != 0) Fail(SS$_ABORT);
  return FormatUnsigned(bits[0], 16, 16) + FormatUnsigned(bits[1], 16, 16);
}

Value EnvironmentItem(Session& session, const Arguments& arguments) {
  const std::string_view item = MatchKeyword(
      arguments.String(0),
      "CAPTIVE CONTROL DEFAULT DEPTH DISIMAGE INTERACTIVE KEY_STATE MAX_DEPTH MESSAGE "
      "NOCONTROL ON_CONTROL_Y ON_SEVERITY PROCEDURE PROMPT PROMPT_CONTROL PROTECTION RESTRICTED "
      "SYMBOL_SCOPE VERB_SCOPE VERIFY_IMAGE VERIFY_PROCEDURE");
  const Level& level = session.dcl.level();
  if (item == "CAPTIVE" || item == "DISIMAGE" || item == "RESTRICTED") return Value::Truth(false);
  if (item == "KEY_STATE") return session.keys.locked;
  if (item == "MAX_DEPTH") return static_cast<std::int32_t>(kDeepestProcedure);
  if (item == "SYMBOL_SCOPE") return ScopeSettings(level.general_view);
  if (item == "VERB_SCOPE") return ScopeSettings(level.verb_view);
  if (item == "DEFAULT") return DefaultDirectory();
  if (item == "DEPTH") return static_cast<std::int32_t>(session.dcl.depth());
  if (item == "INTERACTIVE") return Value::Truth(OwnItem(JPI$_MODE).number() == JPI$K_INTERACTIVE);
  if (item == "MESSAGE") return MessageSettings(session.preferences.message_parts);
  if (item == "ON_CONTROL_Y") return Value::Truth(!level.on_control_y.empty());
  if (item == "PROTECTION") return ProtectionText(DefaultProtection(), ProtectionStyle::kCode);
  if (item == "PROCEDURE") return level.script->name();
  if (item == "PROMPT") return session.preferences.prompt;
  if (item == "PROMPT_CONTROL") return Value::Truth(session.preferences.carriage_control);
  if (item == "VERIFY_IMAGE") return Value::Truth(session.dcl.verify_image);
  if (item == "VERIFY_PROCEDURE") return Value::Truth(session.dcl.verify_procedure);
  if (item == "ON_SEVERITY") {
    constexpr const char* kSeverities[] = {"NONE", "WARNING", "ERROR", "SEVERE"};
    return kSeverities[level.checks_status ? Number(level.on_severity) : 0];
  }
  const bool t = Events::IsEnabled(LIB$M_CLI_CTRLT) == (item == "CONTROL");
  const bool y = Events::IsEnabled(LIB$M_CLI_CTRLY) == (item == "CONTROL");
  return std::string(t ? "T" : "") + (t && y ? "," : "") + (y ? "Y" : "");
}

Value MessageText(Session&, const Arguments& arguments) {
  unsigned parts = 0;
  for (const std::string& word : arguments.List(1)) {
    const std::string_view name = MatchKeyword(word, "FACILITY IDENTIFICATION SEVERITY TEXT");
    for (const auto& [qualifier, bit] : kParts) parts |= qualifier == name ? bit : 0U;
  }
  return MessageFor(Status{arguments[0].AsUnsigned()}, parts != 0 ? parts : kWholeMessage);
}

Value Format(Session&, const Arguments& arguments) {
  std::vector<Value> parameters;
  for (std::size_t i = 1; i < arguments.size(); ++i) parameters.push_back(arguments[i]);
  return Fao(arguments.String(0), parameters);
}

}  // namespace

void AddSessionCommands(Session& session) {
  session.dcl.Add(session, Commands{{"SET CONTROL", SetControl<true>},
                                    {"SET MESSAGE", SetMessage},
                                    {"SET NOCONTROL", SetControl<false>},
                                    {"SET PROMPT", SetPrompt}});
  session.dcl.Add(session, Lexicals{
                               {{"F$ENVIRONMENT", "V"}, EnvironmentItem},
                               {{"F$FAO", "Vvvvvvvvvvvvvvvv"}, Format},
                               {{"F$GETENV", "V"}, EnvironmentVariable},
                               {{"F$MESSAGE", "Vv"}, MessageText},
                               {{"F$UNIQUE", ""}, UniqueName},
                           });
}

}  // namespace starlet::dcl
