// The characters of a command: names, quoted strings, comments and abbreviations.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/ascii.h"

namespace starlet::cld {

// DCL falls back on this much of a verb or a qualifier that it does not know in full.
inline constexpr std::size_t kSignificantLetters = 4;

bool IsNameCharacter(char c);
bool IsNameStart(char c);

// `text` up to the first ! outside quotation marks.
std::string_view WithoutComment(std::string_view text);

// Removes the hyphen that continues `command` on the next line, if it has one.
bool TakeHyphen(std::string& command);

// `text` as a quoted string.
std::string Quote(std::string_view text);

// The names that `word`, in upper case, could stand for: itself, or else all that it begins.
std::vector<std::string_view> Expansions(std::string_view word,
                                         std::span<const std::string_view> names);

// The one of `keywords`, which blanks separate, that `word` abbreviates. Fails with IVKEYW or
// ABKEYW.
std::string_view MatchKeyword(std::string_view word, std::string_view keywords);

std::vector<std::string_view> Words(std::string_view text);

// Decimal digits, or %X, %O or %D and digits, with an optional sign. Wraps at 32 bits.
std::optional<std::int32_t> ParseInteger(std::string_view text);

// A position in a command.
class Scanner {
 public:
  explicit Scanner(std::string_view text) : rest_(text) {}

  std::string_view rest() const { return rest_; }
  char Peek(std::size_t ahead = 0) const { return ahead < rest_.size() ? rest_[ahead] : '\0'; }
  std::string_view Take(std::size_t count);

  // These skip blanks first.
  bool AtEnd();
  bool Accept(std::string_view text);  // In any case.
  std::string Name();                  // In upper case; empty if no name comes next.
  std::string_view TakeRest();

  void SkipBlanks();
  std::string_view TakeUntilBlank();

  // The contents of the quoted string that comes next. The end of the line closes it too.
  std::string Quoted();

 private:
  std::string_view rest_;
};

}  // namespace starlet::cld
