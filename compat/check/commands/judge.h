// Holds each command of a tree to DCL's tables, and notes what its CC commands compile.
#pragma once

#include <optional>
#include <set>
#include <string>

#include "check/commands/build.h"
#include "check/commands/knowledge.h"
#include "cld/command.h"
#include "cld/command_table.h"

namespace starlet::check {

// Where a command is, and what is known there.
struct Occasion {
  std::string file;
  int line = 0;
  std::string directory;  // The default one.
  Confidence text = Confidence::kCertain;
  bool is_likely = true;
};

class Judge {
 public:
  Judge(const Tree& tree, const cld::CommandTable& table, const Architecture& architecture)
      : tree_(tree), table_(table), architecture_(architecture) {}

  // Nothing if DCL would refuse it.
  std::optional<cld::Command> Parse(const std::string& line, const Occasion& occasion);
  void CheckLexicals(std::string_view line, const Occasion& occasion);
  void Report(const Occasion& occasion, std::string name, std::string note);

  // A verb that the tree defines somewhere, as a symbol or in a command definition.
  void AddVerb(std::string name) { own_verbs_.insert(std::move(name)); }
  void AddMention(std::string_view text);

  Build Conclude(Findings& findings);

 private:
  void Refuse(const std::string& line, const cld::Failure& failure, const Occasion& occasion);
  void NoteCompilations(const cld::Command& command, const Occasion& occasion);
  void NoteDescription(const cld::Command& command, const Occasion& occasion);
  void CheckFeature(const cld::Command& command, const Occasion& occasion);

  const Tree& tree_;
  const cld::CommandTable& table_;
  const Architecture& architecture_;
  std::set<std::string> own_verbs_;
  std::set<std::string> mentions_;
  Findings findings_;
  Build build_;
  std::map<std::string, Compilation> unlikely_compilations_;
};

}  // namespace starlet::check
