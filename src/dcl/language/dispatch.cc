// The part of the Interpreter that takes one command, finds what it names, and carries it out.
#include <absl/cleanup/cleanup.h>

#include "cld/parser.h"
#include "cld/verb_search.h"
#include "dcl/language/bounds.h"
#include "dcl/language/interpreter.h"
#include "dcl/language/lines.h"
#include "text/line_reader.h"

namespace starlet::dcl {
namespace {

// After a VMS name, a slash starts the arguments.
std::string TakeImageName(Scanner& scanner) {
  scanner.SkipBlanks();
  if (scanner.Peek() == '"') return scanner.Quoted();
  const std::string_view word = Scanner(scanner).TakeUntilBlank();
  const std::string_view first = word.substr(0, word.find('/'));
  return std::string(
      scanner.Take((first.find_first_of(":]>") == first.npos ? word : first).size()));
}

}  // namespace

Outcome Interpreter::Execute(std::string_view command) {
  const absl::Cleanup unnest = [this] { --nesting_; };
  if (++nesting_ > kDeepestNesting) Fail(CLI$_COMPLX);
  Scanner scanner(command);
  scanner.Accept("$ ");
  if (scanner.AtEnd()) return kStatusKept;
  command = scanner.rest();
  if (Assign(*this, command)) return kDone;

  // A symbol in the verb's place is substituted, once.
  const std::string first = scanner.Name();
  const SymbolTable::Entry* symbol = first.empty() ? nullptr : FindSymbol(first, &Level::verb_view);
  if (symbol == nullptr) return Dispatch(command);
  std::string expanded = symbol->second.value.AsString();
  const bool foreign = TrimBlanks(expanded).starts_with('$');  // "$[DIR]IMAGE" assigns nothing.
  if (foreign && scanner.Peek() == '/' && Words(expanded).size() == 1) expanded += ' ';
  expanded += scanner.rest();
  if (expanded.size() > kLongestCommand) Fail(CLI$_BUFOVF);
  return !foreign && Assign(*this, expanded) ? kDone : Dispatch(expanded, first);
}

Outcome Interpreter::ExecuteAfterThen(std::string_view command) {
  Scanner scanner(command);
  if (!scanner.Accept("$")) return Execute(command);
  Scanner word = scanner;
  const bool is_verb = !word.Name().empty() && word.Peek() != ':';
  return Execute(is_verb || scanner.Peek() == '@' ? scanner.rest() : command);
}

Outcome Interpreter::Dispatch(std::string_view command, const std::string& symbol) {
  Scanner scanner(WithoutComment(command));
  if (scanner.AtEnd()) return kStatusKept;
  if (scanner.Accept("$")) {
    const std::string image = TakeImageName(scanner);
    return environment_.RunForeign(
        {symbol, image, SubstituteAmpersands(scanner.TakeRest(), *this)});
  }
  const cld::Context context{
      .style = style,
      .in_batch = in_batch,
      .ask = [this](const std::string& prompt,
                    bool) { return at_terminal() ? environment_.Ask(prompt) : std::nullopt; },
      .evaluate = [this](Scanner& expression) { return Evaluate(expression, *this).AsString(); },
      .read_indirect = [this](const std::string& file) { return ReadIndirect(file); }};
  std::string line(scanner.rest());
  if (line.find('&') != line.npos && !cld::HasForeignVerb(line, table_)) {
    line = SubstituteAmpersands(line, *this);
  }
  std::optional<Command> parsed;
  try {
    parsed = cld::ParseCommand(line, table_, context);
  } catch (const Failure& failure) {
    const std::string word = scanner.Name();
    const bool is_unknown = failure.status == Status{CLI$_IVVERB};
    const std::string found = is_unknown ? environment_.FindOnPath(word) : "";
    if (found.empty()) throw;
    return Dispatch(found + ' ' + std::string(scanner.rest()), word);
  }
  return CarryOut(*parsed);
}

// The file's first line that is no comment, with its continuations.
std::optional<std::string> Interpreter::ReadIndirect(const std::string& file) {
  std::shared_ptr<Script> script;
  try {
    script = environment_.OpenProcedure(file);
  } catch (const Failure&) {
    return std::nullopt;
  }
  std::string text;
  for (std::size_t i = 0; TrimBlanks(text).empty() && script->At(i) != nullptr; ++i) {
    text.clear();
    for (const std::string& line : SplitLines(script->At(i)->lines + '\n')) {
      cld::TakeHyphen(text);
      text += BeforeComment(line);
    }
    if (text == "$" || text.starts_with("$ ")) text.erase(0, 1);
  }
  return SubstituteApostrophes(text, *this);
}

// Only Starlet's own verbs can name a routine of DCL's. A program's with neither is its own image.
Outcome Interpreter::CarryOut(const Command& command) {
  const cld::Parse& parse = command.parse();
  if (!parse.ignored_before.empty()) {
    environment_.Report({Status{CLI$_IGNQUAL}, parse.ignored_before});
  }
  const cld::Syntax& action = *parse.action;
  if (!action.image.empty() || (!parse.definition.is_own && action.routine.empty())) {
    const Outcome outcome = environment_.RunImageOf(command);
    return parse.syntax->keeps_status ? kStatusKept : outcome;
  }
  const auto routine = routines_.find(action.routine.empty() ? action.name : action.routine);
  if (!parse.definition.is_own || routine == routines_.end()) Fail(CLI$_INVROUT, action.routine);
  return routine->second(command);
}

SymbolTable::Entry* Interpreter::FindSymbol(std::string_view name) {
  return FindSymbol(name, &Level::general_view);
}

// DCL's own symbols are never hidden.
SymbolTable::Entry* Interpreter::FindSymbol(std::string_view name, Level::View Level::*view) {
  // NOLINTNEXTLINE(modernize-loop-convert): clang 14 cannot compile a reverse view.
  for (auto outer = levels_.rbegin(); outer != levels_.rend(); ++outer) {
    if (SymbolTable::Entry* entry = outer->symbols.Find(name)) return entry;
    if (!((*outer).*view).outer) break;
  }
  return (level().*view).global || IsReservedSymbol(name) ? globals_.Find(name) : nullptr;
}

}  // namespace starlet::dcl
