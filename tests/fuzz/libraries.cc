// The input is a library, less its first line.
#include <cstdint>
#include <gsl/assert>

#include "modules/library.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using starlet::modules::Library;
  const auto library = Library::Decode("!<arch>\n" + std::string(data, data + size));
  if (!library) return 0;
  const auto again = Library::Decode(library->Encode());
  Ensures(again && again->type == library->type);
  Ensures(again->modules().size() == library->modules().size());
  return 0;
}
