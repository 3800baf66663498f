// What can be told of a procedure's line before any symbol is substituted.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "dcl/language/scanner.h"

namespace starlet::dcl {

// Commands that were copied from a web page have no-break spaces.
std::string WithPlainBlanks(std::string_view line);

// As WithoutComment, but a function that is substituted within quotation marks has strings of its
// own: "''F$FAO("!2ZL", 7)'".
std::string_view BeforeComment(std::string_view line);

// Takes a name and its colon. Empty if the command has no label.
std::string TakeLabel(Scanner& scanner);

// For a DECK command, what the line that ends its data starts with: empty for $ EOD.
std::optional<std::string> EndOfDeck(std::string_view command);

// Whether the line is `verb` and nothing else, after a dollar sign.
bool IsCommand(std::string_view line, std::string_view verb);

// Whether DCL carries out the command by itself, and reads no data for it. What follows such a
// command is another, even with no dollar sign.
bool TakesNoData(std::string_view command);

}  // namespace starlet::dcl
