// One C file, as the compiler sees it.
#pragma once

#include <map>
#include <set>
#include <string>

#include "check/c/headers.h"
#include "dialect/outline.h"

namespace starlet::check {

// The lines from which something reached the compiler, for each of the program's files.
using LiveLines = std::map<std::string, std::set<int>, std::less<>>;

class Module {
 public:
  // Runs the compiler. Throws sources::Failure if there is none.
  Module(const Compilation& compilation, Headers& headers);
  Module(const Module&) = delete;

  const dialect::Tokens& tokens() const { return tokens_; }
  const dialect::Outline& outline() const { return outline_; }
  bool lacks_a_header() const { return lacks_a_header_; }

  // Its headers, and what the dialect and the C library cannot do.
  const Findings& findings() const { return findings_; }
  // The compiler's errors.
  const Findings& errors() const { return errors_; }
  const LiveLines& live_lines() const { return live_lines_; }

  Finding At(const dialect::Token& token, Verdict verdict, Subject subject, std::string_view name,
             std::string_view note = "") const;

 private:
  std::string Compile(const Compilation& compilation, Headers& headers);
  void ReadErrors(std::string_view messages, const std::string& file);
  void FollowIncludes(const Headers& headers);
  void FindRefusals();

  Findings findings_;
  Findings errors_;
  LiveLines live_lines_;
  bool lacks_a_header_ = false;
  const std::string text_;
  const dialect::Tokens tokens_;
  const dialect::Outline outline_;
};

}  // namespace starlet::check
