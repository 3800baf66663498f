// What a CC or CXX command asks of each compilation. Nothing here touches a file.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "cld/command.h"
#include "driver/command.h"

namespace starlet::cc {

// The files that plus signs join, and the qualifiers that apply to them.
class Unit {
 public:
  static std::vector<Unit> AllOf(const cld::Command& command);

  bool is_cxx() const { return files_.front().name() == "CXX"; }
  const std::vector<cld::Command>& files() const { return files_; }

  // A qualifier that follows any of the files overrides one that follows the verb.
  const cld::Command& View(std::string_view path) const;
  bool Has(std::string_view path) const { return View(path).Has(path); }
  bool Negates(std::string_view path) const { return View(path).Negates(path); }
  std::string Text(std::string_view path) const { return View(path).Text(path); }
  std::vector<std::string> List(std::string_view path) const { return View(path).List(path); }

  // Under /STANDARD=VAXC or COMMON.
  bool IsOldDialect() const;

 private:
  std::vector<cld::Command> files_;
};

// The starlet-cc command that does the same, less its input, output and search for headers. Throws
// verbs::Refusal.
driver::Command DriverCommandFor(const Unit& unit, const Architecture& architecture);

// Directives that go before the first source file.
std::string PreludeFor(const Unit& unit);

}  // namespace starlet::cc
