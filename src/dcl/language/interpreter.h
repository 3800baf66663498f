// The command language: levels, symbols, flow and error handling. It makes no system call; all that
// it needs from outside comes through an Environment, and further commands are added to it.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "cld/command_table.h"
#include "dcl/language/command.h"
#include "dcl/language/expression.h"
#include "dcl/language/script.h"
#include "dcl/language/symbols.h"

namespace starlet::dcl {

// A command that Ctrl/Y stopped part way. It is thrown, and waits for CONTINUE.
class Task {
 public:
  virtual ~Task() = default;
  virtual Outcome Resume() = 0;
  virtual void Abandon(bool /*run_exit_handlers*/) {}
};

struct Interrupt {
  std::shared_ptr<Task> task = nullptr;
};

struct ForeignCommand {
  std::string verb;  // The symbol that stood for the image, if any.
  std::string image;
  std::string arguments;
};

class Environment {
 public:
  virtual void Write(std::string_view line) = 0;
  virtual void Report(const Failure& failure) = 0;
  virtual std::shared_ptr<Script> OpenProcedure(const std::string& file) = 0;
  // Output goes to `file` for as long as the result lives.
  virtual std::shared_ptr<void> RedirectOutput(const std::string& file) = 0;
  virtual Outcome RunForeign(const ForeignCommand& command) = 0;
  // What DCL$PATH makes of a word that is no verb: "@procedure", "$image" or nothing.
  virtual std::string FindOnPath(const std::string& word) = 0;
  // For a verb whose definition names an IMAGE.
  virtual Outcome RunImageOf(const Command& command) = 0;
  virtual std::optional<std::string> Ask(const std::string& prompt) = 0;
  // Throws Interrupt if Ctrl/Y was typed.
  virtual void PollInterrupt() = 0;

 protected:
  ~Environment() = default;
};

enum class Severity { kSuccess, kWarning, kError, kSevere };

// The state of the session's own input (level 0), or of a procedure or subroutine.
struct Level {
  std::shared_ptr<Script> script;
  std::size_t next = 0;  // The statement to run next.
  std::size_t body = 0;  // Where the subroutine starts, or 0.
  SymbolTable symbols = {};
  std::vector<std::size_t> gosub_returns = {};
  std::shared_ptr<void> output = nullptr;

  enum class Branch { kNone, kThen, kElse, kNeither };
  Branch branch = Branch::kNone;  // What a block IF has chosen, until its THEN comes.

  // SET SYMBOL: which symbols of other levels can be seen, in a verb's place and elsewhere.
  struct View {
    bool outer = true;
    bool global = true;
  };
  View verb_view = {};
  View general_view = {};

  bool checks_status = true;  // SET [NO]ON
  Severity on_severity = Severity::kError;
  std::string on_action = {};  // Empty for the default, EXIT.
  std::string on_control_y = {};

  // For PIPE, which takes no ON action between its commands, and ends at a GOTO.
  bool in_pipe = false;
  std::size_t jumps = 0;
};

// What carries out a command of the tables. `name` is its ROUTINE or, if it has none, its own.
template <typename Context>
struct CommandRow {
  std::string_view name;
  Outcome (*run)(Context&, const Command&);
};

template <typename Context>
struct LexicalRow {
  Signature signature;
  Value (*call)(Context&, const Arguments&);
};

class Interpreter final : public Names {
 public:
  explicit Interpreter(Environment& environment);
  Interpreter(const Interpreter&) = delete;
  Interpreter& operator=(const Interpreter&) = delete;

  template <typename Context>
  void Add(Context& context, const std::vector<CommandRow<Context>>& rows) {
    for (const auto& row : rows) routines_[row.name] = std::bind_front(row.run, std::ref(context));
  }

  template <typename Context>
  void Add(Context& context, const std::vector<LexicalRow<Context>>& rows) {
    for (const auto& row : rows) {
      lexicals_.push_back({row.signature, std::bind_front(row.call, std::ref(context))});
    }
  }

  // Takes commands from `script`, at level 0, until it ends or a command ends the session.
  void Run(std::shared_ptr<Script> script);

  Status status() const { return status_; }
  bool ended() const { return ended_; }
  bool ended_by_interrupt() const { return ended_by_interrupt_; }

  // The rest is for commands.

  Environment& environment() { return environment_; }
  cld::CommandTable& table() { return table_; }
  bool HasRoutine(std::string_view name) const { return routines_.contains(name); }
  const std::vector<Lexical>& lexicals() const override { return lexicals_; }

  Outcome Execute(std::string_view command);
  Outcome ExecuteAfterThen(std::string_view command);  // Which may have a $ of its own.
  // For a command whose verb is no symbol, or has been put in place of `symbol`.
  Outcome Dispatch(std::string_view command, const std::string& symbol = {});

  // Does `work`, and runs to its end any procedure that it enters. It reports a failure and sets
  // $STATUS, but takes no ON action. False if control has gone elsewhere, as by GOTO or Ctrl/Y.
  bool Complete(const std::function<Outcome()>& work);

  // The nearest level's symbol, or else the global one.
  SymbolTable::Entry* FindSymbol(std::string_view name) override;
  SymbolTable::Entry* FindSymbol(std::string_view name, Level::View Level::*view);
  SymbolTable& symbols(Scope scope) { return scope == Scope::kGlobal ? globals_ : level().symbols; }
  std::span<Level> levels() { return levels_; }
  Level& level() { return levels_.back(); }
  std::size_t depth() const { return levels_.size() - 1; }
  bool at_terminal() const;  // Commands are being typed.

  // Starts a level, whose commands run once the present one has returned.
  void Enter(Level level, const std::vector<std::string>& parameters);
  // Ends this level. At level 0 that ends the session, unless it is at a terminal.
  void Leave();
  void End() { ended_ = true; }

  // The next of the data lines that follow the present command in a procedure.
  std::optional<std::string> TakeDataLine();
  // Whether those taken for it have one with an indented $, which may have been meant as a command.
  bool took_doubtful_data() const { return took_doubtful_data_; }

  // What Ctrl/Y stopped can be continued until it is abandoned.
  Outcome Continue();
  void AbandonInterrupted(bool run_exit_handlers);

  void SetStatus(Status status);
  // Fails the command and ends its level, even under SET NOON.
  [[noreturn]] void FailLevel(std::uint32_t condition, std::string_view token = {});

  Style style;
  bool in_batch = false;
  bool verify_procedure = false;
  bool verify_image = false;

 private:
  void Attempt(const std::function<Outcome()>& work);
  Outcome Step();
  Outcome Perform(const Statement& statement, const std::string& command);
  const Statement& SkipBlock(const Statement& from, bool stop_at_else);
  void SkipData();
  std::optional<std::string> ReadIndirect(const std::string& file);
  Outcome CarryOut(const Command& command);
  void Conclude(Status status);
  void OnInterrupt(const Interrupt& interrupt);

  Environment& environment_;
  cld::CommandTable table_;
  std::map<std::string_view, std::function<Outcome(const Command&)>> routines_;
  std::vector<Lexical> lexicals_;
  SymbolTable globals_;
  std::vector<Level> levels_;
  Status status_ = Status{CLI$_NORMAL};
  std::string pending_action_;  // Of an ON command whose condition has come about.
  std::vector<Level> interrupted_levels_;
  std::shared_ptr<Task> interrupted_task_;
  int nesting_ = 0;
  bool reads_indented_data_ = true;
  bool took_doubtful_data_ = false;
  bool level_failed_ = false;
  bool ended_ = false;
  bool ended_by_interrupt_ = false;
};

// The language's own commands and functions, which every Interpreter has.
std::vector<CommandRow<Interpreter>> FlowCommands();
std::vector<CommandRow<Interpreter>> HelpCommands();
std::vector<CommandRow<Interpreter>> SymbolCommands();
std::vector<LexicalRow<Interpreter>> StringLexicals();

// Makes `label` the next statement of the present level.
void GoTo(Interpreter& dcl, const std::string& label);

// Carries out `command` if it is an assignment.
bool Assign(Interpreter& dcl, std::string_view command);

// Text as := and INQUIRE take it: in upper case with single blanks, but for what is quoted.
std::string NormalizeText(std::string_view text);

}  // namespace starlet::dcl
