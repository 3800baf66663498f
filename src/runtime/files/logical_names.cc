#include "runtime/files/logical_names.h"

#include <cstdlib>
#include <string>

#include "protocol/requests/names.h"
#include "runtime/image/image_exit.h"
#include "runtime/link/attachment.h"

namespace starlet {

std::vector<Equivalence> TranslateInFileTables(std::string_view name,
                                               std::optional<AccessMode> mode) {
  constexpr std::string_view kPermanentFile{"\x1B\0", 2};
  Result<Translation> found = Call(protocol::Translate{{"LNM$FILE_DEV", std::string(name), mode}});
  if (!found.ok()) return {};
  for (Equivalence& one : found->equivalences) {
    if (one.text.starts_with(kPermanentFile)) one.text.erase(0, 4);
  }
  return std::move(found->equivalences);
}

std::vector<Equivalence> TranslateForFiles(std::string_view name) {
  if (name == "SYS$DISK" && !IsAttached() && std::getenv(kImageVariable) == nullptr) return {};
  return TranslateInFileTables(name);
}

}  // namespace starlet
