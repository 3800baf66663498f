// The input is what follows PIPE, and also a protection code.
#include <cstdint>
#include <gsl/assert>

#include "cld/failure.h"
#include "dcl/algorithms/pipe_syntax.h"
#include "dcl/algorithms/protection.h"

namespace starlet::dcl {
namespace {

template <typename Work>
void UnlessRefused(Work work) {
  try {
    work();
  } catch (const cld::Failure& failure) {
    Ensures(!failure.status.ok());
  }
}

void CheckPipe(std::string_view line) {
  for (const PipeJob& job : ParsePipe(line)) {
    Ensures(line.find(job.text) != line.npos);
    for (const Pipeline& pipeline : job.pipelines) {
      for (const PipeSegment& segment : pipeline.segments) {
        Ensures(!segment.command.empty() && job.text.find(segment.text) != job.text.npos);
      }
    }
  }
}

}  // namespace
}  // namespace starlet::dcl

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string text(reinterpret_cast<const char*>(data), size);
  starlet::dcl::UnlessRefused([&] { starlet::dcl::CheckPipe(text); });
  starlet::dcl::UnlessRefused([&] {
    const starlet::dcl::ProtectionChange change = starlet::dcl::ParseProtection({text});
    Ensures((change.denied & ~change.categories) == 0);
  });
  return 0;
}
