// $SETDDIR, and the extensions in <starlet_files.h>.
#include <fcntl.h>
#include <rmsdef.h>
#include <starlet_files.h>
#include <unistd.h>

#include "rms/names/changes.h"
#include "rms/names/file_resolver.h"
#include "runtime/files/logical_names.h"
#include "services/entry.h"
#include "services/extension.h"
#include "services/text_output.h"
#include "text/file_spec.h"

namespace starlet {
namespace {

// VMS accepts a directory that does not exist. Linux has no such working directory.
Status ChangeDirectory(std::string_view text) {
  const Result<ResolvedFile> found =
      ResolveFile(text, "", FileIntent::kExisting, TranslateForFiles);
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
    const FileSpec current{.directory = FileSpecOfPath(TRY(files::WorkingDirectory())).directory};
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
                      flags != 0 ? FileIntent::kCreate : FileIntent::kExisting, TranslateForFiles));
  const std::string name = file.device.empty() ? file.path : file.device + ':';
  // Part of a path could be the whole of another.
  if (name.size() > TRY(result.ReadExtent()).length) return Status{SS$_RESULTOVF};
  return WriteCounted(name, result, length);
}

Status CreateForProgram(Descriptor spec, Descriptor default_spec, int flags, mode_t mode,
                        Caller<int> fd, Descriptor result, Caller<std::uint16_t> length) {
  TRY(ProbeWrite(fd.address(), sizeof(int)));
  TRY(length.ProbeIfGiven());
  if (result.given()) {
    const Descriptor::Extent buffer = TRY(result.ReadExtent());
    TRY(ProbeWrite(buffer.data, buffer.length));
  }
  const files::Places places = TRY(ExpandForgivingly(
      TRY(spec.Read()), default_spec.given() ? TRY(default_spec.Read()) : "", TranslateForFiles));
  files::CreatedFile created =
      TRY(files::CreateFile(places, {.flags = flags & ~(O_CREAT | O_EXCL | O_TRUNC),
                                     .exclusive = (flags & O_EXCL) != 0,
                                     .mode = mode}));
  if (created.fd) {
    // The program gets the lowest free descriptor, as from open, though a lock had it meanwhile.
    const int command = (flags & O_CLOEXEC) != 0 ? F_DUPFD_CLOEXEC : F_DUPFD;
    os::Fd lowest(fcntl(created.fd.get(), command, 0));
    if (lowest && lowest.get() < created.fd.get()) created.fd = std::move(lowest);
    fcntl(created.fd.get(), F_SETFD, (flags & O_CLOEXEC) != 0 ? FD_CLOEXEC : 0);
  }
  TRY(fd.Write(created.fd.Release()));
  const files::FoundFile& file = created.file;
  if (!result.given()) return kNormal;
  return WriteCounted(file.path.empty() ? file.device + ':' : file.path, result, length);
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

STARLET_EXTENSION starlet$create_file(const void* spec, const void* default_spec, int open_flags,
                                      unsigned mode, int* fd, void* result,
                                      unsigned short* result_length) {
  return AsService([=] {
    return CreateForProgram(Descriptor(AddressOf(spec)), Descriptor(AddressOf(default_spec)),
                            open_flags, mode, Caller<int>(AddressOf(fd)),
                            Descriptor(AddressOf(result)),
                            Caller<std::uint16_t>(AddressOf(result_length)));
  });
}

}  // namespace starlet
