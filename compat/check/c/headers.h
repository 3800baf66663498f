// The search for headers. It never fails, so that the compiler goes on past one that is missing.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "check/commands/build.h"
#include "check/finding.h"
#include "check/tree.h"
#include "driver/command.h"

namespace starlet::check {

class Headers {
 public:
  Headers(const Tree& tree, const Build& build, driver::Words system_directories)
      : tree_(tree), build_(build), system_directories_(std::move(system_directories)) {}

  // One of the program's files, or a stand-in for a header of which there is something to say.
  // Nothing for one of the C library's.
  std::optional<driver::Source> Find(const dialect::Include& include, const std::string& includer,
                                     const Compilation& compilation);

  // What there is to say, less its place. Null unless `file` is a stand-in.
  const Finding* FindingFor(std::string_view file) const;

 private:
  std::optional<std::string> SystemHeader(const std::string& name) const;
  driver::Source StandIn(const std::string& name, Verdict verdict, std::string note);

  const Tree& tree_;
  const Build& build_;
  const driver::Words system_directories_;
  std::map<std::string, Finding, std::less<>> stand_ins_;
};

// A file's text with each #error made a pragma, which does not stop the preprocessor.
driver::Source ReadForSurvey(const std::string& path);
inline constexpr std::string_view kErrorPragma = "__decc_error";

}  // namespace starlet::check
