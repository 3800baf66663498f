// The versions of one file.
//
// The newest is the plain Linux file, and the others are NAME.TYPE;n beside it. The plain file's
// number is in its mark (attribute.h). If that is lost, or is not above the others, it is one more
// than the highest of them. docs/reference/files.md describes this for users.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "rms/versions/directory_index.h"

namespace starlet::files {

enum class Match {
  kCaseBlind,      // The exact spelling wins, then lower case, then upper.
  kCaseSensitive,  //
  kLiteral,        // Just the entry of that name, as a Linux path means it.
};

struct Family {
  enum class Plain { kAbsent, kRegular, kDirectory, kOther };

  struct Older {
    int number = 0;
    int stem = 0;  // In `stems`. Files from a VMS disk may be spelled unlike the plain one.
  };

  std::string directory;
  std::string name;  // As Linux spells it or, if there is no version, as it was asked for.

  Plain plain = Plain::kAbsent;
  int plain_number = 0;
  std::uint64_t plain_inode = 0;
  bool marked = false;  // The mark has that number.
  int limit = 0;

  std::vector<Older> older;  // The numbers ascend.
  std::vector<std::string> stems;

  // The plain file's second name, from a new version that is being made or was never finished.
  std::string remnant;

  bool has_twin = false;  // Another family's name differs only in case.

  bool has_plain() const { return plain != Plain::kAbsent; }
  std::string plain_path() const { return directory + name; }
  int count() const { return static_cast<int>(older.size()) + (has_plain() ? 1 : 0); }

  // Each is zero if there is no such version.
  int highest() const { return Counted(0); }
  int lowest() const { return Counted(count() - 1); }
  int Counted(int back_from_newest) const;
  int Below(int number) const;

  // By a specification's version: "", "0", "3", "-1", or "-0" for the lowest.
  int Chosen(std::string_view version) const;

  // Empty if there is no such version.
  std::string PathOf(int number) const;
};

// Every family of that name, whatever the case, in the order in which a case-blind match prefers
// them.
std::vector<Family> FamiliesOf(const std::string& directory, const std::string& name,
                               const Kin& kin);

// A family with no versions, if there is none.
Family LoadFamily(const std::string& directory, const std::string& name, Match match);

// The same, but `older` may be left empty, which spares a large directory a reading.
Family LoadNewest(const std::string& directory, const std::string& name, Match match);

}  // namespace starlet::files
