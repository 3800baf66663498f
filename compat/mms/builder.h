// Brings targets up to date.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>

#include "mms/recipe.h"

namespace starlet::mms {

struct BuildOptions {
  enum class Mode {
    kAct,
    kShow,    // /NOACTION
    kCheck,   // /CHECK_STATUS
    kRevise,  // /REVISE_DATE
  };
  enum class Tolerance { kNone, kWarnings, kErrors, kAll };

  Mode mode = Mode::kAct;
  Tolerance tolerance = Tolerance::kNone;
  bool verifies = true;
  bool logs = false;
  bool from_sources = false;
  bool forces = false;  // The targets that are named are updated, and nothing else is looked at.
  bool skips_intermediates = false;
  std::optional<std::set<std::string>> changed;  // The keys of the only sources that count as new.
};

class Builder {
 public:
  Builder(const Description& description, Macros& macros, Workshop& workshop, BuildOptions options)
      : description_(description),
        macros_(macros),
        workshop_(workshop),
        options_(std::move(options)) {}

  // False if it was up to date. An action that fails throws an Error.
  bool Update(const Object& target);

  // Runs the .LAST actions, if there have been any others.
  void Finish();

  Status last_status() const { return last_status_; }

 private:
  struct State {
    std::optional<Ticks> time;  // For one with no actions, the latest of its own and its sources'.
    bool updated = false;
    bool skipped = false;  // It is missing, and has the time of its sources until it is needed.
  };

  State Make(const Object& target, bool may_skip, int depth);
  State Follow(const Object& target, const Recipe& recipe, bool may_skip, int depth);
  bool IsNewer(const Object& source, const State& state, std::optional<Ticks> target) const;
  std::optional<Ticks> TimeOf(const Object& object);
  void Carry(const Object& target, const Actions& actions, const Macros::Values& specials);
  void Perform(const std::string& target, const Actions& actions, const Macros::Values& specials);
  void Judge(const std::string& target, const Action& action, Status status);
  void Log(const std::string& ident, const std::string& text);

  const Description& description_;
  Macros& macros_;
  Workshop& workshop_;
  const BuildOptions options_;
  std::map<std::string, std::optional<State>> states_;  // Empty while its sources are being made.
  int updates_ = 0;
  bool has_begun_ = false;
  Status last_status_ = kNormal;
};

}  // namespace starlet::mms
