// MMS's surroundings and its workshop, as they really are.
#pragma once

#include <map>
#include <memory>

#include "mms/surroundings.h"
#include "mms/utility/subprocess.h"
#include "mms/workshop.h"
#include "modules/library.h"

namespace starlet::mms {

class System final : public Surroundings, public Workshop {
 public:
  // The verb is the facility of its messages.
  explicit System(std::string verb) : verb_(std::move(verb)) {}

  std::optional<SourceFile> Read(const std::string& spec) override;
  std::optional<std::string> Symbol(const std::string& name) override;
  Words Matches(const std::string& spec) override;
  Words OutputOf(const std::string& command) override;
  void Say(char severity, const std::string& ident, const std::string& text) override;

  std::optional<Ticks> TimeOf(const Object& object) override;
  void Touch(const Object& object) override;
  Status Run(const Words& commands) override;
  void Echo(const std::string& command) override;

  // Sends the actions, and what they write, to a new file. `as_procedure` puts a $ before each.
  void RedirectOutput(const std::string& spec, bool as_procedure);

 private:
  using Insertions = std::map<std::string, Ticks>;

  const Insertions& ModulesOf(const std::string& path, Ticks revised);

  const std::string verb_;
  std::string prompt_;
  std::unique_ptr<Subprocess> subprocess_;
  std::map<std::string, std::pair<Ticks, Insertions>> libraries_;  // As last read, by their paths
};

}  // namespace starlet::mms
