#include "check/commands/judge.h"

#include <algorithm>
#include <filesystem>

#include "base/ascii.h"
#include "cld/parser.h"
#include "crtl/features.h"
#include "dcl/language/absent_commands.h"
#include "dialect/text.h"
#include "rms/names/file_resolver.h"
#include "sources/files.h"
#include "text/messages.h"
#include "verbs/cc/unit.h"
#include "verbs/frame/messages.h"

namespace starlet::check {
namespace {

constexpr std::string_view kUnknownVerb =
    "DCL has no such command; define it as a symbol, or do without";

// The Linux directory that a value of /INCLUDE_DIRECTORY means, if no logical name is in the way.
std::optional<std::string> DirectoryNamed(const std::string& place, const std::string& from) {
  if (place.find('[') == std::string::npos) return place.starts_with('/') ? place : from + place;
  const auto no_names = [](std::string_view) { return std::vector<Equivalence>(); };
  const Result<ResolvedFile> found =
      ResolveFile(place, from.empty() ? "./" : from, FileIntent::kExisting, no_names);
  if (!found.ok()) return std::nullopt;
  if (from.starts_with('/')) return found->path;
  return std::filesystem::path(found->path).lexically_proximate(std::filesystem::current_path());
}

}  // namespace

void Judge::Report(const Occasion& occasion, std::string name, std::string note) {
  findings_.insert({occasion.file, occasion.line,
                    occasion.is_likely ? Verdict::kMissing : Verdict::kPartial, Subject::kCommand,
                    std::move(name), std::move(note)});
}

void Judge::AddMention(std::string_view text) { mentions_.insert(Downcase(text)); }

void Judge::CheckLexicals(std::string_view line, const Occasion& occasion) {
  const std::string upper = Upcase(line);
  for (size_t at = upper.find("F$"); at != std::string::npos; at = upper.find("F$", at + 1)) {
    if (at > 0 && cld::IsNameCharacter(upper[at - 1])) continue;
    cld::Scanner scanner(std::string_view(upper).substr(at));
    const std::string name = scanner.Name();
    const auto* const absent =
        std::ranges::find_if(dcl::kAbsentLexicals, [&](std::string_view each) {
          return name.size() >= 2 + cld::kSignificantLetters && each.starts_with(name);
        });
    if (absent != std::end(dcl::kAbsentLexicals) && scanner.Accept("(")) {
      Report(occasion, std::string(*absent),
             "DCL lacks this lexical function; get the value another way");
    }
  }
}

void Judge::Refuse(const std::string& line, const cld::Failure& failure, const Occasion& occasion) {
  const std::string verb = cld::Scanner(line).Name();
  std::string_view heading = failure.heading;
  if (TakePrefix(heading, "%DCL-E-ABSENT, ")) {
    const std::string name(heading.substr(0, heading.find(" is ")));
    const bool is_compiler =
        dialect::IsOneOf(name, {"BASIC", "COBOL", "FORTRAN", "MACRO", "PASCAL"});
    return Report(occasion, name,
                  is_compiler ? "there is no compiler for this language; rewrite the module in C"
                              : "DCL lacks this OpenVMS command; do the step another way");
  }
  if (failure.status == Status{CLI$_IVVERB}) {
    if (!verb.empty() && occasion.text != Confidence::kUnknown)
      Report(occasion, verb, std::string(kUnknownVerb));
  } else if (failure.status == Status{CLI$_IVQUAL} && !failure.token.empty()) {
    Report(occasion, verb + '/' + failure.token,
           "the command has no such qualifier here; leave it out");
  } else if (occasion.text == Confidence::kCertain) {
    Report(occasion, verb,
           dialect::Cat("DCL says: ", cld::Explain(failure, kMessageText).front(),
                        failure.token.empty() ? "" : ": ", failure.token));
  }
}

std::optional<cld::Command> Judge::Parse(const std::string& line, const Occasion& occasion) {
  const cld::Context context{.style = {.extended_tokens = true},
                             .evaluate = [](cld::Scanner& expression) {
                               expression.TakeRest();
                               return std::string("1");
                             }};
  try {
    const cld::Command command = cld::ParseCommand(line, table_, context);
    if (command.name() == "CC") NoteCompilations(command, occasion);
    if (dialect::IsOneOf(command.name(), {"MMS", "MMK"})) NoteDescription(command, occasion);
    if (command.name() == "DEFINE") CheckFeature(command, occasion);
    if (!dialect::IsOneOf(command.name(), {"CC", "CALL", "DELETE", "IF", "PURGE"}))
      AddMention(line);
    return command;
  } catch (const cld::Failure& failure) {
    Refuse(line, failure, occasion);
    AddMention(line);
  } catch (const verbs::Refusal& refusal) {
    if (occasion.text != Confidence::kUnknown) Report(occasion, "CC", refusal.text);
  }
  return std::nullopt;
}

void Judge::CheckFeature(const cld::Command& command, const Occasion& occasion) {
  const crtl::Feature* feature = crtl::FeatureNamed(command.Parameter(0));
  if (feature == nullptr || feature->Honors(FeatureValueOf(*feature, command.Parameter(1)))) return;
  findings_.insert(
      {occasion.file, occasion.line, Verdict::kPartial, Subject::kFeature, feature->name,
       dialect::Cat("it is always ", feature->initial, "; see whether the program depends on it")});
}

// A description that the procedure writes is taken to compile the files of its directory.
void Judge::NoteDescription(const cld::Command& command, const Occasion& occasion) {
  if (!occasion.is_likely) return;
  std::string spec = command.Text("DESCRIPTION");
  if (spec.empty()) spec = "DESCRIP";
  if (sources::TypeOf(spec).empty()) spec += ".MMS";
  if (const std::optional<std::string> file = sources::Find(occasion.directory, spec)) {
    if (tree_.files().contains(NormalPath(*file))) return;
    findings_.insert({occasion.file, occasion.line, Verdict::kPartial, Subject::kFeature,
                      command.name(), "it builds by " + NormalPath(*file) + "; check that too"});
    return;
  }
  const cc::Unit plain = cc::Unit::AllOf(cld::ParseCommand("CC ANY", table_)).front();
  Compilation compilation{.directory = occasion.directory,
                          .command = cc::DriverCommandFor(plain, architecture_)};
  compilation.command.note.reset();
  build_.in_directory.try_emplace(occasion.directory, compilation);
}

void Judge::NoteCompilations(const cld::Command& command, const Occasion& occasion) {
  for (const cc::Unit& unit : cc::Unit::AllOf(command)) {
    Compilation compilation{.directory = occasion.directory,
                            .command = cc::DriverCommandFor(unit, architecture_),
                            .prelude = cc::PreludeFor(unit)};
    compilation.command.note.reset();
    for (const std::string& header : unit.List("FIRST_INCLUDE")) {
      compilation.prelude += "#include \"" + header + "\"\n";
    }
    for (const std::string& place : unit.List("INCLUDE_DIRECTORY")) {
      if (const auto directory = DirectoryNamed(place, occasion.directory)) {
        compilation.include_directories.push_back(*directory);
      }
    }
    for (const cld::Command& file : unit.files()) {
      if (file.Has("LIBRARY")) continue;
      const std::string spec = file.Parameter(0);
      const auto path =
          tree_.Find(occasion.directory, spec + (sources::TypeOf(spec).empty() ? ".C" : ""));
      if (!path) continue;
      compilation.file = *path;
      (occasion.is_likely ? build_.compilations : unlikely_compilations_)
          .try_emplace(*path, compilation);
      if (occasion.text == Confidence::kUnknown && occasion.is_likely) {
        build_.in_directory.try_emplace(sources::DirectoryOf(*path), compilation);
      }
    }
  }
}

Build Judge::Conclude(Findings& findings) {
  for (Finding finding : findings_) {
    const auto own = own_verbs_.lower_bound(std::string(cld::FirstWord(finding.name)));
    if (own != own_verbs_.end() && own->starts_with(finding.name) && finding.note == kUnknownVerb)
      continue;
    if (finding.verdict == Verdict::kPartial && finding.subject == Subject::kCommand) {
      Finding on_likely_way = finding;
      on_likely_way.verdict = Verdict::kMissing;
      if (findings_.contains(on_likely_way)) continue;
      finding.note = "only with some parameters, or after an error: " + finding.note;
    }
    findings.insert(std::move(finding));
  }
  if (build_.compilations.empty()) build_.compilations = std::move(unlikely_compilations_);
  for (const std::string& text : mentions_) build_.commands += text + '\n';
  return std::move(build_);
}

}  // namespace starlet::check
