// The input's lines are a file specification, its default, the values of the logical names A and B,
// and a related name. Resolving only reads directories.
#include <gsl/assert>

#include "base/ascii.h"
#include "rms/names/file_resolver.h"
#include "text/file_scan.h"
#include "text/file_spec.h"

namespace starlet {
namespace {

std::string_view TakeLine(std::string_view& text) {
  const std::string_view line = TakeWhile(text, [](char c) { return c != '\n'; });
  TakePrefix(text, "\n");
  return line;
}

void CheckRoundTrip(const FileSpec& spec) {
  const Result<FileSpec> again = ParseFilePattern(FormatFileSpec(spec));
  Ensures(again.ok() && *again == spec);
}

// The fields follow one another, and make up the start of the text.
void CheckScan(std::string_view text) {
  const ScannedFileSpec spec = ScanFileSpec(text);
  std::string joined;
  for (const std::string_view field :
       {spec.node, spec.device, spec.root, spec.directory, spec.name, spec.type, spec.version}) {
    joined += field;
  }
  Ensures(joined == spec.whole && text.starts_with(joined));
}

// An expanded name reads back as itself.
void CheckExpansion(const files::NameRequest& request, const files::Translator& translate) {
  for (const files::FileName& name : files::Expand(request, translate).value_or({})) {
    const std::string text = TextOf(name, {.upcase = false, .conceal = false}).whole();
    const Result<FileSpec> spec = ParseFilePattern(text);
    Ensures(spec.ok() && spec->directory == name.spec.directory && spec->name == name.spec.name);
  }
}

void Check(std::string_view input) {
  const std::string_view text = TakeLine(input);
  if (const Result<FileSpec> spec = ParseFilePattern(text); spec.ok()) CheckRoundTrip(*spec);
  CheckScan(text);
  if (text.starts_with('/') && text.find('\0') == text.npos) CheckRoundTrip(FileSpecOfPath(text));

  const std::string_view default_spec = TakeLine(input);
  const std::vector<Equivalence> a{{std::string(TakeLine(input)), LNM$M_CONCEALED}};
  const std::vector<Equivalence> b{{std::string(TakeLine(input))}, {std::string(TakeLine(input))}};
  const files::Translator translate = [&](std::string_view name) {
    return name == "A" ? a : name == "B" ? b : std::vector<Equivalence>();
  };
  const std::string related(TakeLine(input));
  for (const bool output : {false, true}) {
    CheckExpansion({std::string(text), std::string(default_spec), {related}, output, 1}, translate);
  }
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
