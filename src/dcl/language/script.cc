#include "dcl/language/script.h"

#include <algorithm>

#include "dcl/language/bounds.h"
#include "dcl/language/scanner.h"
#include "text/line_reader.h"

namespace starlet::dcl {
namespace {

using Kind = Statement::Kind;

struct Structure {
  std::string_view word;
  std::size_t shortest;
  Kind kind;
};

constexpr Structure kStructures[] = {
    {"THEN", 3, Kind::kThen},
    {"ELSE", 2, Kind::kElse},
    {"ENDIF", 4, Kind::kEndif},
    {"SUBROUTINE", 4, Kind::kSubroutine},
    {"ENDSUBROUTINE", 4, Kind::kEndSubroutine},
};

// Commands that were copied from a web page have no-break spaces.
std::string WithPlainBlanks(std::string_view line) {
  const std::string_view no_break_space = IsUtf8(line) ? "\u00A0" : "\xA0";
  std::string plain;
  for (bool quoted = false; !line.empty();) {
    if (!quoted && TakePrefix(line, no_break_space)) {
      plain += ' ';
      continue;
    }
    if (line.front() == '"') quoted = !quoted;
    plain += line.front();
    line.remove_prefix(1);
  }
  return plain;
}

std::string TakeLabel(Scanner& scanner) {
  Scanner ahead = scanner;
  std::string label = ahead.Name();
  if (label.empty() || ahead.Take(1) != ":" || ahead.Peek() == '=' || ahead.Peek() == ':')
    return {};
  scanner = ahead;
  return label;
}

bool IsCommand(std::string_view line, std::string_view verb) {
  Scanner scanner(WithoutComment(line));
  return scanner.Accept("$") && scanner.Name() == verb && scanner.AtEnd();
}

}  // namespace

Script::Script(Origin origin, Source source, std::string name)
    : origin_(origin), source_(std::move(source)), name_(std::move(name)) {}

Script::Script(Origin origin, std::string bytes, std::string name)
    : Script(
          origin,
          [reader = LineReader(std::move(bytes))](bool) mutable { return reader.ReadLine(); },
          std::move(name)) {}

const Statement* Script::At(std::size_t index) {
  while (index >= statements_.size()) {
    if (!ReadStatement()) return nullptr;
  }
  return &statements_[index];
}

std::size_t Script::Forget(std::size_t next) {
  if (next < statements_.size() || !labels_.empty() || !open_bodies_.empty()) return next;
  statements_.clear();
  return 0;
}

std::optional<std::size_t> Script::FindLabel(const std::string& label, std::size_t from,
                                             std::size_t body) {
  do {
    std::optional<std::size_t> found;
    for (auto [it, end] = labels_.equal_range(label); it != end; ++it) {
      const std::size_t index = it->second;
      if (statements_[index].body == body && (!found || index < from)) found = index;
    }
    if (found) return found;
  } while (origin_ != Origin::kTerminal && ReadStatement());
  return std::nullopt;
}

std::optional<std::size_t> Script::FindSubroutine(const std::string& label) {
  while (!subroutines_.contains(label)) {
    if (origin_ == Origin::kTerminal || !ReadStatement()) return std::nullopt;
  }
  return subroutines_.at(label);
}

std::optional<std::string> Script::ReadLine(bool continuation) {
  std::optional<std::string> line = ended_ ? std::nullopt : source_(continuation);
  ended_ = !line;
  if (!line) return std::nullopt;
  if (line->starts_with('\f')) line->erase(0, 1);  // A page break.
  if (line->ends_with('\x1A')) line->pop_back();   // The end-of-file mark of DOS editors.
  return line;
}

bool Script::ReadStatement() {
  std::optional<std::string> line = ReadLine(/*continuation=*/false);
  if (!line) return false;
  Statement statement{.lines = *line};
  const std::string first = WithPlainBlanks(*line);
  Scanner scanner(first);
  if (IsCommand(first, in_deck_ ? "EOD" : "DECK")) {
    in_deck_ = !in_deck_;
    statement.kind = in_deck_ ? Kind::kDeck : Kind::kEmpty;
  } else if (!in_deck_ && (scanner.Accept("$") || origin_ != Origin::kProcedure)) {
    statement.command = WithoutComment(scanner.rest());
    while (cld::TakeHyphen(statement.command) && (line = ReadLine(/*continuation=*/true))) {
      // A command that is already too long is read to its end, and keeps enough to be refused.
      if (statement.command.size() > kLongestCommand) statement.command.resize(kLongestCommand + 1);
      statement.lines += '\n' + *line;
      statement.command += WithPlainBlanks(WithoutComment(*line));
    }
    Classify(statement);
  }
  statements_.push_back(std::move(statement));
  return true;
}

void Script::Classify(Statement& statement) {
  const std::size_t index = statements_.size();
  Scanner scanner(statement.command);
  if (std::string label = TakeLabel(scanner); !label.empty()) {
    labels_.emplace(label, index);
    pending_label_ = std::move(label);
  }
  statement.kind = scanner.AtEnd() ? Kind::kEmpty : Kind::kCommand;

  Scanner after_verb = scanner;
  const std::string verb = after_verb.Name();
  const bool assigned = after_verb.Accept("=") || after_verb.Accept(":=");
  for (const Structure& structure : kStructures) {
    if (!assigned && verb.size() >= structure.shortest && structure.word.starts_with(verb)) {
      statement.kind = structure.kind;
      scanner = after_verb;
    }
  }
  statement.command = std::string(scanner.TakeRest());

  if (statement.kind == Kind::kThen) ++open_blocks_;
  statement.blocks = open_blocks_;
  statement.body = open_bodies_.empty() ? 0 : open_bodies_.back();
  if (statement.kind == Kind::kEndif && open_blocks_ > 0) --open_blocks_;
  if (statement.kind == Kind::kEndSubroutine && !open_bodies_.empty()) open_bodies_.pop_back();
  if (statement.kind == Kind::kSubroutine) {
    open_bodies_.push_back(index + 1);
    subroutines_.emplace(pending_label_, index + 1);
  }
  if (statement.kind != Kind::kEmpty) pending_label_.clear();
}

}  // namespace starlet::dcl
