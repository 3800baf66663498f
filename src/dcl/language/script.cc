#include "dcl/language/script.h"

#include "dcl/language/bounds.h"
#include "dcl/language/lines.h"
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
  const std::optional<std::string> line = ReadLine(/*continuation=*/false);
  if (!line) return false;
  Statement statement{.lines = *line};
  const std::string first = WithPlainBlanks(*line);
  if (end_of_deck_) {
    if (end_of_deck_->empty() ? IsCommand(first, "EOD") : line->starts_with(*end_of_deck_)) {
      statement.kind = Kind::kEmpty;
      end_of_deck_.reset();
    }
  } else if (!IsData(first)) {
    Join(statement, first);
    Classify(statement);
    const bool indented = has_margin_ && !first.starts_with('$');
    statement.may_be_data = indented && data_may_follow_;
    // A comment leaves the data after it to the command before it.
    const bool is_comment = statement.kind == Kind::kEmpty && pending_label_.empty();
    if (!statement.may_be_data && !is_comment) data_may_follow_ = !TakesNoData(statement.command);
  }
  statements_.push_back(std::move(statement));
  return true;
}

// Only a $ in the first column ends data, unless the whole procedure is indented.
bool Script::IsData(std::string_view line) {
  if (origin_ != Origin::kProcedure) return false;
  const std::string_view text = TrimBlanks(line);
  has_margin_ = has_margin_ || line.starts_with('$');
  const bool is_data = text.starts_with('$') ? in_data_ && has_margin_ && !line.starts_with('$')
                                             : data_may_follow_ || text.starts_with("#!");
  in_data_ = is_data && (in_data_ || (data_may_follow_ && !text.empty()));
  return is_data;
}

void Script::Join(Statement& statement, std::string_view first) {
  Scanner scanner(first);
  scanner.Accept("$");
  statement.command = BeforeComment(scanner.rest());
  while (cld::TakeHyphen(statement.command)) {
    const std::optional<std::string> line = ReadLine(/*continuation=*/true);
    if (!line) break;
    // A command that is already too long is read to its end, and keeps enough to be refused.
    if (statement.command.size() > kLongestCommand) statement.command.resize(kLongestCommand + 1);
    statement.lines += '\n' + *line;
    statement.command += WithPlainBlanks(BeforeComment(*line));
  }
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
  std::string verb = after_verb.Name();
  verb.erase(verb.find_last_not_of('_') + 1);  // As procedures write it to get past a symbol.
  const bool assigned = after_verb.Accept("=") || after_verb.Accept(":=");
  for (const Structure& structure : kStructures) {
    if (!assigned && verb.size() >= structure.shortest && structure.word.starts_with(verb)) {
      statement.kind = structure.kind;
      scanner = after_verb;
    }
  }
  statement.command = std::string(scanner.TakeRest());
  if (statement.kind == Kind::kCommand) {
    end_of_deck_ = EndOfDeck(statement.command);
    if (end_of_deck_) statement.kind = Kind::kDeck;
    if (Upcase(statement.command) == "EOD") statement.kind = Kind::kEmpty;
  }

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
