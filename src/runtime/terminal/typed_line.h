// What a read makes of each key: data, an edit, or its end. It does no I/O.
#pragma once

#include <bitset>
#include <cstddef>
#include <optional>
#include <string>

#include "model/events.h"

namespace starlet {

using CharacterSet = std::bitset<256>;

struct ReadRules {
  std::size_t size = 0;
  std::size_t room_for_escapes = 0;  // The part of the buffer that only a terminator may use
  std::string prompt;
  std::string initial_text;
  bool echo = true;
  bool echoes_terminator = true;
  bool upper_case = false;
  bool edits = true;                        // Delete, Ctrl/U and Ctrl/R
  bool escapes = false;                     // An escape sequence ends it.
  std::optional<CharacterSet> terminators;  // Otherwise the usual ones
};

class TypedLine {
 public:
  explicit TypedLine(ReadRules rules);

  // What is to be shown before the first key.
  std::string Opening() const { return rules_.prompt + (rules_.echo ? text_ : ""); }

  // Adds to `echo`. It gives the outcome if the read is over.
  std::optional<Outcome> Take(char key, std::string& echo);

  // The same for a byte of a file or a pipe.
  std::optional<Outcome> TakeFromFile(char byte);

  bool is_full() const {
    return sequence_.empty() && text_.size() + rules_.room_for_escapes >= rules_.size;
  }
  bool is_empty() const { return text_.empty(); }

  Outcome End(Status status, const std::string& terminator = {}) const;

 private:
  bool IsTerminator(char key) const;
  bool Edit(char key, std::string& echo);
  std::optional<Outcome> ContinueSequence(char key);

  const ReadRules rules_;
  std::string text_;
  std::string sequence_;  // An escape sequence that has yet to end
};

}  // namespace starlet
