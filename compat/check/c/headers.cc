#include "check/c/headers.h"

#include "base/ascii.h"
#include "dialect/editor.h"
#include "dialect/source_text.h"
#include "dialect/text.h"
#include "sources/files.h"

namespace starlet::check {
namespace {

// VMS has hundreds of headers, nearly all with names of these forms.
bool LooksLikeVms(const std::string& stem) {
  return stem.ends_with("def") || stem.find('$') != std::string::npos ||
         dialect::IsOneOf(stem, {"cma", "pthread_exception", "smgmsg", "tis"});
}

}  // namespace

driver::Source ReadForSurvey(const std::string& path) {
  const std::string text = dialect::DecodeSource(sources::ReadFile(path));
  const dialect::Tokens tokens(text);
  dialect::Editor editor(tokens);
  for (const dialect::Directive& directive : tokens.directives()) {
    const auto words = dialect::Tokens::Of(directive);
    if (words[0] != "error") continue;
    const std::string message = dialect::ReplaceAll(words.Text({1, words.size()}), "\"", "");
    editor.Replace(directive.token,
                   dialect::Cat("#pragma ", kErrorPragma, " ", dialect::Quoted(message)));
  }
  return {path, editor.Result()};
}

std::optional<std::string> Headers::SystemHeader(const std::string& name) const {
  for (const std::string& directory : system_directories_) {
    const std::string path = dialect::Cat(directory, "/", name);
    if (sources::IsFile(path)) return path;
  }
  return std::nullopt;
}

driver::Source Headers::StandIn(const std::string& name, Verdict verdict, std::string note) {
  const std::string file = "<header " + name + '>';
  stand_ins_.try_emplace(file, Finding{"", 0, verdict, Subject::kHeader, name, std::move(note)});
  return {file, verdict == Verdict::kSupported ? "#include <" + name + ">\n" : "\n"};
}

const Finding* Headers::FindingFor(std::string_view file) const {
  const auto found = stand_ins_.find(file);
  return found == stand_ins_.end() ? nullptr : &found->second;
}

std::optional<driver::Source> Headers::Find(const dialect::Include& include,
                                            const std::string& includer,
                                            const Compilation& compilation) {
  if (stand_ins_.contains(includer)) return std::nullopt;
  const std::string spec =
      std::string(include.name) + (sources::TypeOf(include.name).empty() ? ".h" : "");
  driver::Words directories = compilation.include_directories;
  if (include.form == dialect::Include::kQuoted) {
    directories.insert(directories.begin(), sources::DirectoryOf(includer));
    directories.push_back(compilation.directory);
  }
  for (const std::string& directory : directories) {
    if (const auto path = sources::Find(directory, spec)) return ReadForSurvey(NormalPath(*path));
  }

  const bool has_slash = spec.find('/') != std::string::npos;
  if (has_slash && SystemHeader(spec)) return std::nullopt;
  const std::string name = Downcase(has_slash ? spec : sources::NameOf(spec));
  if (const std::optional<std::string> path = SystemHeader(name)) {
    if (!path->starts_with(sources::Installation::OfThisProgram().vms_headers()))
      return std::nullopt;
    const std::string text = sources::ReadFile(*path);
    if (text.find("#include_next") != std::string::npos) return std::nullopt;
    if (!text.starts_with("#error")) return StandIn(name, Verdict::kSupported, "");
    return StandIn(name, Verdict::kMissing, "it is for the Alpha processor; write that code in C");
  }
  if (const auto path = tree_.Find(sources::DirectoryOf(includer), spec))
    return ReadForSurvey(*path);
  if (build_.MayMake(sources::NameOf(name))) {
    return StandIn(name, Verdict::kPartial,
                   "the build makes it, so errors in the files that include it are not reported");
  }
  return StandIn(name, Verdict::kMissing,
                 LooksLikeVms(sources::StemOf(name))
                     ? "Starlet lacks this header; declare what the program uses of it"
                     : "it is neither in the tree nor on this system; copy or install it");
}

}  // namespace starlet::check
