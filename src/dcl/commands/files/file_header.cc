#include "dcl/commands/files/file_header.h"

#include <absl/strings/str_format.h>
#include <sys/stat.h>

#include <algorithm>

#include "dcl/session/open_files.h"
#include "dcl/session/vms.h"
#include "text/file_spec.h"

namespace starlet::dcl {

FileHeader FileHeader::Of(const client::FileName& name) {
  const auto checked = [&](auto result) {
    if (!result.ok()) throw client::FileError{SHR$_OPENIN, name.shown(), result.status()};
    return *std::move(result);
  };
  if (!name.on_disk) throw client::FileError{SHR$_OPENIN, name.shown(), Status{SS$_NOTFILEDEV}};
  FileHeader header{LocateFile(name.full()), {}, {}};
  header.facts = checked(files::FactsOf(header.file.path));
  header.attributes = checked(rms::LoadAttributes(header.file.path));
  return header;
}

std::uint64_t FileHeader::used_blocks() const {
  return (facts.bytes + rms::kBlockSize - 1) / rms::kBlockSize;
}

std::uint64_t FileHeader::allocated_blocks() const {
  return std::max<std::uint64_t>(rms::AllocatedBlocks(attributes, facts.bytes), used_blocks());
}

Uic FileHeader::owner() const { return facts.Owner(OwnItem(JPI$_UIC).As<Uic>()); }

Time FileHeader::date(std::string_view which) const {
  if (which == "MODIFIED") return LocalTime(facts.revised);
  if (which == "EXPIRED") return Time{attributes.expires};
  if (which == "BACKUP") return Time{attributes.backed_up};
  return attributes.created != 0 ? Time{attributes.created} : LocalTime(facts.created);
}

bool IsDirectory(const client::FileName& name) {
  return name.on_disk && Upcase(name.type) == ".DIR" && LocateFile(name.full()).is_directory;
}

std::string WithDirectoryAsPlace(const std::string& spec) {
  struct stat file {};
  if (!IsLinuxPath(spec)) return spec;
  if (!spec.ends_with('/') && (stat(spec.c_str(), &file) != 0 || !S_ISDIR(file.st_mode)))
    return spec;
  return client::ParseSyntax({spec + '/'}).place();
}

std::string FileIdText(const files::Fid& id) {
  return absl::StrFormat("(%u,%u,%u)", id[0] | (id[2] & 0xFF00U) << 8, id[1], id[2] & 0xFFU);
}

}  // namespace starlet::dcl
