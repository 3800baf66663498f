// The input is a specification file, whose own lines are then the records.
#include <gsl/assert>

#include "sort/engine/item.h"
#include "sort/keys/shaper.h"
#include "sort/specification/specification.h"
#include "text/diagnostic.h"
#include "text/line_reader.h"

namespace starlet::sort {
namespace {

void Check(std::string_view input) try {
  Shaper shaper = ValueOrThrow(Shaper::Make(ParseSpecification(input).plan));
  for (const std::string& record : SplitLines(std::string(input.substr(0, 300)))) {
    const Format* format = shaper.Select(record);
    if (format == nullptr) continue;
    const std::string key(shaper.KeyOf(*format, record));
    Ensures(CompareKeys(key, shaper.KeyOf(*format, record)) == 0);
    Ensures(shaper.DataOf(*format, record).size() <= shaper.LongestData(record.size()));
    Ensures(shaper.KeyFieldsOf(*format, record).size() <= shaper.LongestKeyFields(record.size()));
  }
} catch (const Diagnostic& diagnostic) {
  Ensures(!diagnostic.status.ok());
}

}  // namespace
}  // namespace starlet::sort

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  starlet::sort::Check({reinterpret_cast<const char*>(data), size});
  return 0;
}
