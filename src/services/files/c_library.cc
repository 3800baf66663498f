// What the C run-time library needs of the file layer, beyond RMS.
#include <rmsdef.h>
#include <starlet_runtime.h>

#include <cerrno>

#include "base/ascii.h"
#include "os/execute.h"
#include "os/installation.h"
#include "rms/records/attributes.h"
#include "rms/records/redo.h"
#include "services/entry.h"
#include "services/extension.h"
#include "services/text_output.h"
#include "text/file_spec.h"

namespace starlet {
namespace {

std::string UnixSpelling(const FileSpec& spec) {
  const bool has_device = !spec.device.empty() && !EqualsCaseBlind(spec.device, kDisk);
  const bool is_relative = spec.device.empty() && (!spec.directory || spec.directory->relative);
  std::string path = has_device ? '/' + spec.device + '/' : is_relative ? "" : "/";
  for (const std::string& name : spec.root.value_or(std::vector<std::string>{})) path += name + '/';
  for (const std::string& name : spec.directory.value_or(DirectorySpec{}).names) path += name + '/';
  path += spec.name;
  if (!spec.type.value_or("").empty()) path += '.' + *spec.type;
  if (path.size() > 1 && path.ends_with('/')) path.pop_back();
  return path.empty() ? "." : path;
}

FileSpec VmsSpelling(std::string_view path, unsigned flags) {
  FileSpec spec;
  DirectorySpec directory{.relative = !path.starts_with('/')};
  while (!path.empty()) {
    const std::string_view part = TakeWhile(path, [](char c) { return c != '/'; });
    const bool is_last = !TakePrefix(path, "/");
    if (part == DirectorySpec::kParent && !directory.names.empty() &&
        directory.names.back() != part) {
      directory.names.pop_back();
    } else if (is_last && (flags & STARLET$M_NAME_DIRECTORY) == 0 && part != "." && part != "..") {
      const FileSpec file = FileSpecOfPath('/' + std::string(part));
      spec.name = file.name;
      spec.type = file.type.value_or("");
    } else if (!part.empty() && part != ".") {
      directory.names.emplace_back(part);
    }
  }
  if (!directory.relative) spec.device = kDisk;
  if ((flags & STARLET$M_NAME_DEVICE) != 0 && !directory.relative && !directory.names.empty()) {
    spec.device = directory.names.front();
    directory.names.erase(directory.names.begin());
    if (directory.names.empty()) return spec;
  }
  if (!directory.relative || !directory.names.empty() || !spec.type) spec.directory = directory;
  return spec;
}

Status Respell(Descriptor name, unsigned flags, Descriptor result, Caller<std::uint16_t> length) {
  const std::string text = TRY(name.Read());
  const std::string respelled = (flags & STARLET$M_NAME_TO_UNIX) != 0
                                    ? UnixSpelling(TRY(ParseFileSpec(text)))
                                    : FormatFileSpec(VmsSpelling(text, flags));
  if (respelled.size() > TRY(result.ReadExtent()).length) return Status{SS$_RESULTOVF};
  return WriteCounted(respelled, result, length);
}

Status ReadAttributesInto(int fd, const char* path, Caller<FAB> block) {
  FAB fab = TRY(block.Read());
  if (fd < 0 && path == nullptr) return kAccVio;
  // A writer that is alive has yet to flush, and one that cannot be repaired leaves whole records.
  if (fd >= 0 && path != nullptr) rms::Recover(path).Ignore();
  rms::Attributes attributes = TRY(fd < 0 ? rms::LoadAttributes(path) : rms::LoadAttributes(fd));
  // To C, a plain file is what `fopen` makes, whatever bytes were written to it.
  if (attributes.format == rms::RecordFormat::kUndefined && !attributes.stored) attributes = {};
  fab.fab$b_org = static_cast<std::uint8_t>(attributes.organization);
  fab.fab$b_rfm = static_cast<std::uint8_t>(attributes.format);
  fab.fab$b_rat = attributes.record_attributes;
  fab.fab$b_fsz = attributes.control_size;
  fab.fab$w_mrs = attributes.max_record_size;
  return block.Write(fab);
}

Status WriteAttributesFrom(int fd, Caller<FAB> block) {
  const FAB fab = TRY(block.Read());
  if (fab.fab$b_org != FAB$C_SEQ) return Status{RMS$_ORG};
  rms::Attributes attributes{.format = static_cast<rms::RecordFormat>(fab.fab$b_rfm),
                             .record_attributes = fab.fab$b_rat,
                             .max_record_size = fab.fab$w_mrs};
  if (attributes.format == rms::RecordFormat::kVfc) {
    attributes.control_size = fab.fab$b_fsz != 0 ? fab.fab$b_fsz : std::uint8_t{2};
  }
  if (attributes.format == rms::RecordFormat::kFixed && !attributes.has_carriage_control()) {
    attributes.layout = rms::Layout::kPacked;
  }
  TRY(rms::CheckAttributes(attributes));
  return fd < 0 ? kNormal : rms::StoreAttributes(fd, attributes);
}

}  // namespace

STARLET_EXTENSION starlet$read_attributes(int fd, const char* path, void* fab) {
  return AsService([=] { return ReadAttributesInto(fd, path, Caller<FAB>(AddressOf(fab))); });
}

STARLET_EXTENSION starlet$write_attributes(int fd, const void* fab) {
  return AsService([=] { return WriteAttributesFrom(fd, Caller<FAB>(AddressOf(fab))); });
}

STARLET_EXTENSION starlet$respell_name(const void* name, unsigned flags, void* result,
                                       unsigned short* result_length) {
  return AsService([=] {
    return Respell(Descriptor(AddressOf(name)), flags, Descriptor(AddressOf(result)),
                   Caller<std::uint16_t>(AddressOf(result_length)));
  });
}

STARLET_EXTENSION starlet$execute(const char* path, char* const argv[], char* const envp[],
                                  int is_procedure) {
  int error = ENOMEM;
  AsService([&] {
    std::vector<std::string> arguments;
    for (char* const* each = argv; each != nullptr && *each != nullptr; ++each) {
      arguments.emplace_back(*each);
    }
    if (is_procedure != 0) {
      if (!arguments.empty()) arguments.erase(arguments.begin());
      arguments.insert(arguments.begin(), {"dcl", path});
    }
    os::Execute(is_procedure != 0 ? os::InstalledPath("bin/dcl") : path, arguments, envp);
    error = errno;
    return kNormal;
  });
  errno = error;
  return -1;
}

}  // namespace starlet
