// The language with no system behind it: output is kept, and procedures are strings.
#pragma once

#include <map>
#include <string>

#include "dcl/language/interpreter.h"
#include "text/messages.h"

namespace starlet::dcl {

inline constexpr cld::Source kBareTables[] = {{"bare.cld", R"(
DEFINE VERB SAY, PARAMETER P1, VALUE(REQUIRED, TYPE=$REST_OF_LINE)
DEFINE VERB FAIL, PARAMETER P1, VALUE(REQUIRED)
DEFINE VERB READ
DEFINE VERB INTERRUPT
DEFINE VERB "START/CPU", PARAMETER P1, VALUE(LIST), QUALIFIER ALL
DEFINE VERB RUN, SYNONYM R
  PARAMETER P1, PROMPT="Image", VALUE(REQUIRED, TYPE=$FILE)
  QUALIFIER INPUT, VALUE(REQUIRED, TYPE=$FILE)
DEFINE VERB "SET PROCESS"
  PARAMETER P1
  QUALIFIER ALL, NONNEGATABLE
  QUALIFIER AFFINITY
  QUALIFIER INPUT, NONNEGATABLE, VALUE(REQUIRED)
  QUALIFIER SET, NONNEGATABLE, VALUE(REQUIRED, LIST)
  QUALIFIER SSLOG, NONNEGATABLE, VALUE(REQUIRED, LIST, TYPE=SSLOG)
DEFINE TYPE SSLOG
  KEYWORD STATE, VALUE(REQUIRED)
  KEYWORD COUNT, VALUE(REQUIRED)
  KEYWORD FAST
  KEYWORD FASTER
)"}};

class BareEnvironment final : public Environment {
 public:
  BareEnvironment() {
    dcl.table().Add(kBareTables);
    dcl.Add(*this, std::vector<CommandRow<BareEnvironment>>{{"SAY", Say},
                                                            {"FAIL", FailWith},
                                                            {"READ", Read},
                                                            {"INTERRUPT", ControlY},
                                                            {"START/CPU", Describe},
                                                            {"RUN", Describe},
                                                            {"SET PROCESS", Describe}});
  }

  std::string Run(std::string text, Script::Origin origin = Script::Origin::kProcedure) {
    dcl.Run(std::make_shared<Script>(origin, std::move(text)));
    return std::exchange(output_, {});
  }

  void Write(std::string_view line) override { output_.append(line) += '\n'; }

  void Report(const Failure& failure) override {
    const std::string token = failure.token.empty() ? "" : " \\" + failure.token + "\\";
    Write(MessageFor(failure.status, kMessageIdent) + token);
  }

  std::shared_ptr<Script> OpenProcedure(const std::string& file) override {
    if (!files.contains(file)) Fail(SS$_NOSUCHFILE);
    return std::make_shared<Script>(Script::Origin::kProcedure, files[file]);
  }

  std::shared_ptr<void> RedirectOutput(const std::string&) override { Fail(SS$_UNSUPPORTED); }

  Outcome RunForeign(const ForeignCommand& command) override {
    Write(command.image + "|" + command.arguments);
    return kDone;
  }

  std::string FindOnPath(const std::string& word) override {
    return files.contains(word + ".COM") ? '@' + word + ".COM" : "";
  }

  Outcome RunImageOf(const Command& command) override {
    Write(command.line());
    return kDone;
  }

  std::optional<std::string> Ask(const std::string& prompt) override {
    Write(prompt);
    return "answer";
  }

  void PollInterrupt() override {
    if (--steps_left_ < 0) dcl.End();
  }

  Interpreter dcl{*this};
  std::map<std::string, std::string> files;

 private:
  static Outcome Say(BareEnvironment& self, const Command& command) {
    self.Write(EvaluateAll(command.Parameter(0), self.dcl).AsString());
    return kStatusKept;
  }

  static Outcome FailWith(BareEnvironment&, const Command& command) {
    return Status{ParseNumber(command.Parameter(0))};
  }

  static Outcome Read(BareEnvironment& self, const Command&) {
    while (const std::optional<std::string> line = self.dcl.TakeDataLine()) self.Write(*line);
    return kDone;
  }

  static Outcome ControlY(BareEnvironment&, const Command&) { throw Interrupt{}; }

  static Outcome Describe(BareEnvironment& self, const Command& command) {
    std::string text;
    for (const std::string& value : command.Parameters(0)) text += "<" + value + ">";
    for (const std::string name : {"ALL", "AFFINITY", "INPUT", "SET", "SSLOG"}) {
      if (command.Mentions(name)) text += (command.Negates(name) ? "/NO" : "/") + name;
      for (const std::string& value : command.List(name)) text += "<" + value + ">";
    }
    self.Write(text);
    return kDone;
  }

  std::string output_;
  int steps_left_ = 2000;  // Ends a procedure that loops for ever.
};

}  // namespace starlet::dcl
