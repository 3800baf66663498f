#include "dcl/commands/files/changes/destination.h"

#include "dcl/commands/files/file_header.h"
#include "text/file_spec.h"

namespace starlet::dcl {

Destination::Destination(const std::string& spec)
    : spec_(WithDirectoryAsPlace(spec)), linux_path_(IsLinuxPath(spec_)) {
  if (linux_path_) return;
  const client::FileName given = client::ParseSyntax({spec_});
  const bool is_place = !given.Is(NAM$M_EXP_NAME | NAM$M_EXP_TYPE);
  per_file_ = is_place || given.Is(NAM$M_WILDCARD);
  keeps_name_ = (!given.Is(NAM$M_EXP_NAME) || given.name == "*") &&
                (!given.Is(NAM$M_EXP_TYPE) || given.type == ".*");
  wild_version_ = given.Is(NAM$M_WILD_VER);
}

std::string Destination::For(const ListedFile& input, bool keeps_version,
                             const std::string& place) const {
  if (linux_path_) return spec_;
  client::FileName name;
  try {
    name = client::ParseOutput(
        {spec_, place, input.name.on_disk ? input.name.full() : "", input.pattern.wild_level});
  } catch (client::FileError& error) {
    error.attempt = SHR$_OPENOUT;
    throw;
  }
  if (wild_version_ || (keeps_version && name.version == ";")) name.version = input.name.version;
  return name.full();
}

}  // namespace starlet::dcl
