// Finds a command's verb, and checks the rest against that verb's syntax.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>

#include "dcl/language/command.h"
#include "dcl/language/scanner.h"

namespace starlet::dcl {

// What SET PROCESS/PARSE_STYLE and /TOKEN choose.
struct Style {
  bool extended_parsing = false;
  bool extended_tokens = false;
};

struct Parsed {
  const Verb& verb;
  Command command;
};

// Asks for a parameter that was left out, if there is anyone to ask.
using Prompter = std::function<std::optional<std::string>(std::string_view parameter)>;

Parsed Parse(std::string_view line, std::span<const Verb> verbs, Style style,
             const Prompter& prompter);

// The commands that `line` begins to name: all of SET for "SET", and one for "SET PROC/PRIV".
std::vector<const Syntax*> CommandsNamed(std::string_view line, std::span<const Verb> verbs);

// The verbs, options, qualifiers or keywords that could finish the name at the end of `line`.
std::vector<std::string> Completions(std::string_view line, std::span<const Verb> verbs);

}  // namespace starlet::dcl
