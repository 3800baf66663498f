#include "check/commands/descriptions.h"

#include <algorithm>

#include "base/ascii.h"
#include "dialect/text.h"
#include "mms/reader.h"
#include "mms/recipe.h"
#include "sources/files.h"

namespace starlet::check {
namespace {

// MMS's view of the tree. Nothing is run, so the actions of .FIRST define no logical names.
class DryRun final : public mms::Surroundings, public mms::Workshop {
 public:
  DryRun(const Tree& tree, std::string file, Judge& judge)
      : tree_(tree),
        file_(std::move(file)),
        directory_(sources::DirectoryOf(file_)),
        judge_(judge) {}

  // Throws mms::Error.
  Actions Plan(const Architecture& architecture) {
    mms::DefineReservedMacros(macros_, "MMS", std::string(architecture.name));
    mms::ReadDescription(mms::BuiltInRules(), mms::Origin::kDefault, macros_, description_);
    mms::ReadDescription({file_, sources::ReadFile(file_)}, mms::Origin::kFile, macros_,
                         description_);
    Add(description_.first, {}, {file_, 1});
    for (const mms::Object& target : description_.first_targets) Make(target, {file_, 1}, 0);
    Add(description_.last, {}, {file_, 1});
    return std::move(actions_);
  }

  const std::set<std::string>& included() const { return included_; }

 private:
  std::optional<mms::SourceFile> Read(const std::string& spec) override {
    const auto path = tree_.Find(directory_, spec + (sources::TypeOf(spec).empty() ? ".MMS" : ""));
    if (!path) return std::nullopt;
    return mms::SourceFile{*included_.insert(*path).first, sources::ReadFile(*path)};
  }

  std::optional<Ticks> TimeOf(const mms::Object& object) override {
    return tree_.Find(directory_, object.spec) ? std::optional(Ticks(1)) : std::nullopt;
  }
  void Touch(const mms::Object&) override {}
  Status Run(const mms::Words&) override { return kNormal; }
  void Echo(const std::string&) override {}

  // A built-in rule's actions are blamed on the line that needs them.
  void Add(const mms::Actions& actions, const mms::Macros::Values& specials,
           const mms::Place& need) {
    for (mms::Action action : actions) {
      const bool is_own = action.place.file == file_ || included_.contains(action.place.file);
      const mms::Place place = is_own ? action.place : need;
      action.text = mms::At(place, [&] { return macros_.Expand(action.text, specials); });
      mms::TakePrefixes(action);
      actions_.text += action.text + '\n';
      actions_.places.resize(actions_.places.size() + 1 + std::ranges::count(action.text, '\n'),
                             {place.file, place.line, directory_});
    }
  }

  void Make(const mms::Object& target, mms::Place need, int depth) {
    constexpr int kDeepest = 200;
    if (depth > kDeepest || !made_.insert(target.key()).second) return;
    if (const auto own = description_.of_target.find(target.key());
        own != description_.of_target.end()) {
      need = own->second.front()->place;
    }
    for (const mms::Recipe& recipe : mms::RecipesFor(target, description_, *this)) {
      for (const mms::Object& source : recipe.sources) Make(source, need, depth + 1);
      if (!recipe.actions.empty()) judge_.AddMention(target.spec);
      Add(recipe.actions, mms::SpecialMacros(target, recipe.sources, recipe.sources), need);
    }
  }

  const Tree& tree_;
  const std::string file_;
  const std::string directory_;
  Judge& judge_;
  mms::Macros macros_{*this};
  mms::Description description_;
  std::set<std::string> included_;
  std::set<std::string> made_;
  Actions actions_;
};

}  // namespace

std::vector<Actions> ReadDescriptions(const Tree& tree, const Architecture& architecture,
                                      Judge& judge, std::set<std::string>& read) {
  // MMS takes DESCRIP.MMS by itself. Beside that, another is a part of it or for a special job.
  std::vector<std::string> files = tree.OfType(".mms");
  const auto is_default = [](const std::string& file) {
    return EqualsCaseBlind(sources::NameOf(file), "descrip.mms");
  };
  std::stable_partition(files.begin(), files.end(), is_default);
  std::set<std::string> with_default;
  std::vector<Actions> all;
  for (const std::string& file : files) {
    const std::string directory = sources::DirectoryOf(file);
    if (read.contains(file) || (with_default.contains(directory) && !tree.WasNamed(file))) continue;
    if (is_default(file)) with_default.insert(directory);
    DryRun run(tree, file, judge);
    try {
      Actions actions = run.Plan(architecture);
      if (!actions.places.empty()) all.push_back(std::move(actions));
    } catch (const mms::Error& error) {
      judge.Report({error.place.line != 0 ? error.place.file : file, std::max(error.place.line, 1)},
                   "MMS", dialect::Cat("MMS says: ", error.text));
    }
    read.insert(file);
    read.insert(run.included().begin(), run.included().end());
  }
  return all;
}

}  // namespace starlet::check
