#include "driver/build.h"

#include <algorithm>
#include <cstdio>
#include <filesystem>

#include "base/ascii.h"
#include "dialect/rewriter.h"
#include "dialect/text.h"
#include "driver/compiler_options.h"
#include "driver/host.h"
#include "driver/linking.h"
#include "driver/stage.h"
#include "sources/files.h"
#include "sources/system_symbols.h"

namespace starlet::driver {
namespace {

using sources::Failure;

class Builder {
 public:
  Builder(const Command& command, Host& host, std::string& preprocessed, std::string standard_input)
      : command_(command),
        standard_input_(std::move(standard_input)),
        host_(host),
        preprocessed_(preprocessed) {}

  void Run() {
    if (command_.goal == Goal::kPreprocess && HasC()) return PreprocessOnly();

    Words rest;
    size_t passed = 0;
    const auto pass_options_up_to = [&](size_t end) {
      for (; passed < end; ++passed) rest.push_back(command_.options[passed]);
    };
    for (const Input& input : command_.inputs) {
      pass_options_up_to(input.position);
      if (input.kind != Input::kOther && command_.goal != Goal::kPreprocess) {
        rest.push_back(input.kind == Input::kCxx ? PreprocessCxx(input) : Translate(input));
      } else if (const auto object = WithOtherPointerSize(input, command_, host_)) {
        rest.push_back(*object);
      } else {
        rest += input.language == "none" ? Words{input.path}
                                         : Words{"-x", input.language, input.path, "-x", "none"};
      }
    }
    pass_options_up_to(command_.options.size());
    if (command_.output) rest += {"-o", *command_.output};

    Words arguments = translated_ ? CompilerOptions() : OptionsForOtherLanguages();
    if (IsCxx()) arguments = LanguageOptions();
    if (command_.Links()) arguments += LeadingLinkerOptions(command_);
    arguments += rest;
    if (establishes_handler_) arguments += EstablisherOptions(compiler_);
    if (command_.Links()) arguments += Libraries(command_);
    host_.Run(arguments);
  }

 private:
  bool HasC() const {
    return std::any_of(command_.inputs.begin(), command_.inputs.end(),
                       [](const Input& input) { return input.kind == Input::kC; }) ||
           IsCxx();
  }

  bool IsCxx() const { return !command_.inputs.empty() && command_.inputs[0].kind == Input::kCxx; }

  // What both the preprocessor and the compiler must hear.
  Words LanguageOptions() const {
    Words options{"-fdollars-in-identifiers"};
    if (!command_.Has("-std=") && !command_.Has("-ansi")) options += {"-std=gnu17"};
    if (command_.m32) options += {"-msse2", "-mfpmath=sse"};
    return options;
  }

  Words PreprocessorOptions() const {
    Words options = LanguageOptions();
    options += {"-U_FORTIFY_SOURCE", "-Wno-endif-labels", "-Wno-unused-command-line-argument"};
    // These are options, and not in <starlet_cc.h>, so that -U can undo them.
    if (command_.vms_defaults) options += {"-D__DECC_VMS_DEFAULTS", "-U__x86_64"};
    for (const std::string_view macro : command_.architecture->macros) {
      if (!macro.empty()) options += {dialect::Cat("-D", macro)};
    }
    for (const std::string& option : command_.options) {
      if (!dialect::IsOneOf(option, {"-c", "-S", "-fsyntax-only"})) options.push_back(option);
    }
    options += {"-isystem", installation_.dec_c_headers(), "-isystem", installation_.vms_headers()};
    return options;
  }

  Words CompilerOptions() const {
    Words options = LanguageOptions();
    options += DialectOptions(compiler_);
    options += FrameOptions(compiler_);
    if (!command_.Has("-g")) options += {"-g1"};
    // An address is widened to a quadword in each call of a routine.
    if (command_.m32) options += {"-Wno-pointer-to-int-cast"};
    options += {"-isystem", installation_.vms_headers()};
    return options;
  }

  Words OptionsForOtherLanguages() const {
    if (command_.inputs.empty()) return {};
    Words options = command_.dependency_options;
    if (command_.dependency_file) options += {"-MF", *command_.dependency_file};
    for (const std::string& header : command_.forced_headers) options += {"-include", header};
    options += {"-isystem", installation_.vms_headers(), "-Wno-unused-command-line-argument"};
    return options;
  }

  // Where -MD puts its rules when -MF does not say.
  std::string RulesFile(const Input& input) const {
    if (command_.dependency_file) return *command_.dependency_file;
    if (!command_.output) return sources::StemOf(input.path) + ".d";
    return sources::DirectoryOf(*command_.output) + sources::StemOf(*command_.output) + ".d";
  }

  std::string Staged(const Input& input) {
    if (!input.parts.empty()) return stage_.Join(input.path, input.parts);
    return input.path == "-" ? stage_.Add({"<stdin>", standard_input_}) : stage_.Add(input.path);
  }

  // Returns the preprocessed text or, for -M and -MM, the rules.
  std::string Preprocess(const Input& input) {
    Words arguments{"-include", "starlet_cc.h"};
    arguments += PreprocessorOptions();
    for (const std::string& header : command_.forced_headers) {
      arguments += {"-include", sources::IsFile(header) ? stage_.Add(header) : header};
    }
    // An #include of a macro that has several values is left to the compiler.
    const std::string directory = sources::DirectoryOf(input.path);
    if (!command_.find_header) arguments += {"-iquote", directory.empty() ? "." : directory};
    arguments += {"-E", "-x", input.kind == Input::kCxx ? "c++" : "c", Staged(input)};
    stage_.ResolveComputedIncludes(arguments);

    const std::string rules = host_.Scratch("rules");
    const bool only_rules =
        !command_.dependency_options.empty() && !command_.Has("-MD") && !command_.Has("-MMD");
    if (!command_.dependency_options.empty()) {
      arguments += command_.dependency_options;
      arguments += {"-MF", rules};
      const bool names_target = command_.output && command_.goal != Goal::kPreprocess;
      if (!command_.Has("-MT") && !command_.Has("-MQ")) {
        arguments += {"-MQ", names_target ? *command_.output : sources::StemOf(input.path) + ".o"};
      }
    }
    const std::string output = host_.Scratch("preprocessed");
    arguments += {"-o", output};
    host_.Run(arguments);

    if (!command_.dependency_options.empty()) {
      std::string text = stage_.RestoreInRules(sources::ReadFile(rules));
      if (only_rules && !command_.dependency_file) return text;
      sources::WriteFile(RulesFile(input), text);
    }
    preprocessed_ = only_rules ? "" : stage_.RestoreInSource(sources::ReadFile(output));
    return preprocessed_;
  }

  void PreprocessOnly() {
    std::string text;
    for (const Input& input : command_.inputs) text += Preprocess(input);
    if (command_.output.value_or("-") != "-") return sources::WriteFile(*command_.output, text);
    sources::Print(text);
  }

  // Returns the path of GNU C that the compiler will name its output after.
  std::string Translate(const Input& input) {
    std::error_code no_output_yet;
    if (command_.output &&
        std::filesystem::equivalent(input.path, *command_.output, no_output_yet)) {
      throw Failure(input.path + " is both the input and the output");
    }
    const std::string preprocessed = input.kind == Input::kC ? Preprocess(input)
                                     : input.path == "-"     ? standard_input_
                                                             : sources::ReadFile(input.path);
    const dialect::Translation translation = dialect::Rewrite(
        preprocessed, {command_.m32, [&](std::string_view name) { return SystemSymbol(name); }});
    for (const std::string& error : translation.errors) host_.Say(error);
    if (!translation.errors.empty()) throw CompilerFailed{1};

    translated_ = true;
    compiler_ = CompilerThatWrote(preprocessed);
    establishes_handler_ |= translation.establishes_handler;
    return host_.Written(sources::StemOf(input.path) + ".i", translation.text + Note(translation));
  }

  std::string PreprocessCxx(const Input& input) {
    return host_.Written("unit.ii", Preprocess(input) + Note({}));
  }

  std::string Note(const dialect::Translation& translation) const {
    if (!command_.note) return "";
    modules::ModuleNote note = *command_.note;
    if (!translation.module_name.empty()) note.name = Upcase(translation.module_name);
    if (!translation.module_ident.empty()) note.ident = translation.module_ident;
    note.first_function = translation.first_function;
    return modules::NoteAsC(note);
  }

  std::optional<std::string> SystemSymbol(std::string_view name) {
    if (symbols_.empty()) symbols_ = sources::ReadSystemSymbols();
    const auto found = symbols_.find(name);
    if (found == symbols_.end() || name.find('$') == std::string_view::npos) return std::nullopt;
    return found->second;
  }

  const Command& command_;
  const std::string standard_input_;
  Host& host_;
  std::string& preprocessed_;
  const sources::Installation installation_ = sources::Installation::OfThisProgram();
  Stage stage_{command_, host_, [this] { return host_.SystemDirectories(PreprocessorOptions()); }};
  sources::Symbols symbols_;
  bool translated_ = false;
  Compiler compiler_ = Compiler::kOlderGcc;
  bool establishes_handler_ = false;
};

}  // namespace

void Build(const Command& command) {
  // Read first, while Ctrl/C still works.
  std::string standard_input;
  for (const Input& input : command.inputs) {
    if (input.path != "-" || input.kind == Input::kOther) continue;
    for (int c = std::getchar(); c != EOF; c = std::getchar())
      standard_input += static_cast<char>(c);
  }
  Host host;
  std::string preprocessed;
  Builder(command, host, preprocessed, std::move(standard_input)).Run();
}

void Build(const Command& command, Host& host, std::string& preprocessed) {
  Builder(command, host, preprocessed, "").Run();
}

}  // namespace starlet::driver
