#include "rms/versions/steps.h"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <utility>

#include "rms/versions/attribute.h"

namespace starlet::files {
namespace {

int RenameWith(unsigned flags, const std::string& from, const std::string& to) {
  return renameat2(AT_FDCWD, from.c_str(), AT_FDCWD, to.c_str(), flags);
}

// Linux may refuse a link because of the file's owner, or have none on this file system.
bool DisplaceWithoutLink(const std::string& plain, const std::string& older,
                         const std::string& from) {
  if (!MoveBeside(from, older)) return false;
  if (RenameWith(RENAME_EXCHANGE, older, plain) == 0) return true;
  const int error = errno;
  MoveBeside(older, from);
  errno = error;
  return error == EINVAL && MoveBeside(plain, older) && MoveBeside(from, plain);
}

}  // namespace

bool Unlink(const std::string& path) {
  return ChangeEntries("", path, [&] { return unlink(path.c_str()); }) == 0;
}

bool Link(const std::string& from, const std::string& to) {
  return ChangeEntries(to, "", [&] { return link(from.c_str(), to.c_str()); }) == 0;
}

bool MoveOver(const std::string& from, const std::string& to) {
  return ChangeEntries(to, from, [&] { return std::rename(from.c_str(), to.c_str()); }) == 0;
}

bool MoveBeside(const std::string& from, const std::string& to) {
  if (ChangeEntries(to, from, [&] { return RenameWith(RENAME_NOREPLACE, from, to); }) == 0) {
    return true;
  }
  if (errno != EINVAL) return false;
  // NFS takes no flags.
  if (Link(from, to)) return Unlink(from);
  return errno != EEXIST && MoveOver(from, to);
}

bool Displace(const Family& family, const std::string& from) {
  const std::string plain = family.plain_path();
  if (!family.has_plain()) return MoveBeside(from, plain);
  const std::string older = family.directory + OlderEntry(family.name, family.plain_number);
  if (!Link(plain, older)) {
    return (errno == EPERM || errno == EOPNOTSUPP || errno == EMLINK) &&
           DisplaceWithoutLink(plain, older, from);
  }
  if (MoveOver(from, plain)) return true;
  const int error = errno;
  Unlink(older);
  errno = error;
  return false;
}

bool Promote(const Family& family) {
  const int number = family.older.back().number;
  const std::string path = family.PathOf(number);
  WriteMark(path, family.name, {number, family.limit});
  if (!MoveOver(path, family.plain_path())) return false;
  // Linux does nothing if the two were names of one file.
  Unlink(path);
  return true;
}

void KeepPlainNumber(const Family& family) {
  if (family.plain != Family::Plain::kRegular || family.marked) return;
  WriteMark(family.plain_path(), family.name, {family.plain_number, family.limit});
}

Family Tidied(Family family) {
  if (family.remnant.empty()) return family;
  KeepPlainNumber(family);
  Unlink(std::exchange(family.remnant, ""));
  return family;
}

}  // namespace starlet::files
