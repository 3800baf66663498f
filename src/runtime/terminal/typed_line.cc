#include "runtime/terminal/typed_line.h"

#include <sys/ttydefaults.h>

#include <utility>

#include "base/ascii.h"

namespace starlet {
namespace {

constexpr char kEscape = '\x1B';
constexpr char kDelete = '\x7F';
constexpr std::size_t kLongestSequence = 255;

enum class Progress { kUnfinished, kFinished, kBad };

// ESC [ has parameters, intermediates and a final character. The others have no parameters, and
// ESC Y, a VT52's, has two coordinates.
Progress ProgressOf(std::string_view sequence) {
  const auto between = [](char low, char high) {
    return [=](char c) { return c >= low && c <= high; };
  };
  sequence.remove_prefix(1);
  if (TakePrefix(sequence, "Y"))
    return sequence.size() < 2 ? Progress::kUnfinished : Progress::kFinished;
  const bool is_control = TakePrefix(sequence, "[");
  const bool is_shifted = !is_control && TakePrefix(sequence, "O");
  if (!is_control && !is_shifted && !TakePrefix(sequence, "?")) TakePrefix(sequence, ";");
  if (is_control) TakeWhile(sequence, between('0', '?'));
  TakeWhile(sequence, between(' ', '/'));
  if (sequence.empty()) return Progress::kUnfinished;
  return between(is_control || is_shifted ? '@' : '0', '~')(sequence[0]) ? Progress::kFinished
                                                                         : Progress::kBad;
}

constexpr bool ContinuesUtf8(char c) { return (c & 0xC0) == 0x80; }

}  // namespace

TypedLine::TypedLine(ReadRules rules)
    : rules_(std::move(rules)), text_(rules_.initial_text.substr(0, rules_.size)) {}

// The second longword of the status block has the terminator, and above that its length.
Outcome TypedLine::End(Status status, const std::string& terminator) const {
  const auto length = static_cast<std::uint32_t>(terminator.size());
  return {status, static_cast<std::uint16_t>(text_.size()),
          length << 16 | static_cast<unsigned char>(terminator[0]), text_ + terminator};
}

bool TypedLine::IsTerminator(char key) const {
  if (rules_.terminators) return (*rules_.terminators)[static_cast<unsigned char>(key)];
  if (rules_.edits) return key == '\r' || key == CTRL('Z');
  return key >= 0 && key < ' ' && (key < '\b' || key > '\f');
}

// A line that is being edited passes over a sequence that it was not asked for.
std::optional<Outcome> TypedLine::ContinueSequence(char key) {
  sequence_ += key;
  const Progress progress =
      sequence_.size() < kLongestSequence ? ProgressOf(sequence_) : Progress::kBad;
  if (!rules_.escapes) {
    if (progress != Progress::kUnfinished) sequence_.clear();
    return std::nullopt;
  }
  if (progress != Progress::kUnfinished)
    return End(progress == Progress::kFinished ? kNormal : Status{SS$_BADESCAPE}, sequence_);
  if (text_.size() + sequence_.size() >= rules_.size) return End(Status{SS$_PARTESCAPE}, sequence_);
  return std::nullopt;
}

bool TypedLine::Edit(char key, std::string& echo) {
  const auto erase = [&] {
    while (text_.size() > 1 && ContinuesUtf8(text_.back())) text_.pop_back();
    if (rules_.echo && !IsControl(text_.back())) echo += "\b \b";
    text_.pop_back();
  };
  if (key == kDelete || key == '\b') {
    if (!text_.empty()) erase();
  } else if (key == CTRL('U') || key == CTRL('X')) {
    while (!text_.empty()) erase();
  } else if (key == CTRL('R')) {
    if (rules_.echo) echo += '\n' + Opening();
  } else {
    return false;
  }
  return true;
}

std::optional<Outcome> TypedLine::Take(char key, std::string& echo) {
  if (!sequence_.empty() && !rules_.escapes && IsTerminator(key)) sequence_.clear();
  if (!sequence_.empty()) return ContinueSequence(key);
  if (key == kEscape && (rules_.escapes || (rules_.edits && !IsTerminator(key))))
    return ContinueSequence(key);
  if (IsTerminator(key)) {
    if (rules_.echo && rules_.echoes_terminator && (key == '\r' || key == CTRL('Z'))) echo += '\n';
    return End(kNormal, {key});
  }
  if (rules_.edits && key == CTRL('D'))
    return text_.empty() ? std::optional(End(kEndOfFile)) : std::nullopt;
  if (rules_.edits && Edit(key, echo)) return std::nullopt;
  text_ += rules_.upper_case ? ToUpper(key) : key;
  if (rules_.echo && (!IsControl(key) || key == '\t')) echo += text_.back();
  return std::nullopt;
}

// A line may end in a carriage return too, and then the new-line is the one that counts.
std::optional<Outcome> TypedLine::TakeFromFile(char byte) {
  if (byte == '\r') {
    text_ += byte;
    return std::nullopt;
  }
  if (byte == '\n' && text_.ends_with('\r')) text_.pop_back();
  std::string unseen;
  return Take(byte == '\n' ? '\r' : byte, unseen);
}

}  // namespace starlet
