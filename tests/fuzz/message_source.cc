// Message source files, and the C that is made of them.
#include <cstddef>
#include <cstdint>

#include "message/object.h"
#include "text/line_reader.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const auto lines = starlet::SplitLines({reinterpret_cast<const char*>(data), size});
  starlet::message::ObjectInC(starlet::message::ReadSource(lines), {});
  return 0;
}
