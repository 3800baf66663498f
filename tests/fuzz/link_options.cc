// The input is a linker options file.
#include <cstdint>
#include <gsl/assert>

#include "verbs/link/options.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  starlet::link::Options options;
  try {
    starlet::link::ParseOptions({reinterpret_cast<const char*>(data), size}, options);
  } catch (const starlet::link::OptionsError& error) {
    Ensures(!error.cause.empty() && error.line <= size);
  }
  // These go into scripts and C, between quotation marks.
  const auto check = [](const std::string& symbol) {
    Ensures(!symbol.empty() && symbol.find_first_of("\"\\\n; ") == std::string::npos);
  };
  for (const auto& [universal, internal] : options.symbol_vector) {
    check(universal);
    check(internal);
  }
  for (const auto& [name, value] : options.symbols) check(name);
  return 0;
}
