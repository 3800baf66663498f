// lib$create_dir, lib$trim_filespec and lib$fid_to_name.
#include <efndef.h>
#include <jpidef.h>
#include <starlet.h>

#include "base/ascii.h"
#include "base/describe.h"
#include "rms/names/changes.h"
#include "rtl/files/named_fab.h"
#include "runtime/files/known_files.h"
#include "runtime/files/logical_names.h"
#include "services/entry.h"
#include "text/file_scan.h"

namespace starlet {
namespace {

constexpr Status kInvalidFileSpec{LIB$_INVFILSPE};

// That of the lowest directory on the way to `name` that exists. Delete access is not handed down.
Result<std::uint16_t> ParentsProtection(files::FileName name) {
  constexpr std::uint16_t kNoDeleting = 0x8888;
  name.linux_path.clear();
  Result<std::string> path = Locate(name);
  while (path.status() == Status{RMS$_DNF} && !name.spec.directory->names.empty()) {
    name.spec.directory->names.pop_back();
    path = Locate(name);
  }
  return static_cast<std::uint16_t>(TRY(files::FactsOf(TRY(path))).protection | kNoDeleting);
}

// Linux lets nobody but root give a file away, and a UIC need not be any Linux user's.
Status CheckOwner(std::uint32_t wanted) {
  std::uint32_t own = 0;
  const ItemEntry items[] = {{sizeof own, JPI$_UIC, &own}, {}};
  if (wanted != 0) TRY(Status(sys$getjpiw(EFN$C_ENF, nullptr, nullptr, items)));
  return wanted == own ? kNormal : kNoPriv;
}

Status CreateDirectory(StringArgument spec, Caller<std::uint32_t> owner,
                       Caller<std::uint16_t> enable, Caller<std::uint16_t> value,
                       Caller<std::uint16_t> versions) {
  const Result<std::string> text = ReadFileSpec(spec, true);
  if (!spec.given() || text.status() == kInvalidFileSpec) return kInvalidArgument;
  TRY(CheckOwner(TRY(owner.ReadOr(0))));
  const ServiceScope scope;
  files::FileName name = TRY(files::Expand({.spec = TRY(text)}, TranslateForFiles)).front();
  const files::FileName::Given& given = name.given;
  const bool names_a_file = name.linux_path.empty() && (given.name || given.type || given.version);
  if (!given.directory || names_a_file || !name.spec.node.empty() || HasWildcard(name.spec) ||
      name.is_record_device()) {
    return kInvalidFileSpec;
  }
  if (!name.on_disk()) return Status{SS$_NOSUCHDEV};

  files::DirectoryOptions options;
  if (const std::uint16_t chosen = TRY(enable.ReadOr(0)); chosen != 0) {
    options.protection = static_cast<std::uint16_t>((TRY(value.ReadOr(0)) & chosen) |
                                                    (TRY(ParentsProtection(name)) & ~chosen));
  }
  if (versions.given()) options.version_limit = TRY(versions.Read());
  return TRY(files::MakeDirectory(name, options)) ? Status{SS$_CREATED} : kNormal;
}

Status TrimFileSpec(StringArgument source, StringArgument result,
                    Caller<std::uint16_t> width_argument, Caller<std::uint16_t> length) {
  const std::size_t width =
      width_argument.given() ? TRY(width_argument.Read()) : TRY(result.Analyze()).length;
  const ScannedFileSpec spec = ScanFileSpec(TRY(source.View()));
  std::string_view kept = spec.whole;
  for (const std::size_t front :
       {spec.node.size(), spec.device.size(), spec.root.size() + spec.directory.size()}) {
    if (kept.size() > width) kept.remove_prefix(front);
  }
  for (const std::size_t back : {spec.version.size(), spec.type.size()}) {
    if (kept.size() > width) kept.remove_suffix(back);
  }
  return UnlessTruncated(result.Store(kept.substr(0, width), length),
                         kept.size() > width ? kTruncated : kNormal);
}

Status NameOfFid(StringArgument device, Caller<files::Fid> id, StringArgument result,
                 Caller<std::uint16_t> length, Address /*directory_id*/,
                 Caller<std::uint32_t> acp_status) {
  constexpr std::size_t kLongestDevice = 64;
  if (!device.given() || !id.given() || !result.given()) return kInvalidArgument;
  const std::string_view text = TRY(device.View());
  if (text.size() > kLongestDevice) return kInvalidArgument;
  TRY(acp_status.ProbeIfGiven());
  const ServiceScope scope;
  const std::string disk = std::string(TrimTrailingBlanks(text.substr(0, text.find(':')))) + ':';
  const files::FileName place = TRY(files::Expand({.spec = disk}, TranslateForFiles)).front();
  if (!place.on_disk()) return place.is_record_device() ? kInvalidFileSpec : Status{SS$_NOSUCHDEV};
  const Result<std::string> path = PathOfFid(TRY(id.Read()));
  if (!path.ok()) return Status{SS$_NOSUCHFILE};
  TRY(acp_status.WriteIfGiven(SS$_NORMAL));
  return result.Store(TextOf(TRY(files::FileAt(*path)).name).whole(), length);
}

}  // namespace

STARLET_ROUTINE(lib$create_dir, CreateDirectory);
STARLET_ROUTINE(lib$trim_filespec, TrimFileSpec);
STARLET_ROUTINE(lib$fid_to_name, NameOfFid);

}  // namespace starlet
