#include "rms/versions/edits.h"

#include <fcntl.h>
#include <rmsdef.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <gsl/util>
#include <tuple>
#include <utility>

#include "base/ascii.h"
#include "rms/versions/attribute.h"
#include "rms/versions/limits.h"
#include "rms/versions/name_lock.h"
#include "rms/versions/steps.h"
#include "text/file_spec.h"

namespace starlet::files {
namespace {

constexpr Status kExists{RMS$_FEX};

Status Did(bool step) { return step ? kNormal : NameFailure(); }

Family LoadTarget(const NewVersion& wanted) {
  const bool only_newest = wanted.version.empty() && wanted.limit.value_or(0) == 0;
  return Tidied(
      (only_newest ? LoadNewest : LoadFamily)(wanted.directory, wanted.name, wanted.match));
}

// The family, and the number that the version has now.
Result<std::pair<Family, int>> LoadSource(const VersionAt& version) {
  Family family = Tidied(LoadFamily(version.directory, version.name,
                                    version.literal ? Match::kLiteral : Match::kCaseSensitive));
  const bool is_plain = version.literal || (!family.marked && family.plain_inode == version.inode);
  const int number = is_plain ? family.plain_number : version.number;
  const bool replaced = !is_plain && number == family.plain_number && version.inode != 0 &&
                        version.inode != family.plain_inode;
  if (replaced || family.PathOf(number).empty()) return Status{RMS$_FNF};
  return std::pair{std::move(family), number};
}

struct Plan {
  int number = 0;
  int limit = 0;
  bool literal = false;
};

Result<Plan> PlanFor(const Family& family, const NewVersion& wanted) {
  const bool literal = wanted.match == Match::kLiteral;
  const bool versioned = !literal && !wanted.only_first && family.plain <= Family::Plain::kRegular;
  if (family.count() != 0 && !versioned) return kExists;
  const int next = family.highest() + 1;
  int number = wanted.version.starts_with('-')
                   ? family.Chosen(wanted.version)
                   : static_cast<int>(ParseUnsigned(wanted.version).value_or(0));
  if (number == 0 || (wanted.maximize && number < next)) number = next;
  if (!family.PathOf(number).empty() && !wanted.supersede) return kExists;
  const int limit = wanted.limit         ? *wanted.limit
                    : family.has_plain() ? family.limit
                                         : DirectoryLimit(family.directory);
  const bool beneath_limit = limit != 0 && family.count() >= limit && number < family.lowest();
  if (number > kHighestVersion || beneath_limit) return Status{RMS$_CRE};
  return Plan{number, limit, literal};
}

// A newest version that cannot be marked has the number that its older ones give it.
void Mark(FileHandle file, const Family& family, Plan& plan) {
  if (plan.literal || WriteMark(file, family.name, {plan.number, plan.limit})) return;
  plan.number = std::min(plan.number, family.highest() + 1);
}

Result<PlacedVersion> Place(const std::string& from, const Family& family, const Plan& plan) {
  PlacedVersion placed{.name = family.name,
                       .path = family.PathOf(plan.number),
                       .number = plan.number,
                       .has_twin = family.has_twin,
                       .lower_exists = family.Below(plan.number) != 0,
                       .higher_exists = family.highest() > plan.number};
  if (!placed.path.empty()) {
    placed.superseded = true;
    TRY(Did(MoveOver(from, placed.path)));
  } else if (placed.higher_exists) {
    placed.path = family.directory + OlderEntry(family.name, plan.number);
    TRY(Did(MoveBeside(from, placed.path)));
  } else {
    placed.path = family.plain_path();
    TRY(Did(Displace(family, from)));
  }
  return placed;
}

// As on VMS, each new version costs at most one old one.
PlacedVersion KeepToLimit(PlacedVersion placed, const Family& before, const Plan& plan) {
  if (placed.superseded || plan.limit == 0 || before.count() < plan.limit) return placed;
  placed.purged =
      Unlink(before.older.empty() ? before.directory + OlderEntry(before.name, before.plain_number)
                                  : before.PathOf(before.lowest()));
  placed.lower_exists &= !placed.purged || before.Below(plan.number) != before.lowest();
  return placed;
}

// Runs `make`, which gives a file the lock's transient name, once more if a crash left one there.
bool MakeTransient(const NameLock& lock, const std::function<bool()>& make) {
  return make() || (errno == EEXIST && Unlink(lock.transient()) && make());
}

bool IsSameFamily(const VersionAt& version, const Family& target) {
  return !version.literal && version.name == target.name &&
         os::IdOf(version.directory) == os::IdOf(target.directory);
}

// The plain file gets another number, and is still the newest unless an older one is higher.
Result<PlacedVersion> Renumber(const Family& family, int number) {
  PlacedVersion placed{family.name, family.plain_path(), number, family.has_twin};
  placed.lower_exists = !family.older.empty() && family.lowest() < number;
  placed.higher_exists = !family.older.empty() && family.older.back().number > number;
  if (placed.higher_exists) {
    placed.path = family.directory + OlderEntry(family.name, number);
    TRY(Did(Link(family.plain_path(), placed.path) ||
            MoveBeside(family.plain_path(), placed.path)));
    TRY(Did(Promote(family)));
  } else if (!WriteMark(placed.path, family.name, {number, family.limit})) {
    return errno == ENOTSUP ? Status{RMS$_SUPPORT} : NameFailure();
  }
  return placed;
}

Result<PlacedVersion> MoveLocked(const VersionAt& version, NewVersion wanted,
                                 const NameLock& target_lock) {
  const auto [source, number] = TRY(LoadSource(version));
  const std::string path = source.PathOf(number);
  const bool is_plain = number == source.plain_number;
  const bool is_regular = !is_plain || source.plain == Family::Plain::kRegular;
  wanted.only_first = !is_regular;
  const Family target = Tidied(LoadFamily(wanted.directory, wanted.name, wanted.match));
  const bool within = IsSameFamily(version, target);
  // A file is not in its own way, as when RENAME *.* ;1 finds one that is first already.
  wanted.supersede |= within && wanted.version == std::to_string(number);
  Plan plan = TRY(PlanFor(target, wanted));
  if (within && is_plain) return Renumber(source, plan.number);

  if (!is_plain) KeepPlainNumber(source);
  if (is_regular) {
    Mark(path, target, plan);
  } else {
    plan.number = 1;
  }
  // A plain file that has a successor keeps its name until that takes it.
  const bool has_successor = is_plain && !source.older.empty();
  const bool linked = has_successor && MakeTransient(target_lock, [&] {
                        return Link(path, target_lock.transient());
                      });
  const Result<PlacedVersion> placed = Place(linked ? target_lock.transient() : path, target, plan);
  if (!placed.ok()) {
    if (linked) Unlink(target_lock.transient());
    if (is_regular) WriteMark(path, source.name, {number, source.limit});
    return placed.status();
  }
  if (has_successor) TRY(Did(Promote(source)));
  return within ? *placed : KeepToLimit(*placed, target, plan);
}

}  // namespace

Result<PlacedVersion> CreateVersion(const NewVersion& wanted, const FileMaker& maker, os::Fd& fd) {
  const NameLock lock = TRY(NameLock::Take(wanted.directory, wanted.name));
  const Family family = LoadTarget(wanted);
  Plan plan = TRY(PlanFor(family, wanted));
  const std::string previous = family.PathOf(family.highest());
  // Who may not write a file may not put another in its place.
  if (!previous.empty() && eaccess(previous.c_str(), W_OK) != 0) return NameFailure();

  TRY(Did(MakeTransient(lock, [&] {
    return ChangeEntries(lock.transient(), "", [&] {
             fd = os::Open(lock.transient(), maker.flags | O_CREAT | O_EXCL,
                           static_cast<int>(previous.empty() ? maker.mode : S_IRUSR | S_IWUSR));
             return fd ? 0 : -1;
           }) == 0;
  })));
  bool named = false;
  const auto tidy = gsl::finally([&] {
    if (!named) Unlink(lock.transient());
  });
  Mark(fd.get(), family, plan);
  TRY(maker.prepare(fd.get(), previous));
  PlacedVersion placed = TRY(Place(lock.transient(), family, plan));
  named = true;
  return KeepToLimit(std::move(placed), family, plan);
}

Status EraseVersion(const VersionAt& version) {
  const NameLock lock = TRY(NameLock::Take(version.directory, version.name));
  const auto [family, number] = TRY(LoadSource(version));
  if (number == family.plain_number) {
    return Did(family.older.empty() ? Unlink(family.plain_path()) : Promote(family));
  }
  KeepPlainNumber(family);
  return Did(Unlink(family.PathOf(number)));
}

Result<PlacedVersion> MoveVersion(const VersionAt& version, const NewVersion& wanted) {
  const auto rank = [](const std::string& directory, std::string_view name) {
    const os::FileId id = os::IdOf(directory).value_or(os::FileId());
    return std::tuple(NameLock::PlaceOf(name), id.device, id.inode);
  };
  const auto from = rank(version.directory, version.name);
  const auto to = rank(wanted.directory, wanted.name);
  const auto lock_source_if = [&](bool now) {
    return now ? NameLock::Take(version.directory, version.name) : NameLock();
  };
  const NameLock earlier = TRY(lock_source_if(from < to));
  const NameLock target = TRY(NameLock::Take(wanted.directory, wanted.name));
  const NameLock later = TRY(lock_source_if(from > to));
  return MoveLocked(version, wanted, target);
}

// The mark stays that of the file's first name.
Result<PlacedVersion> LinkVersion(const std::string& path, const NewVersion& wanted) {
  const NameLock lock = TRY(NameLock::Take(wanted.directory, wanted.name));
  const Family family = LoadTarget(wanted);
  Plan plan = TRY(PlanFor(family, wanted));
  if (family.has_plain() && os::IdOf(path) == os::IdOf(family.plain_path())) return kExists;
  if (plan.number > family.highest()) {
    plan.number = std::max(family.highest() + 1, ReadMark(path, family.name).number);
  }
  TRY(Did(MakeTransient(lock, [&] { return Link(path, lock.transient()); })));
  const Result<PlacedVersion> placed = Place(lock.transient(), family, plan);
  if (placed.ok()) return KeepToLimit(*placed, family, plan);
  Unlink(lock.transient());
  return placed.status();
}

}  // namespace starlet::files
