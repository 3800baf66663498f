// The input is a definition, as a file and as a string. What is generated from it reads back the
// same.
#include <gsl/assert>

#include "fdl/language/definition.h"
#include "text/diagnostic.h"

namespace starlet::fdl {
namespace {

void Check(std::string_view input, Form form) {
  Definition first;
  std::size_t statements = 0;
  try {
    Parse(input, form, first, statements);
  } catch (const Diagnostic& diagnostic) {
    Ensures(!diagnostic.status.ok() && statements > 0);
    return;
  }
  const std::vector<std::string> lines = Generate(first, true);
  Definition second;
  Parse(AsString(lines), Form::kString, second, statements);
  Ensures(Generate(second, true) == lines);
}

}  // namespace
}  // namespace starlet::fdl

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  for (const auto form : {starlet::fdl::Form::kFile, starlet::fdl::Form::kString}) {
    starlet::fdl::Check({reinterpret_cast<const char*>(data), size}, form);
  }
  return 0;
}
