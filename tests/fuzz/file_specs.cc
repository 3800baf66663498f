// The input's lines are a file specification, its default, and the values of the logical names A
// and B. Resolving only reads directories.
#include <gsl/assert>

#include "base/ascii.h"
#include "rms/names/file_resolver.h"
#include "text/file_spec.h"

namespace starlet {
namespace {

std::string_view TakeLine(std::string_view& text) {
  const std::string_view line = TakeWhile(text, [](char c) { return c != '\n'; });
  TakePrefix(text, "\n");
  return line;
}

void CheckRoundTrip(const FileSpec& spec) {
  const Result<FileSpec> again = ParseFileSpec(FormatFileSpec(spec));
  Ensures(again.ok() && *again == spec);
}

void Check(std::string_view input) {
  const std::string_view text = TakeLine(input);
  if (const Result<FileSpec> spec = ParseFileSpec(text); spec.ok()) CheckRoundTrip(*spec);
  if (text.starts_with('/') && text.find('\0') == text.npos) CheckRoundTrip(FileSpecOfPath(text));

  const std::string_view default_spec = TakeLine(input);
  const std::vector<Equivalence> a{{std::string(TakeLine(input)), LNM$M_CONCEALED}};
  const std::vector<Equivalence> b{{std::string(TakeLine(input))}, {std::string(TakeLine(input))}};
  const files::Translator translate = [&](std::string_view name) {
    return name == "A" ? a : name == "B" ? b : std::vector<Equivalence>();
  };
  for (const FileIntent intent : {FileIntent::kExisting, FileIntent::kCreate}) {
    const Result<ResolvedFile> file = ResolveFile(text, default_spec, intent, translate);
    if (!file.ok()) continue;
    Ensures(file->path.starts_with('/') == file->device.empty());
    Ensures(file->path.find('\0') == file->path.npos);
  }
}

}  // namespace
}  // namespace starlet

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  starlet::Check({reinterpret_cast<const char*>(data), size});
  return 0;
}
