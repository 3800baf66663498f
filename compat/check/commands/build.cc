#include "check/commands/build.h"

#include <algorithm>

#include "base/ascii.h"
#include "check/commands/descriptions.h"
#include "check/commands/walk.h"
#include "cld/definition_reader.h"
#include "dcl/language/interpreter.h"
#include "sources/files.h"
#include "text/line_reader.h"

namespace starlet::cld {
Sources SystemTables();  // The build makes it of DCL's .cld files and the utilities'.
}

namespace starlet::check {
namespace {

// The interpreter is wanted only for its tables, and runs nothing.
class NoEnvironment final : public dcl::Environment {
  void Write(std::string_view) override {}
  void Report(const dcl::Failure&) override {}
  std::shared_ptr<dcl::Script> OpenProcedure(const std::string&) override { return nullptr; }
  std::shared_ptr<void> RedirectOutput(const std::string&) override { return nullptr; }
  dcl::Outcome RunForeign(const dcl::ForeignCommand&) override { return {}; }
  std::string FindOnPath(const std::string&) override { return {}; }
  dcl::Outcome RunImageOf(const dcl::Command&) override { return {}; }
  std::optional<std::string> Ask(const std::string&) override { return std::nullopt; }
  void PollInterrupt() override {}
};

void ReadCommandDefinitions(const std::string& file, Judge& judge) {
  std::string text;
  for (const std::string& line : SplitLines(sources::ReadFile(file))) text += line + '\n';
  try {
    const auto module = cld::ReadDefinitions({file, text});
    for (const auto& [name, verb] : module->verbs) {
      judge.AddVerb(name);
      for (const std::string& synonym : verb.synonyms) judge.AddVerb(synonym);
    }
  } catch (const cld::DefinitionError& error) {
    const std::string_view heading = error.heading;
    judge.Report({file, error.line}, "SET COMMAND",
                 std::string(heading.substr(0, heading.find('\n'))));
  }
}

void WalkProcedure(const std::string& file, Judge& judge, Reasoner& reasoner) {
  const std::string bytes = sources::ReadFile(file);
  std::vector<Occasion> places(SplitLines(bytes).size() + 1, {file, 0, sources::DirectoryOf(file)});
  for (size_t index = 0; index < places.size(); ++index)
    places[index].line = static_cast<int>(index + 1);
  Walk(dcl::Script::Origin::kProcedure, bytes, std::move(places), judge, reasoner).Run();
}

}  // namespace

Build SurveyBuild(const Tree& tree, const Architecture& architecture, Survey& survey) {
  NoEnvironment nothing;
  dcl::Interpreter interpreter(nothing);
  interpreter.table().Add(cld::SystemTables());
  Judge judge(tree, interpreter.table(), architecture);
  Reasoner reasoner(interpreter.lexicals(), architecture);

  for (const std::string& file : tree.OfType(".cld")) {
    ReadCommandDefinitions(file, judge);
    survey.checked.insert(file);
  }
  for (Actions& actions : ReadDescriptions(tree, architecture, judge, survey.checked)) {
    Walk(dcl::Script::Origin::kStream, std::move(actions.text), std::move(actions.places), judge,
         reasoner)
        .Run();
  }
  for (const std::string& file : tree.OfType(".com")) {
    WalkProcedure(file, judge, reasoner);
    survey.checked.insert(file);
  }
  return judge.Conclude(survey.findings);
}

}  // namespace starlet::check
