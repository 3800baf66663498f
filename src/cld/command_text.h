// The names and values of a command, read one at a time. It keeps a tidy copy of what it has read,
// which is $LINE, and which reads the same again at any time and without DCL's symbols.
#pragma once

#include <list>
#include <string>
#include <string_view>
#include <vector>

#include "cld/context.h"
#include "cld/definitions.h"
#include "cld/scanner.h"

namespace starlet::cld {

class CommandText {
 public:
  CommandText(std::string_view text, const Context& context) : scanner_(text), context_(context) {}

  const std::string& line() const { return line_; }
  Scanner ahead() const { return scanner_; }

  // Goes on in the answer to a prompt.
  void ContinueWith(std::string answer);

  // If @FILE comes next, puts its text in its place.
  bool TakeIndirect();

  // As on VMS, a program gets its files and the rest of a line in upper case, unless parsing is
  // extended. Starlet's own verbs get them as typed.
  void ReadForProgram() { raises_all_ = !context_.style.extended_parsing; }

  bool AtEnd();
  char Peek();
  bool follows_blank() const { return follows_blank_; }
  bool Accept(char mark);
  bool AcceptEquals();
  std::string Name();

  // What follows the name of a qualifier or a keyword that was typed as `word`.
  Item ReadMention(const std::string& word, const std::vector<Candidate>& candidates,
                   std::uint32_t if_unknown);

  // A value, or several in parentheses.
  std::vector<Item> ReadValues(const Entity& entity);
  Item ReadParameterValue(const Entity& parameter);
  std::string ReadRest();

 private:
  enum class Place { kParameter, kAlone, kInParentheses };

  void Keep(std::string_view text);
  Item ReadValue(const Entity& entity, Place place);
  Item ReadKeyword(const Entity& entity, Place place);
  std::string ReadTyped(const Entity& entity, Place place);
  std::string ReadPath(const Entity& entity, Place place);
  std::string ReadGroup();

  struct Token {
    std::string value;
    std::string spelling;
  };
  Token ReadToken(const Entity& entity, Place place);

  Scanner scanner_;
  const Context& context_;
  std::list<std::string> sources_;  // What the scanner has been given since the start.
  std::string line_;
  bool follows_blank_ = false;
  bool raises_all_ = false;
  std::size_t depth_ = 0;
};

// Whether `text` starts as only a Linux path does.
bool StartsPath(std::string_view text);

}  // namespace starlet::cld
