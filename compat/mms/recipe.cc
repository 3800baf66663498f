#include "mms/recipe.h"

#include <algorithm>
#include <set>

#include "base/ascii.h"

namespace starlet::mms {
namespace {

// As from a .C file through an .OBJ to an .EXE, with one step to spare.
constexpr int kLongestChainOfRules = 3;

class Inference {
 public:
  Inference(const Description& description, Workshop& workshop)
      : description_(description), workshop_(workshop) {}

  // Brings the source that a rule starts from to the front, or adds one that can be had.
  const Rule* Apply(const Object& target, std::vector<Object>& sources) {
    if (const Rule* rule = FromListed(target, sources)) return rule;
    return target.is_module() ? nullptr : FromNamesake(target, sources, kLongestChainOfRules);
  }

  const Rule* FromListed(const Object& target, std::vector<Object>& sources) const {
    const FileParts made(target.spec);
    for (const bool namesakes_only : {true, false}) {
      for (auto source = sources.begin(); source != sources.end(); ++source) {
        const FileParts given(source->spec);
        if (source->is_module() || (namesakes_only && !EqualsCaseBlind(given.name, made.name)))
          continue;
        const Rule* rule = RuleBetween(given, made);
        if (rule == nullptr) continue;
        std::rotate(sources.begin(), source, source + 1);
        return rule;
      }
    }
    return nullptr;
  }

 private:
  bool IsSuffix(const std::string& type) const {
    return std::ranges::find(description_.suffixes, type) != description_.suffixes.end();
  }

  // A rule with places wins over one without. One with no actions takes another's.
  const Rule* RuleBetween(const FileParts& source, const FileParts& target) const {
    const std::string from = Upcase(source.type), to = Upcase(target.type);
    if (!IsSuffix(from)) return nullptr;
    const Rule* general = nullptr;
    for (const Rule& rule : description_.rules) {
      if (rule.source_type != from || rule.target_type != to || rule.actions.empty()) continue;
      if (rule.source_place.empty() && rule.target_place.empty()) {
        if (general == nullptr) general = &rule;
      } else if (EqualsCaseBlind(rule.source_place, source.place) &&
                 EqualsCaseBlind(rule.target_place, target.place)) {
        return &rule;
      }
    }
    return general;
  }

  // Where the source of a type may be: as a rule says, beside the target, or in the default
  // directory.
  Words PlacesFor(const std::string& type, const FileParts& target) const {
    Words places;
    bool has_rule = false;
    for (const Rule& rule : description_.rules) {
      if (rule.source_type != type || !EqualsCaseBlind(rule.target_type, target.type)) continue;
      has_rule = true;
      const bool has_places = !rule.source_place.empty() || !rule.target_place.empty();
      if (has_places && EqualsCaseBlind(rule.target_place, target.place))
        places.insert(places.begin(), rule.source_place);
    }
    if (has_rule) places.push_back(target.place);
    if (has_rule && !target.place.empty()) places.emplace_back();
    return places;
  }

  const Rule* FromNamesake(const Object& target, std::vector<Object>& sources, int steps) {
    const FileParts made(target.spec);
    for (const std::string& type : description_.suffixes) {
      for (const std::string& place : PlacesFor(type, made)) {
        const Object source{place + made.name +
                            (made.type == Upcase(made.type) ? type : Downcase(type))};
        const Rule* rule = RuleBetween(FileParts(source.spec), made);
        if (rule == nullptr || !CanBeHad(source, steps - 1)) continue;
        sources.insert(sources.begin(), source);
        return rule;
      }
    }
    return nullptr;
  }

  bool CanBeHad(const Object& source, int steps) {
    std::vector<Object> its_sources;
    return description_.of_target.contains(source.key()) || workshop_.TimeOf(source) ||
           (steps > 0 && FromNamesake(source, its_sources, steps) != nullptr);
  }

  const Description& description_;
  Workshop& workshop_;
};

// A rule's set-up and tear-down surround even the actions that a target has of its own.
Actions Combined(const Rule& rule, const Actions& own) {
  Actions actions = own;
  for (const Action& action : rule.actions) {
    if (own.empty() || action.stage != Action::Stage::kMain) actions.push_back(action);
  }
  std::ranges::stable_sort(actions, {}, &Action::stage);
  return actions;
}

// Each once, and a library in place of its modules.
Words FilesOf(const std::vector<Object>& objects) {
  Words files;
  std::set<std::string> seen;
  for (const Object& object : objects) {
    if (seen.insert(Object{object.spec}.key()).second) files.push_back(object.spec);
  }
  return files;
}

}  // namespace

std::vector<Recipe> RecipesFor(const Object& target, const Description& description,
                               Workshop& workshop) {
  std::vector<Recipe> recipes(1);
  const auto listed = description.of_target.find(target.key());
  const bool is_listed = listed != description.of_target.end();
  if (target.is_module()) recipes[0].sources = {{target.module_file}};
  for (const Dependency* dependency :
       is_listed ? listed->second : std::vector<const Dependency*>()) {
    const bool has_actions = !dependency->actions.empty();
    Recipe& recipe = dependency->stands_alone && has_actions ? recipes.emplace_back() : recipes[0];
    if (has_actions && !recipe.actions.empty()) {
      throw Error{"MULACTION", target.shown() + " has two sets of actions", dependency->place};
    }
    if (has_actions) recipe.actions = dependency->actions;
    recipe.sources.insert(has_actions ? recipe.sources.begin() : recipe.sources.end(),
                          dependency->sources.begin(), dependency->sources.end());
  }
  if (recipes.size() > 1) return recipes;

  Recipe& recipe = recipes[0];
  Inference inference(description, workshop);
  std::vector<Object> as_written = recipe.sources;
  const Rule* rule = recipe.actions.empty() ? inference.Apply(target, recipe.sources)
                                            : inference.FromListed(target, as_written);
  if (rule != nullptr) recipe.actions = Combined(*rule, recipe.actions);
  if (rule == nullptr && !is_listed && !target.is_module()) recipes.clear();
  return recipes;
}

Macros::Values SpecialMacros(const Object& target, const std::vector<Object>& sources,
                             const std::vector<Object>& changed) {
  const FileParts made(target.spec);
  const std::string source = sources.empty() ? "" : sources[0].spec;
  const FileParts given(source);
  const std::string element = target.is_module() ? target.module + '=' + target.module_file : "";
  return {{"MMS$TARGET", target.spec},
          {"MMS$TARGET_SPEC", target.is_module() ? target.spec + '(' + element + ')' : target.spec},
          {"MMS$TARGET_NAME", target.is_module() ? target.module : made.place + made.name},
          {"MMS$TARGET_FNAME", made.name},
          {"MMS$TARGET_MODULE", target.module},
          {"MMS$MODULE", target.is_module() ? target.module : given.name},
          {"MMS$LIB_ELEMENT", element},
          {"MMS$SOURCE", source},
          {"MMS$SOURCE_NAME", given.place + given.name},
          {"MMS$SOURCE_FNAME", given.name},
          {"MMS$SOURCE_LIST", Join(FilesOf(sources), ",")},
          {"MMS$SOURCE_LIST_SPACES", Join(FilesOf(sources))},
          {"MMS$CHANGED_LIST", Join(FilesOf(changed), ",")},
          {"MMS$CHANGED_LIST_SPACES", Join(FilesOf(changed))}};
}

}  // namespace starlet::mms
