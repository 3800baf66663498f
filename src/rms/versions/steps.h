// The atomic steps of which edits are made. Each leaves errno set if it returns false.
#pragma once

#include <string>

#include "rms/versions/family.h"

namespace starlet::files {

bool Unlink(const std::string& path);
bool Link(const std::string& from, const std::string& to);

// The first replaces what is there, and the second fails with EEXIST.
bool MoveOver(const std::string& from, const std::string& to);
bool MoveBeside(const std::string& from, const std::string& to);

// The file at `from` takes the plain name, and what had that becomes an older version.
bool Displace(const Family& family, const std::string& from);

// The highest of the older versions takes the plain name, from whatever has it.
bool Promote(const Family& family);

// Makes the plain file's number independent of the others', if its file system allows.
void KeepPlainNumber(const Family& family);

// Removes any remnant. With the name's lock held, that can only be a crash's.
Family Tidied(Family family);

}  // namespace starlet::files
