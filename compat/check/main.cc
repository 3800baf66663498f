// starlet check: reports what a program needs from VMS.
#include <algorithm>
#include <cstdio>
#include <exception>

#include "check/c/surveys.h"
#include "check/commands/build.h"
#include "check/report.h"
#include "sources/files.h"

namespace starlet::check {
namespace {

constexpr char kHelp[] = R"(Usage: starlet check [--json] [--architecture=NAME] PATH...

Reads a program's C files, command procedures, MMS descriptions and command
definitions, or directories of them. Reports each VMS routine and header as
supported, partly supported or missing, whatever else would stop the build,
and what needs -m32. It runs the C compiler, and none of the procedures.

  --json                 write the report as JSON
  --architecture=NAME    what procedures are told: x86_64, Alpha or IA64

The exit code is 1 if something is missing, and 2 if the check could not be made.
)";

int Check(const std::vector<std::string>& arguments) {
  std::vector<std::string> paths;
  bool json = false;
  const Architecture* architecture = &kX86;
  bool options_ended = false;
  for (const std::string& argument : arguments) {
    if (options_ended || !argument.starts_with('-')) {
      paths.push_back(argument);
    } else if (argument == "--help" || argument == "-h") {
      sources::Print(kHelp);
      return 0;
    } else if (argument == "--json") {
      json = true;
    } else if (std::string_view name = argument; TakePrefix(name, "--architecture=")) {
      architecture = ArchitectureNamed(name);
      if (architecture == nullptr) {
        throw sources::Failure("--architecture must be " + std::string(kArchitectureChoices));
      }
    } else if (argument == "--") {
      options_ended = true;
    } else {
      throw sources::Failure(argument + " is not an option; see starlet check --help");
    }
  }
  if (paths.empty()) throw sources::Failure("name a source file or a directory");

  const Tree tree(paths);
  Survey survey;
  SurveyC(tree, SurveyBuild(tree, *architecture, survey), survey);
  if (survey.checked.empty()) {
    throw sources::Failure("found no .c or .h file to check, and no .com, .mms or .cld");
  }
  sources::Print((json ? JsonReport : TextReport)(survey));
  const auto is_missing = [](const Finding& each) { return each.verdict == Verdict::kMissing; };
  return std::ranges::any_of(survey.findings, is_missing) ? 1 : 0;
}

}  // namespace
}  // namespace starlet::check

int main(int argc, char** argv) {
  try {
    return starlet::check::Check({argv + 1, argv + argc});
  } catch (const std::exception& failure) {
    std::fprintf(stderr, "starlet check: %s\n", failure.what());
    return 2;
  }
}
