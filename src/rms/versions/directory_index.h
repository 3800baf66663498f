// Finds the entries that differ from a name only in case or in version.
//
// Linux can say at once whether a name exists in lower case or in upper. Only a reading of the
// whole directory shows the rest, which are called irregular here. A small directory is read each
// time. A large one's irregular entries are remembered until its change time moves, other than by
// this process's own changes. Another's change can hide behind one of those, or within a tick of a
// coarse clock, so they are also forgotten after a time that makes the readings' cost slight.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "rms/versions/entries.h"

namespace starlet::files {

// The irregular entries of one name.
struct Kin {
  std::vector<std::string> mixed_case;
  std::map<std::string, std::vector<int>, std::greater<>>
      older;                // Lower-case stems first. The numbers ascend.
  bool remembered = false;  // And so perhaps out of date.
};

// By name in upper case.
class KinTable {
 public:
  void Add(EntryName entry);
  void Remove(EntryName entry);
  Kin Of(std::string_view name) const;

  // While a directory is read, its versions come in no order.
  void Append(EntryName entry);
  void Sort();

 private:
  std::map<std::string, Kin, std::less<>> kin_;
};

// A directory that cannot be read shows none.
Kin KinOf(const std::string& directory, std::string_view name);

void ForgetDirectory(const std::string& directory);

// Makes a change that adds one entry, removes one, or both, and keeps what is remembered true.
// The paths may be empty. The result is that of `change`, which returns zero if it succeeds.
int ChangeEntries(const std::string& added, const std::string& removed,
                  const std::function<int()>& change);

}  // namespace starlet::files
