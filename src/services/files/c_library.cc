// What the C run-time library needs of the file layer, beyond RMS.
#include <starlet_runtime.h>

#include <cerrno>

#include "base/ascii.h"
#include "os/execute.h"
#include "os/installation.h"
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

}  // namespace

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
