// Holds random changes to a model: for each name, a map from version to text.
#include <rmsdef.h>

#include <map>
#include <random>

#include "base/ascii.h"
#include "scratch.h"

namespace starlet::files {
namespace {

class VersionModel : public InScratch, public testing::WithParamInterface<unsigned> {
 protected:
  struct File {
    std::map<int, std::string> versions;
    int limit = 0;

    int highest() const { return versions.empty() ? 0 : versions.rbegin()->first; }
  };

  int Below(int bound) { return static_cast<int>(random_() % bound); }

  std::string AnyName() { return Below(2) == 0 ? "a.x" : "b.x"; }

  // Zero stands for none.
  int AnyVersion(const File& file) { return Below(2) == 0 ? 0 : 1 + Below(file.highest() + 3); }

  // In either case, once the file has a spelling.
  std::string SpecOf(const std::string& name, int version) {
    const bool upper = !model_[name].versions.empty() && Below(2) == 0;
    return (upper ? Upcase(name) : name) + ';' + (version == 0 ? "" : std::to_string(version));
  }

  // `file` gets the version, and loses its lowest if it is over its limit.
  static unsigned Add(File& file, int version, const std::string& text, bool purges) {
    if (version == 0) version = file.highest() + 1;
    if (file.versions.contains(version)) return RMS$_FEX;
    const bool is_full = file.limit != 0 && std::ssize(file.versions) >= file.limit;
    if (is_full && version < file.versions.begin()->first) return RMS$_CRE;
    if (is_full && purges) file.versions.erase(file.versions.begin());
    file.versions[version] = text;
    return 0;
  }

  static void Remove(File& file, int version) {
    file.versions.erase(version);
    if (file.versions.empty()) file.limit = 0;
  }

  void Step(const std::string& text) {
    const std::string name = AnyName();
    File& file = model_[name];
    const int given = AnyVersion(file);
    const int version = given == 0 ? file.highest() : given;
    const std::string spec = SpecOf(name, given);
    const bool exists = file.versions.contains(version);
    const int action = Below(16);
    if (action < 7) {
      EXPECT_EQ(Write(spec, text), Add(file, given, text, true)) << "write " << spec;
    } else if (action < 11) {
      EXPECT_EQ(Erase(spec), exists ? 0 : RMS$_FNF) << "erase " << spec;
      Remove(file, version);
    } else if (exists && action < 15) {
      Move(spec, file, version);
    } else if (exists) {
      file.limit = Below(2) * (1 + Below(5));
      EXPECT_TRUE(SetVersionLimit(*FindFile(Named(spec)), file.limit).ok());
    }
  }

  void Move(const std::string& spec, File& from, int version) {
    const std::string name = AnyName();
    File& to = model_[name];
    const int wanted = AnyVersion(to);
    const std::string new_spec = SpecOf(name, wanted);
    const bool stays = &to == &from && wanted == version;
    const unsigned expected = stays ? 0 : Add(to, wanted, from.versions[version], &to != &from);
    if (expected == 0 && !stays) Remove(from, version);
    EXPECT_EQ(Rename(spec, new_spec), expected == RMS$_FEX ? RMS$_ENT : expected)
        << spec << " to " << new_spec;
  }

  void Compare() {
    std::string found, entries;
    std::map<std::string, std::string> on_disk;
    for (const auto& [name, file] : model_) {
      for (auto one = file.versions.rbegin(); one != file.versions.rend(); ++one) {
        const std::string spec = name + ';' + std::to_string(one->first);
        found += ' ' + Upcase(spec);
        on_disk[one->first == file.highest() ? name : spec] = one->second;
      }
    }
    for (const auto& [entry, text] : on_disk) {
      entries += ' ' + entry;
      EXPECT_EQ(os::ReadFile(entry), text) << entry;
    }
    EXPECT_EQ(Found("*.X;*"), TrimBlanks(found));
    EXPECT_EQ(Entries(), TrimBlanks(entries));
  }

  std::mt19937 random_{GetParam()};
  std::map<std::string, File> model_;
};

TEST_P(VersionModel, AgreesAfterEveryStep) {
  if (GetParam() % 4 == 0) Crowd();
  for (int step = 0; step < 400 && !HasFailure(); ++step) {
    SCOPED_TRACE(step);
    Step(std::to_string(step));
    Compare();
  }
}

INSTANTIATE_TEST_SUITE_P(Seeds, VersionModel, testing::Range(0U, 8U));

}  // namespace
}  // namespace starlet::files
