#include "dcl/language/interpreter.h"

#include <absl/strings/str_format.h>

#include <utility>

#include "dcl/language/absent_commands.h"
#include "dcl/language/bounds.h"
#include "dcl/language/lines.h"

namespace starlet::cld {
Sources LanguageTables();  // The build makes it of builtins/language.cld.
}

namespace starlet::dcl {
namespace {

using Kind = Statement::Kind;
using Branch = Level::Branch;

Severity SeverityOf(Status status) {
  if (status.ok()) return Severity::kSuccess;
  switch (status.severity()) {
    case STS$K_WARNING:
      return Severity::kWarning;
    case STS$K_ERROR:
      return Severity::kError;
    default:
      return Severity::kSevere;
  }
}

// A statement as SET VERIFY shows it: as written, but with its symbols substituted.
std::string Echo(const Statement& statement, const std::string& substituted) {
  if (substituted == statement.command) return statement.lines;
  std::string echo = statement.lines;
  const std::size_t position = echo.find(statement.command);
  if (position == std::string::npos) return "$ " + substituted;
  return echo.replace(position, statement.command.size(), substituted);
}

}  // namespace

Interpreter::Interpreter(Environment& environment) : environment_(environment), levels_(1) {
  table_.Add(cld::LanguageTables());
  for (const auto& [prefix, names] : kAbsentCommands) {
    for (const std::string_view name : Words(names))
      table_.Reserve(std::string(prefix).append(name));
  }
  Add(*this, FlowCommands());
  Add(*this, HelpCommands());
  Add(*this, SymbolCommands());
  Add(*this, StringLexicals());
  SetStatus(status_);
  globals_.Set("$RESTART", "FALSE");
}

void Interpreter::Run(std::shared_ptr<Script> script) {
  Level& base = levels_.front();
  base.checks_status = script->origin() == Script::Origin::kProcedure;
  base.script = std::move(script);
  base.next = 0;
  while (!ended_ && levels_.front().script != nullptr) Attempt([this] { return Step(); });
  AbandonInterrupted(/*run_exit_handlers=*/true);
}

void Interpreter::Attempt(const std::function<Outcome()>& work) {
  try {
    const Outcome outcome = work();
    if (!outcome) return;
    if (!outcome->ok() && (outcome->value() & STS$M_INHIB_MSG) == 0) {
      environment_.Report({*outcome});
    }
    Conclude(*outcome);
  } catch (const Failure& failure) {
    environment_.Report(failure);
    if (!std::exchange(level_failed_, false)) return Conclude(failure.status);
    Leave();
    Conclude(Reported(failure.status));
  } catch (const Interrupt& interrupt) {
    OnInterrupt(interrupt);
  }
}

bool Interpreter::Complete(const std::function<Outcome()>& work) {
  const std::size_t base = depth();
  const std::size_t jumps = level().jumps;
  const bool was_in_pipe = std::exchange(level().in_pipe, true);
  const auto here = [&] { return !ended_ && depth() >= base && levels_[base].in_pipe; };
  Attempt(work);
  while (here() && depth() > base && levels_[base].jumps == jumps)
    Attempt([this] { return Step(); });
  if (!here()) return false;
  levels_[base].in_pipe = was_in_pipe;
  return levels_[base].jumps == jumps;
}

Outcome Interpreter::Step() {
  if (!pending_action_.empty()) return ExecuteAfterThen(std::exchange(pending_action_, {}));
  environment_.PollInterrupt();
  if (depth() == 0 && interrupted_levels_.empty()) {
    level().next = level().script->Forget(level().next);
  }
  const std::shared_ptr<Script> script = level().script;  // It must outlive an EXIT.
  const Statement* statement = script->At(level().next++);
  if (statement == nullptr) {
    if (depth() == 0) {
      level().script = nullptr;
    } else {
      Leave();
      Conclude(status_);
    }
    return kStatusKept;
  }
  if (statement->kind == Kind::kData) {
    --level().next;
    SkipData();
    return kStatusKept;
  }

  if (statement->command.size() > kLongestCommand) Fail(CLI$_BUFOVF);
  // F$VERIFY works even in a comment, so that a first line can turn its own echo off.
  const std::string_view comment =
      std::string_view(statement->lines).substr(BeforeComment(statement->lines).size());
  if (const std::size_t call = Upcase(comment).find("'F$VER"); call != std::string::npos) {
    SubstituteApostrophes(comment.substr(call), *this);
  }
  const std::string command = SubstituteApostrophes(statement->command, *this);
  if (verify_procedure && script->origin() == Script::Origin::kProcedure) {
    environment_.Write(Echo(*statement, command));
  }
  reads_indented_data_ = !statement->may_be_data;
  took_doubtful_data_ = false;
  return Perform(*statement, command);
}

Outcome Interpreter::Perform(const Statement& statement, const std::string& command) {
  if (statement.kind == Kind::kEmpty || statement.kind == Kind::kDeck) return kStatusKept;
  const Branch branch = std::exchange(level().branch, Branch::kNone);
  if (statement.kind != Kind::kThen && (branch == Branch::kThen || branch == Branch::kElse)) {
    FailLevel(CLI$_NOTHEN);
  }
  switch (statement.kind) {
    case Kind::kThen: {
      if (branch == Branch::kNone) FailLevel(CLI$_INVIFNEST);
      if (branch == Branch::kThen) return ExecuteAfterThen(command);
      const Statement& stop = SkipBlock(statement, /*stop_at_else=*/branch == Branch::kElse);
      if (stop.kind == Kind::kEndif) return kStatusKept;
      return ExecuteAfterThen(SubstituteApostrophes(stop.command, *this));
    }
    case Kind::kElse:
    case Kind::kEndif:
      if (statement.blocks == 0) FailLevel(CLI$_INVIFNEST);
      if (statement.kind == Kind::kElse) SkipBlock(statement, /*stop_at_else=*/false);
      return kStatusKept;
    case Kind::kSubroutine:
      for (const std::size_t body = level().next;;) {
        const Statement* skipped = level().script->At(level().next++);
        if (skipped == nullptr) FailLevel(CLI$_INVCALL);
        if (skipped->kind == Kind::kEndSubroutine && skipped->body == body) return kStatusKept;
      }
    case Kind::kEndSubroutine:
      if (level().body == 0) FailLevel(CLI$_INVCALL);
      Leave();
      Conclude(status_);
      return kStatusKept;
    default:
      return Execute(command);
  }
}

const Statement& Interpreter::SkipBlock(const Statement& from, bool stop_at_else) {
  for (;;) {
    const Statement* statement = level().script->At(level().next++);
    if (statement == nullptr) FailLevel(CLI$_INVIFNEST);
    const bool stops =
        statement->kind == Kind::kEndif || (stop_at_else && statement->kind == Kind::kElse);
    if (stops && statement->blocks == from.blocks) return *statement;
  }
}

// Blank lines, comments and a #! line lose nothing by being skipped.
void Interpreter::SkipData() {
  bool lost = false;
  for (const Statement* statement;
       (statement = level().script->At(level().next)) != nullptr && statement->kind == Kind::kData;
       ++level().next) {
    const std::string_view text = TrimBlanks(WithoutComment(statement->lines));
    lost = lost || !(text.empty() || text == "#");
  }
  if (lost) Fail(CLI$_SKPDAT);
}

std::optional<std::string> Interpreter::TakeDataLine() {
  Script& script = *level().script;
  if (script.origin() != Script::Origin::kProcedure) return std::nullopt;
  const Statement* statement = script.At(level().next);
  if (statement != nullptr && statement->kind == Kind::kDeck) statement = script.At(++level().next);
  if (statement == nullptr) return std::nullopt;
  const bool is_data =
      statement->kind == Kind::kData || (statement->may_be_data && reads_indented_data_);
  if (!is_data) return std::nullopt;
  took_doubtful_data_ = took_doubtful_data_ || statement->may_be_data;
  ++level().next;
  if (verify_image) environment_.Write(statement->lines);
  return statement->lines;
}

bool Interpreter::at_terminal() const {
  const Script* script = levels_.back().script.get();
  return depth() == 0 && script != nullptr && script->origin() == Script::Origin::kTerminal;
}

void Interpreter::Enter(Level level, const std::vector<std::string>& parameters) {
  if (depth() == kDeepestProcedure) Fail(CLI$_STKOVF);
  if (parameters.size() > kMostParameters) Fail(CLI$_MAXPARM, parameters[kMostParameters]);
  for (std::size_t i = 0; i < kMostParameters; ++i) {
    level.symbols.Set("P" + std::to_string(i + 1), i < parameters.size() ? parameters[i] : "");
  }
  level.verb_view.global = levels_.back().verb_view.global;
  level.general_view.global = levels_.back().general_view.global;
  levels_.push_back(std::move(level));
}

void Interpreter::Leave() {
  if (depth() > 0) return levels_.pop_back();
  ended_ = ended_ || !at_terminal();
}

void Interpreter::FailLevel(std::uint32_t condition, std::string_view token) {
  level_failed_ = true;
  Fail(condition, token);
}

void Interpreter::SetStatus(Status status) {
  status_ = status;
  globals_.Set("$STATUS", absl::StrFormat("%%X%08X", status.value()));
  globals_.Set("$SEVERITY", std::to_string(status.severity()));
}

// An ON action is used once; then the default, to exit on an error, is back.
void Interpreter::Conclude(Status status) {
  SetStatus(status);
  Level& current = level();
  if (ended_ || at_terminal() || !current.checks_status || current.in_pipe) return;
  if (SeverityOf(status) < current.on_severity) return;
  current.on_severity = Severity::kError;
  pending_action_ = std::exchange(current.on_action, {});
  if (!pending_action_.empty()) return;
  Leave();
  Conclude(Reported(status));
}

// The nearest ON CONTROL_Y takes it. Failing that, the terminal does, or the session ends.
void Interpreter::OnInterrupt(const Interrupt& interrupt) {
  std::size_t kept = levels_.size();
  while (kept > 1 && levels_[kept - 1].on_control_y.empty()) --kept;
  for (std::size_t i = kept - 1; i < levels_.size(); ++i) levels_[i].in_pipe = false;
  if (interrupt.task == nullptr && at_terminal()) return;
  AbandonInterrupted(/*run_exit_handlers=*/true);
  interrupted_task_ = interrupt.task;
  const auto first_stopped = levels_.begin() + static_cast<std::ptrdiff_t>(kept);
  interrupted_levels_.assign(std::move_iterator(first_stopped), std::move_iterator(levels_.end()));
  levels_.resize(kept);
  if (at_terminal()) return;

  if (level().on_control_y.empty()) {
    ended_ = ended_by_interrupt_ = true;
    return;
  }
  interrupted_levels_.clear();
  Attempt([this] { return ExecuteAfterThen(std::string(level().on_control_y)); });
  if (!at_terminal()) AbandonInterrupted(/*run_exit_handlers=*/true);
}

Outcome Interpreter::Continue() {
  if (!interrupted_levels_.empty() && depth() > 0) return kStatusKept;
  for (Level& level : std::exchange(interrupted_levels_, {})) levels_.push_back(std::move(level));
  const std::shared_ptr<Task> task = std::exchange(interrupted_task_, nullptr);
  return task == nullptr ? kStatusKept : task->Resume();
}

void Interpreter::AbandonInterrupted(bool run_exit_handlers) {
  if (const std::shared_ptr<Task> task = std::exchange(interrupted_task_, nullptr)) {
    task->Abandon(run_exit_handlers);
  }
  while (!interrupted_levels_.empty()) interrupted_levels_.pop_back();
}

}  // namespace starlet::dcl
