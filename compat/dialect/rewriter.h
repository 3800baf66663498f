// DEC C to GNU C, in two steps around the host's preprocessor. Both take any bytes, touch no file
// and leave every token on its line.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "dialect/tokens.h"

namespace starlet::dialect {

struct Include {
  enum Form { kQuoted, kAngled, kBare };  // "name", <name> and name

  std::string_view name;
  Form form;
};

// What `directive` includes, if it is an #include.
std::optional<Include> IncludeOf(const Directive& directive);

// Gives the operand to put in an #include, or nothing to leave it as it is.
using IncludeResolver = std::function<std::optional<std::string>(const Include&)>;

// The first step, for each of the program's files: respells the directives that the preprocessor
// would refuse. `defined` hears of each macro that the file defines. With `paste_comments`, an
// empty comment between two words of a macro joins them, as it did before ANSI C.
std::string RespellDirectives(std::string_view source, const IncludeResolver& resolve,
                              const std::function<void(std::string_view)>& defined,
                              bool paste_comments = false);

// What the library calls the routine that a program calls `name`.
std::string RoutineName(std::string_view name);

struct Target {
  bool m32 = false;
  // The value of a symbol that VMS's linker would supply, such as SS$_NORMAL, as a C expression.
  std::function<std::optional<std::string>(std::string_view upper_case_name)> system_symbol;
};

struct Translation {
  std::string text;
  std::vector<std::string> errors;  // Each is "FILE:LINE: error: ...".
  bool establishes_handler = false;
  std::string module_name;  // From #pragma module, as is the ident.
  std::string module_ident;
  std::string first_function;  // Of those that other modules can call.
};

// The second step, for a translation unit that was preprocessed after <starlet_cc.h>.
Translation Rewrite(std::string_view preprocessed, const Target& target);

}  // namespace starlet::dialect
