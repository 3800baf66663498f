// The files that the build verbs read and write. Each failure throws a client::FileError.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "modules/library.h"
#include "rms/client/file_names.h"

namespace starlet::verbs {

// A file on the disk.
struct InputFile {
  client::FileName name;
  std::string path;
  std::string bytes;
};

InputFile ReadInput(const client::Naming& naming);

// Nothing for a device, such as SYS$INPUT or NL:.
std::optional<std::string> PathOnDisk(const client::FileName& name);

// A file of a list takes the device and directory that it lacks from the one before, if it is
// there, and otherwise from the default directory. This gives the naming that finds it.
client::Naming InList(const std::string& spec, std::string_view type,
                      const std::string& previous_place);

// Throws a Refusal if the file is not a library.
modules::Library LibraryIn(const InputFile& file);

// An output that has the name of `input` and the `type`, in the default directory, unless `spec`
// says otherwise. Linux sees the type in the case of the name.
client::Naming NamedAfter(const client::FileName& input, std::string_view type,
                          const std::string& spec = {});

// Each makes a new version, and leaves none if it fails.
client::FileName WriteBinary(const client::Naming& naming, std::string_view bytes);
client::FileName WriteText(const client::Naming& naming, std::string_view text);

// A logical name's equivalences, if it has any.
std::vector<std::string> EquivalencesOf(std::string_view logical_name,
                                        std::string_view table = "LNM$FILE_DEV");

}  // namespace starlet::verbs
