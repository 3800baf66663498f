#include "mms/builder.h"

#include <stsdef.h>

#include <algorithm>
#include <utility>

#include "base/ascii.h"

namespace starlet::mms {
namespace {

using Mode = BuildOptions::Mode;
using Tolerance = BuildOptions::Tolerance;

constexpr int kLongestChainOfTargets = 1000;

// A block IF must reach DCL whole, since no status comes back from the lines that it passes over.
int BlocksOpenedBy(std::string_view command) {
  command = TrimBlanks(command);
  TakePrefix(command, "$");
  std::string bare;
  bool quoted = false;
  for (const char c : command) {
    if (c == '"') quoted = !quoted;
    if (c == '!' && !quoted) break;
    bare += !quoted && (IsLetter(c) || IsDigit(c) || c == '$' || c == '_' || c == '=') ? ToUpper(c)
                                                                                       : ' ';
  }
  const Words words = Split(bare);
  if (words.empty() || (words[0] != "IF" && words[0] != "ENDIF")) return 0;
  if (words[0] == "ENDIF") return -1;
  return std::ranges::find(words, "THEN") >= words.end() - 1 ? 1 : 0;
}

Tolerance ToleranceNeededFor(std::uint32_t severity) {
  if (severity % 2 != 0) return Tolerance::kNone;
  return severity == STS$K_WARNING ? Tolerance::kWarnings
         : severity == STS$K_ERROR ? Tolerance::kErrors
                                   : Tolerance::kAll;
}

}  // namespace

bool Builder::Update(const Object& target) {
  const int before = updates_;
  Make(target, /*may_skip=*/false, 0);
  return updates_ != before;
}

void Builder::Finish() {
  if (has_begun_) Perform(".LAST", description_.last, {});
}

std::optional<Ticks> Builder::TimeOf(const Object& object) {
  return description_.phony.contains(object.key()) ? std::nullopt : workshop_.TimeOf(object);
}

Builder::State Builder::Make(const Object& target, bool may_skip, int depth) {
  const auto [known, is_new] = states_.try_emplace(target.key());
  if (!is_new && !known->second) throw Error{"CIRCULAR", target.shown() + " depends on itself"};
  if (!is_new && (may_skip || !known->second->skipped)) return *known->second;
  if (depth == kLongestChainOfTargets)
    throw Error{"TOODEEP", "too many targets lead to " + target.shown()};
  known->second.reset();

  std::vector<Recipe> recipes = RecipesFor(target, description_, workshop_);
  State state;
  if (recipes.empty() && !(state.time = TimeOf(target))) {
    if (description_.by_default.empty()) {
      throw Error{"NOSOURCES", target.shown() + " does not exist, and nothing says how to make it"};
    }
    recipes = {{{}, description_.by_default}};
  }
  for (const Recipe& recipe : recipes) {
    const State made = Follow(target, recipe, may_skip, depth);
    state = {std::max(state.time, made.time), state.updated || made.updated, made.skipped};
  }
  known->second = state;
  return state;
}

bool Builder::IsNewer(const Object& source, const State& state, std::optional<Ticks> target) const {
  if (state.updated || options_.from_sources) return true;
  return options_.changed ? options_.changed->contains(source.key()) : state.time > target;
}

Builder::State Builder::Follow(const Object& target, const Recipe& recipe, bool may_skip,
                               int depth) {
  const bool forced = options_.forces && depth == 0;
  const auto make = [&](const Object& source, bool skippable) {
    return forced ? State{.updated = true} : Make(source, skippable, depth + 1);
  };
  // A library is revised as its modules are made, and is to see that they are new.
  std::optional<Ticks> time = TimeOf(target);
  std::vector<State> states;
  for (const Object& source : recipe.sources)
    states.push_back(make(source, options_.skips_intermediates));
  const bool made_meanwhile = !recipe.actions.empty() && TimeOf(target) != time &&
                              std::ranges::none_of(recipe.sources, &Object::is_module);
  if (made_meanwhile) time = TimeOf(target);

  State all;
  std::vector<Object> changed;
  for (std::size_t i = 0; i < states.size(); ++i) {
    all = {std::max(all.time, states[i].time), all.updated || states[i].updated};
    if (IsNewer(recipe.sources[i], states[i], time)) changed.push_back(recipe.sources[i]);
  }
  if (recipe.actions.empty()) {
    return {std::max(time, all.time), all.updated || (options_.changed && !changed.empty())};
  }
  if (!time && may_skip && all.time && !all.updated && !options_.from_sources)
    return {all.time, false, true};
  const bool is_missing = !time && !options_.changed;
  if (changed.empty() && !is_missing && !forced && !options_.from_sources) return {time};

  Log("UPDATING", target.shown() + (changed.empty() ? " is to be made"
                                                    : " is older than " + changed[0].shown()));
  for (const Object& source : recipe.sources) make(source, false);
  Carry(target, recipe.actions, SpecialMacros(target, recipe.sources, changed));
  return {TimeOf(target), true};
}

void Builder::Carry(const Object& target, const Actions& actions, const Macros::Values& specials) {
  ++updates_;
  if (options_.mode == Mode::kRevise) workshop_.Touch(target);
  if (options_.mode == Mode::kRevise || options_.mode == Mode::kCheck) return;
  if (!std::exchange(has_begun_, true)) Perform(".FIRST", description_.first, {});
  Perform(target.shown(), actions, specials);
}

void Builder::Perform(const std::string& target, const Actions& actions,
                      const Macros::Values& specials) {
  Words block;
  int open_blocks = 0;
  for (Action action : actions) {
    action.text = At(action.place, [&] { return macros_.Expand(action.text, specials); });
    TakePrefixes(action);
    const bool quiet = action.silent || description_.silent || !options_.verifies;
    if (!quiet || options_.mode == Mode::kShow) workshop_.Echo(action.text);
    block.push_back(action.text);
    open_blocks += BlocksOpenedBy(action.text);
    if (open_blocks > 0) continue;
    if (options_.mode == Mode::kAct)
      Judge(target, action, At(action.place, [&] { return workshop_.Run(block); }));
    block.clear();
    open_blocks = 0;
  }
  if (!block.empty()) throw Error{"NOENDIF", "an action's IF has no ENDIF", actions.back().place};
}

void Builder::Judge(const std::string& target, const Action& action, Status status) {
  last_status_ = status;
  std::uint32_t severity = status.severity();
  if (!action.severity_rule.empty()) {
    const auto rule = description_.severity_rules.find(action.severity_rule);
    if (rule == description_.severity_rules.end()) {
      throw Error{"BADSTATUS", "there is no .ACTION_STATUS " + action.severity_rule, action.place};
    }
    severity = rule->second.SeverityOf(status.value());
  }
  if (action.ignores_errors || description_.ignores_errors ||
      ToleranceNeededFor(severity) <= options_.tolerance)
    return;
  throw Error{"ABORT", "For target " + target + ", CLI returned abort status: %X" +
                           FormatUnsigned(status.value(), 16, 8) + '.'};
}

void Builder::Log(const std::string& ident, const std::string& text) {
  if (options_.logs) macros_.surroundings().Say('I', ident, text);
}

}  // namespace starlet::mms
