// Macros, and the expansion of text that invokes them.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "mms/surroundings.h"

namespace starlet::mms {

// A definition cannot replace one whose origin comes later here.
enum class Origin { kDefault, kFile, kCommandLine, kSpecial };

class Macros {
 public:
  using Values = std::map<std::string, std::string>;  // By names in upper case.

  explicit Macros(Surroundings& surroundings) : surroundings_(surroundings) {}

  // The value is kept as it is. Whatever it invokes is expanded when the macro is.
  void Define(std::string_view name, std::string value, Origin origin);

  // What is known is expanded now. What a target or a CALL will supply is left, as is ${NAME}.
  void Assign(std::string_view name, std::string_view text, Origin origin);

  std::optional<std::string> Find(std::string_view name) const;

  // "FILE", "CLI SYMBOL" and so on.
  std::string OriginOf(std::string_view name) const;

  // A macro that is not defined is empty. `locals` come before any others, for this expansion.
  std::string Expand(std::string_view text, const Values& locals = {});

  Surroundings& surroundings() { return surroundings_; }

  bool symbols_override = false;  // DCL's symbols come before the description file's macros.
  bool waits_for_macros = false;  // As in MMK, a definition may invoke a macro that comes later.

 private:
  struct Macro {
    std::string value;
    Origin origin;
  };

  std::optional<std::string> SymbolBefore(const std::string& name) const;
  std::string Substitute(std::string_view text);
  std::string Invoke(std::string_view whole, std::string_view inside);
  bool MustWait(const std::string& name) const;

  Surroundings& surroundings_;
  std::map<std::string, Macro> macros_;

  // Of the expansion under way.
  std::vector<const Values*> locals_;
  std::optional<std::string> being_assigned_;
  int invocations_left_waiting_ = 0;
  int depth_ = 0;
  std::size_t work_ = 0;
};

}  // namespace starlet::mms
