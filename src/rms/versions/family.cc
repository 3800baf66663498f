#include "rms/versions/family.h"

#include <sys/stat.h>

#include <algorithm>
#include <iterator>

#include "base/ascii.h"
#include "rms/versions/attribute.h"

namespace starlet::files {
namespace {

using Older = Family::Older;
using Plain = Family::Plain;

std::optional<struct stat64> LookAt(const std::string& path) {
  struct stat64 facts {};
  return lstat64(path.c_str(), &facts) == 0 ? std::optional(facts) : std::nullopt;
}

bool IsEarlier(const Older& a, const Older& b) { return a.number < b.number; }

// The family of the plain entry alone.
Family LoadPlain(const std::string& directory, const std::string& name) {
  Family family{directory, name};
  const std::optional<struct stat64> facts = LookAt(family.plain_path());
  if (!facts) return family;
  family.plain = S_ISREG(facts->st_mode)   ? Plain::kRegular
                 : S_ISDIR(facts->st_mode) ? Plain::kDirectory
                                           : Plain::kOther;
  family.plain_inode = facts->st_ino;
  const VersionMark mark =
      family.plain == Plain::kRegular ? ReadMark(family.plain_path(), name) : VersionMark();
  family.marked = mark.number != 0;
  family.plain_number = std::max(mark.number, 1);
  family.limit = mark.limit;
  return family;
}

// Refuses if the family has one of the numbers already.
bool Adopt(Family& family, const std::string& stem, const std::vector<int>& numbers) {
  if (family.plain == Plain::kDirectory) return false;
  const auto is_taken = [&](int number) {
    return std::binary_search(family.older.begin(), family.older.end(), Older{number}, IsEarlier);
  };
  if (!family.older.empty() && std::any_of(numbers.begin(), numbers.end(), is_taken)) return false;
  const auto had = static_cast<std::ptrdiff_t>(family.older.size());
  family.older.reserve(family.older.size() + numbers.size());
  for (const int number : numbers) family.older.push_back({number, int(family.stems.size())});
  std::inplace_merge(family.older.begin(), family.older.begin() + had, family.older.end(),
                     IsEarlier);
  family.stems.push_back(stem);
  return true;
}

std::string PathOfOlder(const Family& family, const Older& version) {
  return family.directory + family.stems[version.stem] + ';' + std::to_string(version.number);
}

void NumberPlain(Family& family) {
  if (!family.has_plain() || family.older.empty()) return;
  const std::string highest = PathOfOlder(family, family.older.back());
  if (!family.marked || family.older.back().number >= family.plain_number) {
    if (const auto facts = LookAt(highest); facts && facts->st_ino == family.plain_inode) {
      family.remnant = highest;
      family.marked &= family.plain_number == family.older.back().number;
      family.plain_number = family.older.back().number;
      family.older.pop_back();
    } else {
      family.marked = false;
      family.plain_number = family.older.back().number + 1;
    }
  }
}

// Whether Linux has what the family says of its plain file and of the versions just below it.
bool IsUpToDate(const Family& family, bool remembered) {
  constexpr int kDeepestLook = 8;
  if (family.has_plain()) {
    const auto plain = LookAt(family.plain_path());
    if (!plain || plain->st_ino != family.plain_inode) return false;
  }
  if (!remembered) return true;
  const int known = family.older.empty() ? 0 : family.older.back().number;
  if (known != 0 && !LookAt(family.PathOf(known))) return false;
  const int top = family.plain_number - (family.remnant.empty() ? 0 : 1);
  for (int number = top; number > std::max(known, top - kDeepestLook); --number) {
    if (LookAt(family.directory + OlderEntry(family.name, number))) return false;
  }
  return true;
}

bool IsLarge(const std::string& directory) {
  constexpr std::int64_t kLargeBytes = 8 << 10;
  const auto facts = LookAt(directory);
  return facts && facts->st_size > kLargeBytes;
}

}  // namespace

int Family::Counted(int back_from_newest) const {
  if (back_from_newest < 0 || back_from_newest >= count()) return 0;
  if (has_plain() && back_from_newest == 0) return plain_number;
  return older[count() - 1 - back_from_newest].number;
}

int Family::Below(int number) const {
  if (has_plain() && plain_number < number) return plain_number;
  const auto at = std::lower_bound(older.begin(), older.end(), Older{number}, IsEarlier);
  return at == older.begin() ? 0 : std::prev(at)->number;
}

int Family::Chosen(std::string_view version) const {
  const bool counts_back = TakePrefix(version, "-");
  const int number = static_cast<int>(ParseUnsigned(version).value_or(0));
  if (number == 0) return counts_back ? lowest() : highest();
  if (counts_back) return Counted(number);
  return Below(number + 1) == number ? number : 0;
}

std::string Family::PathOf(int number) const {
  if (has_plain() && number == plain_number) return plain_path();
  const auto at = std::lower_bound(older.begin(), older.end(), Older{number}, IsEarlier);
  return at != older.end() && at->number == number ? PathOfOlder(*this, *at) : "";
}

std::vector<Family> FamiliesOf(const std::string& directory, const std::string& name,
                               const Kin& kin) {
  std::vector<std::string> spellings = kin.mixed_case;
  std::sort(spellings.rbegin(), spellings.rend());
  spellings.insert(spellings.begin(), {name, Downcase(name), Upcase(name)});
  std::vector<Family> families;
  for (auto spelling = spellings.begin(); spelling != spellings.end(); ++spelling) {
    if (std::find(spellings.begin(), spelling, *spelling) != spelling) continue;
    Family family = LoadPlain(directory, *spelling);
    // A file system that ignores case answers to every spelling.
    const auto is_same = [&](const Family& other) {
      return other.plain_inode == family.plain_inode;
    };
    if (family.has_plain() && std::none_of(families.begin(), families.end(), is_same)) {
      families.push_back(std::move(family));
    }
  }
  // Older versions go to the plain file that is spelled as they are, or else to any.
  for (const auto& [stem, numbers] : kin.older) {
    const std::string file(EntryName{stem, 1}.file());
    const auto own = std::find_if(families.begin(), families.end(),
                                  [&](const Family& family) { return family.name == file; });
    if (own != families.end() && Adopt(*own, stem, numbers)) continue;
    const auto by_name = [](const Family& a, const Family& b) { return a.name < b.name; };
    const auto any = std::max_element(families.begin(), families.end(), by_name);
    if (any != families.end() && Adopt(*any, stem, numbers)) continue;
    Adopt(families.emplace_back(Family{directory, file}), stem, numbers);
  }
  const auto files = std::count_if(families.begin(), families.end(), [](const Family& family) {
    return family.plain != Plain::kDirectory;
  });
  for (Family& family : families) {
    NumberPlain(family);
    family.has_twin =
        (family.plain == Plain::kDirectory ? std::ssize(families) - files : files) > 1;
  }
  return families;
}

Family LoadFamily(const std::string& directory, const std::string& name, Match match) {
  if (match == Match::kLiteral) return LoadPlain(directory, name);
  // Whoever holds no NameLock may see a change half made, and looks again.
  constexpr int kMostLooks = 8;
  for (int look = 1;; ++look) {
    const Kin kin = KinOf(directory, name);
    std::vector<Family> families = FamiliesOf(directory, name, kin);
    if (match == Match::kCaseSensitive) {
      std::erase_if(families, [&](const Family& family) { return family.name != name; });
    }
    // A directory's VMS name is NAME.DIR, so a file has the better claim to NAME.
    auto best = std::find_if(families.begin(), families.end(), [](const Family& family) {
      return family.plain != Plain::kDirectory;
    });
    if (best == families.end()) best = families.begin();
    if (best == families.end()) return {directory, name};
    if (look == kMostLooks || IsUpToDate(*best, kin.remembered)) return std::move(*best);
    ForgetDirectory(directory);
  }
}

Family LoadNewest(const std::string& directory, const std::string& name, Match match) {
  if (match == Match::kCaseBlind && IsLarge(directory)) {
    std::vector<Family> families = FamiliesOf(directory, name, Kin());
    if (families.size() == 1) {
      Family& family = families.front();
      const bool one_case = family.name == Downcase(name) || family.name == Upcase(name);
      if (one_case && family.marked && family.limit == 0 &&
          !LookAt(directory + OlderEntry(family.name, family.plain_number)) &&
          IsUpToDate(family, false)) {
        return std::move(family);
      }
    }
  }
  return LoadFamily(directory, name, match);
}

}  // namespace starlet::files
