#include "driver/command.h"

#include <algorithm>
#include <utility>

#include "base/ascii.h"
#include "dialect/text.h"
#include "sources/files.h"

namespace starlet::driver {
namespace {

using dialect::IsOneOf;
using sources::Failure;

// Options whose value may be the next word.
constexpr std::string_view kValued[] = {
    "-o",          "-x",
    "-I",          "-D",
    "-U",          "-L",
    "-l",          "-MF",
    "-MT",         "-MQ",
    "-MJ",         "-include",
    "-imacros",    "-iquote",
    "-isystem",    "-isysroot",
    "-idirafter",  "-iprefix",
    "-Xlinker",    "-Xclang",
    "-Xassembler", "-Xpreprocessor",
};
// These are valued only when they stand alone.
bool TakesNextWord(std::string_view option) {
  return IsOneOf(option, {"-u", "-z", "-e", "-T", "-B", "-target", "-mllvm", "--param", "--sysroot",
                          "-iwithprefix", "-iwithprefixbefore", "-dumpbase", "-dumpdir",
                          "-aux-info", "-rpath"});
}

// Blanks separate the words of a response file, unless quoted or escaped.
void Expand(const std::string& argument, Words& words, int depth = 0) {
  if (!argument.starts_with('@') || !sources::IsFile(argument.substr(1))) {
    return words.push_back(argument);
  }
  if (depth == 16) throw Failure(argument + ": response files are nested too deeply");
  std::string word;
  char quote = 0;
  bool escaped = false;
  for (const char c : sources::ReadFile(argument.substr(1)) + '\n') {
    const bool is_literal = std::exchange(escaped, !escaped && c == '\\');
    const bool is_quote = quote != 0 ? c == quote : c == '"' || c == '\'';
    if (!is_literal && is_quote) {
      quote = quote != 0 ? '\0' : c;
    } else if (!is_literal && quote == 0 && (c == ' ' || IsControl(c))) {
      if (!word.empty()) Expand(std::exchange(word, {}), words, depth + 1);
    } else if (!escaped) {
      word += c;
    }
  }
}

// However it is asked for: /FLOAT=G_FLOAT, /G_FLOAT, -mfloat=g_float or -D__G_FLOAT.
void RefuseVaxFloat(const std::string& word) {
  const std::string upper = Upcase(word);
  for (const std::string format : {"G_FLOAT", "D_FLOAT"}) {
    const bool is_defined = upper == "-D__" + format || upper == "-D__" + format + "=1";
    if (is_defined || upper.ends_with("FLOAT=" + format) || upper == '/' + format) {
      throw Failure(dialect::Cat(word, ": ", format, " is not supported; floats are IEEE here"));
    }
  }
}

Input InputNamed(std::string path, const std::string& language, size_t position) {
  const std::string type = sources::TypeOf(path);
  const bool by_name = language == "none";
  Input::Kind kind = Input::kOther;
  if (by_name ? type == ".c" || path == "-" : language == "c") kind = Input::kC;
  if (by_name ? type == ".i" : language == "cpp-output") kind = Input::kPreprocessedC;

  // CMake would take the compiler for Compaq's, and then know none of its options.
  if (sources::NameOf(path) == "CMakeCCompilerId.c") kind = Input::kOther;
  if (kind == Input::kC && path != "-") path = sources::Find("", path).value_or(path);
  if (type.empty() && path.rfind('/') == 0 && path == Upcase(path) && !sources::IsFile(path)) {
    throw Failure(path + ": DCL qualifiers are not taken; use the options of cc");
  }
  return {std::move(path), kind, language, position};
}

// Returns whether the option is fully dealt with.
bool TakeValued(Command& command, std::string_view option, const std::string& value,
                std::string& language) {
  if (option == "-I") command.include_directories.push_back(value);
  if (option == "-iquote") command.quote_directories.push_back(value);
  if (option == "-D") command.macros.push_back(value.substr(0, value.find_first_of("=(")));

  if (option == "-o") {
    command.output = value;
  } else if (option == "-x") {
    language = value;
  } else if (option == "-include") {
    command.forced_headers.push_back(value);
  } else if (option == "-MF") {
    command.dependency_file = value;
  } else if (option == "-MT" || option == "-MQ") {
    command.dependency_options.emplace_back(option);
    command.dependency_options.push_back(value);
  } else {
    return false;
  }
  return true;
}

void TakeFlag(Command& command, const std::string& flag) {
  const auto aim = [&](Goal goal) { command.goal = std::min(command.goal, goal); };
  if (IsOneOf(flag, {"-E", "-M", "-MM"})) aim(Goal::kPreprocess);
  if (IsOneOf(flag, {"-c", "-S", "-fsyntax-only"})) aim(Goal::kCompile);
  if (IsOneOf(flag, {"-shared", "-r"}) && command.goal == Goal::kLinkProgram) {
    command.goal = flag == "-r" ? Goal::kLinkObject : Goal::kLinkLibrary;
  }
  if (flag == "-m32" || flag == "-m64") command.m32 = flag == "-m32";

  if (IsOneOf(flag, {"-M", "-MM", "-MD", "-MMD", "-MP", "-MG"})) {
    command.dependency_options.push_back(flag);
  } else if (flag.starts_with("-Wp,-MD,") || flag.starts_with("-Wp,-MMD,")) {
    const size_t comma = flag.find(',', 4);
    command.dependency_options.push_back(flag.substr(4, comma - 4));
    command.dependency_file = flag.substr(comma + 1);
  } else {
    command.options.push_back(flag);
  }
}

// Takes starlet-cc's own options out of `words`.
void TakeOwnOptions(Command& command, Words& words) {
  if (std::erase(words, "--vms-defaults") > 0) {
    command.vms_defaults = true;
    command.architecture = &kX86;
    words.insert(words.begin(), "-m32");
  }
  std::erase_if(words, [&](std::string_view word) {
    if (!TakePrefix(word, "--architecture=")) return false;
    command.architecture = ArchitectureNamed(word);
    if (command.architecture != nullptr) return true;
    throw Failure(dialect::Cat("--architecture must be ", kArchitectureChoices));
  });
}

}  // namespace

bool Command::Has(std::string_view prefix) const {
  const auto matches = [&](const std::string& option) { return option.starts_with(prefix); };
  return std::any_of(options.begin(), options.end(), matches) ||
         std::any_of(dependency_options.begin(), dependency_options.end(), matches);
}

bool Command::Links() const {
  // Without anything to link, the command is a question such as --version.
  return (goal == Goal::kLinkProgram || goal == Goal::kLinkLibrary) &&
         (!inputs.empty() || Has("-l"));
}

Command ParseCommand(const Words& arguments) {
  Words words;
  for (const std::string& argument : arguments) Expand(argument, words);

  Command command;
  TakeOwnOptions(command, words);
  std::string language = "none";
  for (auto word = words.begin(); word != words.end(); ++word) {
    const std::string& first = *word;
    RefuseVaxFloat(first);
    const auto* valued =
        std::find_if(std::begin(kValued), std::end(kValued),
                     [&](std::string_view each) { return first.starts_with(each); });
    if (!first.starts_with('-') || first == "-") {
      command.inputs.push_back(InputNamed(first, language, command.options.size()));
    } else if (valued == std::end(kValued) && !TakesNextWord(first)) {
      TakeFlag(command, first);
    } else {
      const std::string_view option =
          valued == std::end(kValued) ? std::string_view(first) : *valued;
      const bool is_joined = first.size() > option.size();
      if (!is_joined && ++word == words.end()) throw Failure(first + " needs a value");
      const std::string value = is_joined ? first.substr(option.size()) : *word;
      if (option == "-D") RefuseVaxFloat("-D" + value);
      if (TakeValued(command, option, value, language)) continue;
      command.options.push_back(first);
      if (!is_joined) command.options.push_back(value);
    }
  }
  return command;
}

}  // namespace starlet::driver
