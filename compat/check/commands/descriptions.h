// MMS's description files.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "check/commands/judge.h"

namespace starlet::check {

// The commands that would make a description's first target from nothing, one to a line.
struct Actions {
  std::string text;
  std::vector<Occasion> places;
};

// One for each file that no other includes. Adds all that it reads to `read`.
std::vector<Actions> ReadDescriptions(const Tree& tree, const Architecture& architecture,
                                      Judge& judge, std::set<std::string>& read);

}  // namespace starlet::check
