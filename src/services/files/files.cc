// $SETDDIR and starlet$resolve_file.
#include <rmsdef.h>
#include <starlet_files.h>
#include <unistd.h>

#include "rms/file_resolver.h"
#include "runtime/devices/devices.h"
#include "services/entry.h"
#include "services/extension.h"
#include "services/text_output.h"
#include "text/file_spec.h"

namespace starlet {
namespace {

// VMS accepts a directory that does not exist. Linux has no such working directory.
Status ChangeDirectory(std::string_view text) {
  const Result<ResolvedFile> found = ResolveFile(text, "", FileIntent::kExisting, EquivalencesOf);
  if (!found.ok()) {
    const bool malformed = found.status() == Status{RMS$_SYN} || found.status() == Status{RMS$_FNF};
    return malformed ? Status{RMS$_DIR} : found.status();
  }
  if (chdir(found->path.c_str()) == 0) return kNormal;
  return errno == EACCES ? Status{RMS$_PRV} : Status{RMS$_DIR};
}

Status SetDefaultDirectory(Descriptor new_directory, Caller<std::uint16_t> length,
                           Descriptor old_directory) {
  const std::string wanted = new_directory.given() ? TRY(new_directory.Read()) : "";
  if (old_directory.given()) {
    const FileSpec current{.directory = FileSpecOfPath(TRY(WorkingDirectory())).directory};
    TRY(WriteCounted(FormatFileSpec(current), old_directory, length));
  }
  if (!wanted.empty()) TRY(ChangeDirectory(wanted));
  return Status{RMS$_NORMAL};
}

Status ResolveToText(Descriptor spec, Descriptor default_spec, unsigned flags, Descriptor result,
                     Caller<std::uint16_t> length) {
  if ((flags & ~STARLET$M_FILE_CREATE) != 0) return kBadParam;
  const ResolvedFile file =
      TRY(ResolveFile(TRY(spec.Read()), default_spec.given() ? TRY(default_spec.Read()) : "",
                      flags != 0 ? FileIntent::kCreate : FileIntent::kExisting, EquivalencesOf));
  const std::string name = file.device.empty() ? file.path : file.device + ':';
  // Part of a path could be the whole of another.
  if (name.size() > TRY(result.ReadExtent()).length) return Status{SS$_RESULTOVF};
  return WriteCounted(name, result, length);
}

}  // namespace

STARLET_ROUTINE(sys$setddir, SetDefaultDirectory);

STARLET_EXTENSION starlet$resolve_file(const void* spec, const void* default_spec, unsigned flags,
                                       void* result, unsigned short* result_length) {
  return AsService([=] {
    return ResolveToText(Descriptor(AddressOf(spec)), Descriptor(AddressOf(default_spec)), flags,
                         Descriptor(AddressOf(result)),
                         Caller<std::uint16_t>(AddressOf(result_length)));
  });
}

}  // namespace starlet
