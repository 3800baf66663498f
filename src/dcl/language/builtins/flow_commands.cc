// The commands that choose what runs next.
#include "dcl/language/bounds.h"
#include "dcl/language/interpreter.h"

namespace starlet::dcl {
namespace {

// P1 to P8. A parameter loses its quotation marks only if it starts with one.
std::vector<std::string> SplitParameters(std::string_view text) {
  std::vector<std::string> parameters;
  for (Scanner scanner(text); !scanner.AtEnd();) {
    std::string& parameter = parameters.emplace_back(scanner.Peek() == '"' ? scanner.Quoted() : "");
    while (!scanner.rest().empty() && !IsBlank(scanner.Peek())) {
      parameter += scanner.Peek() == '"' ? Quote(scanner.Quoted()) : Upcase(scanner.Take(1));
    }
  }
  return parameters;
}

Outcome EnterLevel(Interpreter& dcl, const Command& command, Level level) {
  if (command.Has("OUTPUT"))
    level.output = dcl.environment().RedirectOutput(command.Text("OUTPUT"));
  dcl.Enter(std::move(level), SplitParameters(command.Parameter(1)));
  return kStatusKept;
}

Outcome At(Interpreter& dcl, const Command& command) {
  return EnterLevel(dcl, command, {dcl.environment().OpenProcedure(command.Parameter(0))});
}

Outcome Call(Interpreter& dcl, const Command& command) {
  const std::shared_ptr<Script> script = dcl.level().script;
  const std::optional<std::size_t> body = script->FindSubroutine(command.Parameter(0));
  if (!body) dcl.FailLevel(CLI$_USGOTO, command.Parameter(0));
  return EnterLevel(dcl, command, {.script = script, .next = *body, .body = *body});
}

Outcome Goto(Interpreter& dcl, const Command& command) {
  GoTo(dcl, command.Parameter(0));
  return kStatusKept;
}

Outcome Gosub(Interpreter& dcl, const Command& command) {
  if (dcl.level().gosub_returns.size() == kDeepestGosub) dcl.FailLevel(CLI$_GOSUBMAX);
  const std::size_t back = dcl.level().next;
  GoTo(dcl, command.Parameter(0));
  dcl.level().gosub_returns.push_back(back);
  return kStatusKept;
}

// The status that EXIT or RETURN hands back. The one in force has been shown already.
Status FinalStatus(Interpreter& dcl, const Command& command) {
  if (!command.HasParameter(0)) return Reported(dcl.status());
  return Status{EvaluateAll(command.Parameter(0), dcl).AsUnsigned()};
}

Outcome Exit(Interpreter& dcl, const Command& command) {
  const Status status = FinalStatus(dcl, command);
  if (dcl.at_terminal()) dcl.AbandonInterrupted(/*run_exit_handlers=*/true);
  dcl.Leave();
  return status;
}

Outcome Return(Interpreter& dcl, const Command& command) {
  Level& level = dcl.level();
  if (level.gosub_returns.empty()) {
    if (level.body == 0 || !level.checks_status) Fail(CLI$_BADRET);
    return Exit(dcl, command);
  }
  const Status status = FinalStatus(dcl, command);
  level.next = level.gosub_returns.back();
  level.gosub_returns.pop_back();
  if (command.HasParameter(0)) return status;
  dcl.SetStatus(status);
  return kStatusKept;
}

Outcome If(Interpreter& dcl, const Command& command) {
  const std::string text = command.Parameter(0);
  Scanner scanner(text);
  dcl.level().branch = Level::Branch::kNeither;  // So a block whose condition fails is skipped.
  const bool holds = Evaluate(scanner, dcl).IsTrue();
  if (scanner.AtEnd()) {
    dcl.level().branch = holds ? Level::Branch::kThen : Level::Branch::kElse;
    return kStatusKept;
  }
  if (!scanner.Accept("THEN")) Fail(CLI$_NOTHEN, Upcase(scanner.rest()));
  dcl.level().branch = Level::Branch::kNone;
  return holds ? dcl.ExecuteAfterThen(scanner.rest()) : kStatusKept;
}

Outcome On(Interpreter& dcl, const Command& command) {
  const std::string text = command.Parameter(1);
  Scanner scanner(text);
  if (scanner.Name() != "THEN") Fail(CLI$_NOTHEN, Upcase(text));
  if (scanner.AtEnd()) Fail(CLI$_INSFPRM);

  Level& level = dcl.level();
  const std::string typed = command.Parameter(0);
  const std::vector<std::string_view> found = Expansions(
      typed.substr(0, cld::kSignificantLetters), Words("CONTROL_Y ERROR SEVERE_ERROR WARNING"));
  if (found.size() != 1) Fail(CLI$_IVKEYW, typed);
  const std::string_view condition = found.front();
  if (condition == "CONTROL_Y") {
    level.on_control_y = scanner.rest();
    return kDone;
  }
  level.checks_status = true;
  level.on_action = scanner.rest();
  level.on_severity = condition == "WARNING" ? Severity::kWarning
                      : condition == "ERROR" ? Severity::kError
                                             : Severity::kSevere;
  return kDone;
}

template <bool kChecks>
Outcome SetOn(Interpreter& dcl, const Command&) {
  dcl.level().checks_status = kChecks;
  return kDone;
}

Outcome SetVerify(Interpreter& dcl, const Command& command) {
  if (!command.HasParameter(0)) dcl.verify_procedure = dcl.verify_image = true;
  for (const std::string& keyword : command.Parameters(0)) {
    (keyword.ends_with("IMAGE") ? dcl.verify_image : dcl.verify_procedure) =
        !keyword.starts_with("NO");
  }
  return kDone;
}

Outcome SetNoverify(Interpreter& dcl, const Command&) {
  dcl.verify_procedure = dcl.verify_image = false;
  return kDone;
}

Outcome Continue(Interpreter& dcl, const Command&) { return dcl.Continue(); }

// These words shape a script only at the start of a line, where Script finds them.
Outcome Misplaced(Interpreter& dcl, const Command&) { dcl.FailLevel(CLI$_INVIFNEST); }

}  // namespace

void GoTo(Interpreter& dcl, const std::string& label) {
  Level& level = dcl.level();
  const std::optional<std::size_t> target = level.script->FindLabel(label, level.next, level.body);
  if (!target) dcl.FailLevel(CLI$_USGOTO, label);
  level.next = *target;
  ++level.jumps;
}

std::vector<CommandRow<Interpreter>> FlowCommands() {
  return {
      {"@", At},
      {"CALL", Call},
      {"CONTINUE", Continue},
      {"ELSE", Misplaced},
      {"ENDIF", Misplaced},
      {"EXIT", Exit},
      {"GOSUB", Gosub},
      {"GOTO", Goto},
      {"IF", If},
      {"ON", On},
      {"RETURN", Return},
      {"SET NOON", SetOn<false>},
      {"SET NOVERIFY", SetNoverify},
      {"SET ON", SetOn<true>},
      {"SET VERIFY", SetVerify},
      {"THEN", Misplaced},
  };
}

}  // namespace starlet::dcl
