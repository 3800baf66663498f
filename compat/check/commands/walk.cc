#include "check/commands/walk.h"

#include <algorithm>

#include "base/ascii.h"
#include "cld/scanner.h"
#include "dialect/text.h"

namespace starlet::check {
namespace {

using Kind = dcl::Statement::Kind;

// A word of a command, as DCL leaves it: in upper case, but for what is quoted.
std::string TakeWord(cld::Scanner& scanner) {
  std::string word;
  while (scanner.Peek() != '\0' && !IsBlank(scanner.Peek())) {
    word += scanner.Peek() == '"' ? scanner.Quoted() : Upcase(scanner.Take(1));
  }
  return word;
}

// Divides "condition THEN command". The second is nothing if there is no THEN.
std::pair<std::string_view, std::optional<std::string_view>> SplitAtThen(std::string_view text) {
  for (cld::Scanner scanner(text); !scanner.AtEnd();) {
    const std::string_view before(text.begin(), scanner.rest().begin());
    if (scanner.Peek() == '"') {
      scanner.Quoted();
    } else if (const std::string name = scanner.Name(); name == "THEN") {
      return {before, scanner.rest()};
    } else if (name.empty()) {
      scanner.Take(1);
    }
  }
  return {text, std::nullopt};
}

std::string ParameterName(size_t number) { return dialect::Cat("P", number); }

}  // namespace

Walk::Walk(dcl::Script::Origin origin, std::string text, std::vector<Occasion> places, Judge& judge,
           Reasoner& reasoner)
    : script_(origin, std::move(text)), judge_(judge), reasoner_(reasoner) {
  for (size_t line = 0; const dcl::Statement* statement = script_.At(places_.size());) {
    places_.push_back(places[std::min(line, places.size() - 1)]);
    line += 1 + std::ranges::count(statement->lines, '\n');
  }
  // Subroutines that call each other could otherwise take for ever.
  constexpr size_t kStepsForEachStatement = 200;
  steps_left_ = kStepsForEachStatement * places_.size();
}

void Walk::Run() {
  Knowledge known;
  for (size_t number = 1; number <= cld::kMostParameters; ++number) {
    known.symbols[ParameterName(number)] = {"", Confidence::kLikely};
  }
  Follow(0, known, 0);
}

std::optional<Knowledge> Walk::Follow(size_t start, const Knowledge& known, int depth) {
  Frame frame{.depth = depth};
  Reach(frame, start, known);
  while (!frame.waiting.empty() && steps_left_ > 0) {
    --steps_left_;
    const size_t index = frame.waiting.extract(frame.waiting.begin()).value();
    if (index < places_.size()) Take({frame, index, frame.before[index]});
  }
  return frame.at_return;
}

void Walk::Reach(Frame& frame, size_t index, const Knowledge& known) {
  const auto [place, is_new] = frame.before.try_emplace(index, known);
  if (is_new || place->second.Join(known)) frame.waiting.insert(index);
}

void Walk::Return(const Step& step) {
  std::optional<Knowledge>& at_return = step.frame.at_return;
  if (!at_return) at_return = step.known;
  at_return->Join(step.known);
}

// The ELSE, ENDIF or ENDSUBROUTINE of the block that `index` opens. An ENDIF does for an ELSE.
size_t Walk::Closing(size_t index, Kind kind) {
  const dcl::Statement& opening = *script_.At(index);
  const size_t body = index + 1;
  while (const dcl::Statement* each = script_.At(++index)) {
    if (kind == Kind::kEndSubroutine ? each->kind == kind && each->body == body
                                     : (each->kind == kind || each->kind == Kind::kEndif) &&
                                           each->blocks == opening.blocks) {
      break;
    }
  }
  return index;
}

Occasion Walk::OccasionOf(const Step& step, Confidence confidence) const {
  Occasion occasion = places_[step.index];
  occasion.text = confidence;
  occasion.is_likely = step.known.is_likely;
  return occasion;
}

void Walk::Take(Step step) {
  const dcl::Statement& statement = *script_.At(step.index);
  switch (statement.kind) {
    case Kind::kCommand:
    case Kind::kThen:
      return Perform(step, statement.command, Confidence::kCertain);
    case Kind::kElse:
      return Reach(step.frame, Closing(step.index, Kind::kEndif), step.known);
    case Kind::kSubroutine:
      return Reach(step.frame, Closing(step.index, Kind::kEndSubroutine) + 1, step.known);
    case Kind::kEndSubroutine:
      return Return(step);
    default:
      return Reach(step.frame, step.index + 1, step.known);
  }
}

bool Walk::Assign(Step& step, std::string_view command, Confidence confidence) {
  cld::Scanner scanner(command);
  std::string name = scanner.Name();
  if (scanner.Accept("*")) name += scanner.Name();
  const bool is_part = scanner.Peek() == '[' &&
                       scanner.rest().find(']') < scanner.rest().rfind('=') &&
                       scanner.rest().find('=') != std::string_view::npos;
  const bool is_text = !is_part && scanner.Accept(":=");
  if (name.empty() || (!is_part && !is_text && !scanner.Accept("="))) return false;
  scanner.Accept("=");
  Belief belief{"", is_text ? confidence : Confidence::kUnknown};
  if (is_text) {
    std::string text;
    while (!scanner.AtEnd()) text += (text.empty() ? "" : " ") + TakeWord(scanner);
    belief.value = text;
  } else if (!is_part) {
    belief = reasoner_.Evaluate(scanner.rest(), step.known);
    belief.confidence = std::min(belief.confidence, confidence);
  }
  judge_.AddVerb(name);
  judge_.AddMention(belief.value.AsString());
  step.known.symbols[name] = belief;
  return true;
}

// `command` is the statement's, or the end of it. This goes on to whatever comes next.
void Walk::Perform(Step step, std::string_view command, Confidence confidence) {
  const auto go_on = [&] { Reach(step.frame, step.index + 1, step.known); };
  // The command after THEN is substituted by itself, so that it casts no doubt on the condition.
  cld::Scanner raw(command);
  raw.Accept("$ ");
  const std::string_view whole = raw.rest();
  if (raw.Name() == "IF" && !raw.Accept("=") && !raw.Accept(":="))
    return Branch(step, raw.rest(), confidence);

  const Belief substituted = reasoner_.Substitute(whole, step.known);
  confidence = std::min(confidence, substituted.confidence);
  std::string line(TrimBlanks(cld::WithoutComment(substituted.value.AsString())));
  judge_.CheckLexicals(whole, OccasionOf(step, confidence));
  if (line.empty() || Assign(step, line, confidence)) return go_on();

  cld::Scanner scanner(line);
  if (const auto symbol = step.known.symbols.find(scanner.Name());
      symbol != step.known.symbols.end()) {
    confidence = std::min(confidence, symbol->second.confidence);
    // It may not be a symbol at all.
    if (symbol->second.confidence == Confidence::kUnknown)
      judge_.Parse(line, OccasionOf(step, confidence));
    line = std::string(
        TrimBlanks(cld::WithoutComment(symbol->second.value.AsString().append(scanner.rest()))));
  }
  if (line.empty() || line.starts_with('$')) {
    judge_.AddMention(line);
    return go_on();
  }
  if (line.find('&') != line.npos) confidence = Confidence::kUnknown;
  const std::optional<cld::Command> parsed = judge_.Parse(line, OccasionOf(step, confidence));
  if (!parsed || Transfer(step, *parsed, confidence)) go_on();
}

bool Walk::Jump(const Step& step, const std::string& label) {
  const auto place = script_.FindLabel(Upcase(label), step.index, script_.At(step.index)->body);
  if (place) Reach(step.frame, *place, step.known);
  return place.has_value();
}

// Goes wherever the command may. Returns whether that includes the next statement.
bool Walk::Transfer(Step& step, const cld::Command& command, Confidence confidence) {
  const std::string& verb = command.name();
  if (verb == "EXIT" || verb == "RETURN") {
    Return(step);
    return false;
  }
  if (verb == "GOTO") {
    // The labels that an unknown name may stand for usually follow.
    step.known.is_likely &= !Jump(step, command.Parameter(0));
    return confidence != Confidence::kCertain;
  }
  if (verb == "CALL" || verb == "GOSUB") Call(step, command, confidence);
  if (verb == "ON") {
    Step handler = step;
    handler.known.is_likely = false;
    handler.known.DoubtAll();
    const std::string action = command.Parameter(1);
    Perform(handler, SplitAtThen(action).second.value_or(""), Confidence::kCertain);
  }
  if (verb == "READ" || verb == "INQUIRE") {
    step.known.symbols[Upcase(command.Parameter(verb == "READ" ? 1 : 0))] = {""};
  }
  if (dialect::IsOneOf(verb, {"CLOSE", "OPEN", "READ", "WRITE"})) {
    for (const char* qualifier : {"END_OF_FILE", "ERROR"}) {
      if (command.Has(qualifier)) Jump(step, command.Text(qualifier));
    }
  }
  return true;
}

void Walk::Branch(Step step, std::string_view rest, Confidence confidence) {
  const auto [text, command] = SplitAtThen(rest);
  judge_.CheckLexicals(text, OccasionOf(step, confidence));
  const Belief substituted = reasoner_.Substitute(text, step.known);
  const Belief condition = reasoner_.Evaluate(substituted.value.AsString(), step.known);
  const Confidence sureness = std::min(substituted.confidence, condition.confidence);

  size_t then = step.index + 1;
  while (!command && script_.At(then) != nullptr && script_.At(then)->kind < Kind::kCommand) ++then;
  const bool is_block =
      !command && script_.At(then) != nullptr && script_.At(then)->kind == Kind::kThen;
  // The first way to a place leaves its values there as the examples.
  for (const bool truth : {condition.value.IsTrue(), !condition.value.IsTrue()}) {
    const bool is_expected = sureness == Confidence::kUnknown || truth == condition.value.IsTrue();
    if (!is_expected && sureness == Confidence::kCertain) continue;
    Step branch = step;
    branch.known.is_likely &= is_expected;
    if (truth && command) {
      Perform(branch, *command, confidence);
    } else if (truth || !is_block) {
      Reach(step.frame, step.index + 1, branch.known);
    } else if (branch.index = Closing(then, Kind::kElse); branch.index < places_.size()) {
      Perform(branch, script_.At(branch.index)->command, Confidence::kCertain);
    }
  }
}

// Each call is followed by itself, since its parameters may be the commands that matter.
void Walk::Call(Step& step, const cld::Command& command, Confidence confidence) {
  constexpr int kDeepest = 8;
  const bool has_own_level = command.name() == "CALL";
  const std::string label = command.Parameter(0);
  const auto start = has_own_level
                         ? script_.FindSubroutine(label)
                         : script_.FindLabel(label, step.index, script_.At(step.index)->body);
  Knowledge inside = step.known;
  const std::string parameters = has_own_level ? command.Parameter(1) : "";
  cld::Scanner scanner(parameters);
  for (size_t number = 1; has_own_level && number <= cld::kMostParameters; ++number) {
    inside.symbols[ParameterName(number)] = {scanner.AtEnd() ? "" : TakeWord(scanner), confidence};
  }
  if (!start || step.frame.depth >= kDeepest) return;
  const auto [call, is_new] = calls_.try_emplace(step.index, Summary{inside});
  if (is_new || call->second.given.Join(inside)) {
    call->second.left = Follow(*start, call->second.given, step.frame.depth + 1);
  }
  const std::optional<Knowledge>& after = call->second.left;
  if (after && !has_own_level) step.known.symbols = after->symbols;
  if (after && has_own_level) {
    // What it has changed may be global, or may be its own.
    for (const auto& [name, belief] : after->symbols) {
      const auto before = inside.symbols.find(name);
      const bool is_parameter = name.size() == 2 && name[0] == 'P' && IsDigit(name[1]);
      if (is_parameter || (before != inside.symbols.end() &&
                           before->second.value.AsString() == belief.value.AsString()))
        continue;
      step.known.symbols[name] = {belief.value};
    }
  }
}

}  // namespace starlet::check
