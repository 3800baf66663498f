#include "runtime/files/logical_names.h"

#include <cstdlib>
#include <string>

#include "protocol/requests/names.h"
#include "rms/names/expansion.h"
#include "runtime/image/image_exit.h"
#include "runtime/link/attachment.h"

namespace starlet {

std::vector<Equivalence> TranslateInFileTables(std::string_view name,
                                               std::optional<AccessMode> mode) {
  Result<Translation> found = Call(protocol::Translate{{"LNM$FILE_DEV", std::string(name), mode}});
  if (!found.ok()) return {};
  return files::WithoutFileHeaders(std::move(found->equivalences));
}

std::vector<Equivalence> TranslateForFiles(std::string_view name) {
  if (name == "SYS$DISK" && !IsAttached() && std::getenv(kImageVariable) == nullptr) return {};
  return TranslateInFileTables(name);
}

}  // namespace starlet
