// Any bytes, taken as a procedure and as typed commands, end in messages and never in a crash.
#include <cstdint>

#include "../dcl/bare_environment.h"
#include "cld/completion.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using starlet::dcl::Script;
  const std::string text(data, data + size);
  for (const Script::Origin origin : {Script::Origin::kProcedure, Script::Origin::kTerminal}) {
    starlet::dcl::BareEnvironment environment;
    environment.files["SELF"] = text;
    environment.Run(text, origin);
    starlet::cld::Completions(text, environment.dcl.table());
  }
  return 0;
}
