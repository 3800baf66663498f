#include "check/c/surveys.h"

#include <algorithm>

#include "check/c/module.h"
#include "check/c/routines.h"
#include "check/c/sizes.h"
#include "driver/host.h"
#include "sources/files.h"

namespace starlet::check {
namespace {

constexpr std::pair<std::string_view, std::string_view> kOtherLanguages[] = {
    {".ada", "Ada"},    {".b32", "BLISS"},   {".bas", "BASIC"},    {".bli", "BLISS"},
    {".cob", "COBOL"},  {".for", "Fortran"}, {".m64", "MACRO-64"}, {".mar", "MACRO-32"},
    {".pas", "Pascal"}, {".pli", "PL/I"},
};

void SurveyOtherLanguages(const Tree& tree, const Build& build, Routines& routines,
                          Survey& survey) {
  for (const auto& [type, language] : kOtherLanguages) {
    for (const std::string& file : tree.OfType(type)) {
      routines.AddWordsOf(file);
      // A build that needs the module has been told so, at its command.
      if (!build.compilations.empty()) continue;
      survey.findings.insert({file, 1, Verdict::kMissing, Subject::kFeature, std::string(language),
                              "there is no compiler for it; rewrite the module in C"});
    }
  }
  for (const std::string_view type : {".cc", ".cld", ".cpp", ".cxx", ".msg"}) {
    for (const std::string& file : tree.OfType(type)) routines.AddWordsOf(file);
  }
}

struct HostFacts {
  driver::Words system_directories;
  bool has_m32;
};

HostFacts AskHost() {
  const auto installation = sources::Installation::OfThisProgram();
  driver::Host host(driver::Host::Messages::kKept);
  const std::string answer =
      host.Ask({"-m32", "-fsyntax-only", "-include", "errno.h", "-x", "c", "/dev/null"});
  return {host.SystemDirectories(
              {"-isystem", installation.dec_c_headers(), "-isystem", installation.vms_headers()}),
          answer.empty()};
}

std::vector<Compilation> CompilationsOf(const Tree& tree, const Build& build, Survey& survey) {
  std::vector<std::string> files = tree.OfType(".c");
  const bool has_only_headers = files.empty();
  std::ranges::copy_if(tree.OfType(".h"), std::back_inserter(files), [&](const std::string& file) {
    return has_only_headers || tree.WasNamed(file);
  });

  std::vector<Compilation> compilations;
  for (const auto& [file, compilation] : build.compilations) compilations.push_back(compilation);
  for (const auto& [directory, like] : build.in_directory) {
    for (const std::string& file : tree.OfTypeIn(directory, ".c")) {
      if (!build.compilations.contains(file)) compilations.emplace_back(like).file = file;
    }
  }
  const bool has_build = !compilations.empty();
  for (const std::string& file : files) {
    if (std::ranges::count(compilations, file, &Compilation::file) > 0) continue;
    if (!has_build || tree.WasNamed(file)) {
      compilations.push_back(
          {.file = file,
           .directory = sources::DirectoryOf(file),
           .command = {.goal = driver::Goal::kCompile, .m32 = true, .options = {"-m32"}}});
    } else {
      survey.skipped.insert(file);
    }
  }
  return compilations;
}

// An error where there is a finding already says the same thing again.
void AddErrors(const Findings& errors, Findings& findings) {
  for (const Finding& error : errors) {
    const auto next = findings.lower_bound({error.file, error.line, Verdict::kMissing});
    const bool is_known = next != findings.end() && next->file == error.file &&
                          next->line == error.line && next->subject == Subject::kFeature;
    if (!is_known) findings.insert(error);
  }
}

}  // namespace

void SurveyC(const Tree& tree, const Build& build, Survey& survey) {
  Routines routines;
  SurveyOtherLanguages(tree, build, routines, survey);
  std::vector<Compilation> compilations = CompilationsOf(tree, build, survey);
  if (compilations.empty()) return;

  const HostFacts host = AskHost();
  Headers headers(tree, build, host.system_directories);
  LiveLines of_unsure_size;
  for (Compilation& compilation : compilations) {
    const bool is_narrow = compilation.command.vms_defaults && compilation.command.m32;
    if (!host.has_m32) {
      compilation.command.m32 = false;
      std::erase(compilation.command.options, "-m32");
    }
    const Module module(compilation, headers);
    routines.Add(module);
    survey.findings.insert(module.findings().begin(), module.findings().end());
    if (!module.lacks_a_header()) AddErrors(module.errors(), survey.findings);
    for (const auto& [file, lines] : module.live_lines()) {
      if (!sources::IsFile(file)) continue;
      survey.checked.insert(file);
      if (!is_narrow) of_unsure_size[file].insert(lines.begin(), lines.end());
    }
  }
  for (const std::string& file : survey.skipped) routines.AddWordsOf(file);
  survey.findings.merge(routines.Judge(/*is_whole=*/!build.compilations.empty()));

  std::deque<Source> sources;
  for (const auto& [file, lines] : of_unsure_size) sources.emplace_back(file, lines);
  survey.findings.merge(SurveySizes(sources));
}

}  // namespace starlet::check
