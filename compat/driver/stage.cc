#include "driver/stage.h"

#include <filesystem>
#include <utility>

#include "base/ascii.h"
#include "dialect/editor.h"
#include "dialect/source_text.h"
#include "dialect/text.h"
#include "sources/files.h"

namespace starlet::driver {
namespace {

using dialect::Include;
using dialect::Quoted;
using dialect::ReplaceAll;

constexpr std::string_view kProbe = "__decc_probe ";
// A macro's value may depend on what it includes, and so never settle.
constexpr int kMostChanges = 8;

std::string Canonical(const std::string& path) {
  std::error_code no_such_file;
  const std::string canonical = std::filesystem::weakly_canonical(path, no_such_file);
  return no_such_file ? path : canonical;
}

// The compiler treats its own directories as the system's even when -I names them.
bool IsInstalled(const std::string& header) {
  const auto installation = sources::Installation::OfThisProgram();
  const std::string path = Canonical(header);
  return path.starts_with("/usr/include/") || path.starts_with("/usr/lib/") ||
         path.starts_with(Canonical(installation.vms_headers()) + '/');
}

// What to look for, in order: the name with DEC C's default type, and then without a device or VMS
// directory, such as SYS$LIBRARY:, that has no counterpart here.
Words Spellings(const Include& include) {
  const std::string name(include.name);
  const std::string type = sources::TypeOf(name).empty() ? ".h" : "";
  Words spellings{name + type};
  if (!type.empty() && include.form != Include::kBare) spellings.insert(spellings.begin(), name);
  if (name.find_first_of(":];") != std::string::npos) {
    spellings.push_back(std::string(sources::NameOf(name)) + type);
  }
  return spellings;
}

// A conditional directive as DEC C would decide it, if that differs: the program is not to take its
// branch for GNU C or for Linux. The C library's headers still need those macros.
std::optional<std::string> WithoutHostMacros(const dialect::Tokens& words) {
  dialect::Editor editor(words);
  bool changed = false;
  for (size_t at = 1; at < words.size(); ++at) {
    const std::string_view name = words[at].text;
    const bool is_host = dialect::IsOneOf(
        name, {"__GNUC__", "__GNUC_MINOR__", "__GNUG__", "__clang__", "__GLIBC__", "__linux__",
               "__gnu_linux__", "__ELF__", "i386", "__i386", "__i386__", "__amd64", "__amd64__"});
    if (!is_host && name != "__x86_64__") continue;
    editor.Replace(at, is_host ? "__DECC_HOST_ONLY" : "__x86_64");
    changed = true;
  }
  return changed ? std::optional(editor.Spell(words.all())) : std::nullopt;
}

std::string EscapedForMake(std::string_view path) {
  return ReplaceAll(ReplaceAll(ReplaceAll(ReplaceAll(path, "$", "$$"), " ", "\\ "), "#", "\\#"),
                    ";", "\\;");
}

}  // namespace

Stage::Stage(const Command& command, Host& host, std::function<Words()> system_directories)
    : command_(command),
      host_(host),
      ask_for_system_directories_(std::move(system_directories)),
      macros_(command.macros.begin(), command.macros.end()) {}

std::string Stage::Add(const std::string& path) { return Add({path, sources::ReadFile(path)}); }

std::string Stage::Add(const Source& source) {
  const auto copied = copy_of_.find(Canonical(source.name));
  return copied != copy_of_.end() ? copied->second : Copy(source);
}

std::string Stage::Copy(const Source& source) {
  std::string copy = host_.Scratch("staged");
  copy_of_[Canonical(source.name)] = copy;
  original_of_[copy] = source.name;
  const std::string text = dialect::RespellDirectives(
      dialect::DecodeSource(source.bytes),
      [&](const Include& include) { return Resolve(include, source.name); },
      [&](std::string_view macro) { macros_.emplace(macro); },
      /*paste_comments=*/command_.Has("-D__DECC_MODE_VAXC") ||
          command_.Has("-D__DECC_MODE_COMMON"));
  sources::WriteFile(copy,
                     "#line 1 " + Quoted(source.name) + '\n' + AdaptDirectives(text, source.name));
  return copy;
}

std::string Stage::Join(const std::string& name, const std::vector<Source>& parts) {
  std::string text;
  for (const Source& part : parts) text += "#include \"" + Copy(part) + "\"\n";
  std::string whole = host_.Scratch("staged");
  original_of_[whole] = name;
  sources::WriteFile(whole, text);
  return whole;
}

std::string Stage::AdaptDirectives(const std::string& text, const std::string& name) {
  const dialect::Tokens tokens(text);
  dialect::Editor editor(tokens);
  for (const dialect::Directive& directive : tokens.directives()) {
    const auto words = dialect::Tokens::Of(directive);
    if (words[0] == "include" && words[1].kind == dialect::Token::kName) {
      computed_.push_back({std::string(TrimBlanks(dialect::Editor(words).Spell({1, words.size()}))),
                           name, directive.token.line, host_.Scratch("staged")});
      original_of_[computed_.back().file] = name;
      Write(computed_.back());
      editor.Replace(directive.token, "#include \"" + computed_.back().file + '"');
    } else if (command_.vms_defaults &&
               dialect::IsOneOf(words[0].text, {"if", "ifdef", "ifndef", "elif"})) {
      if (const auto condition = WithoutHostMacros(words)) {
        editor.Replace(directive.token, '#' + *condition);
      }
    }
  }
  return editor.Result();
}

// While probing, it shows what its operand stands for, and includes only what has been found.
void Stage::Write(const ComputedInclude& include) const {
  using dialect::Cat;
  const std::string place = Cat("#line ", include.line, " ", Quoted(include.includer), "\n");
  // What is no macro is a module that has not been found. The compiler's error then names its file.
  const bool is_module = include.values.empty() && include.operand.find('(') == std::string::npos;
  const std::string directive = Cat("#include ",
                                    is_module ? Cat("<", Downcase(include.operand), ".h>")
                                              : include.found.value_or(include.operand),
                                    "\n");
  sources::WriteFile(
      include.file,
      Cat("#ifdef __DECC_PROBING\n", kProbe, Quoted(include.file), " ", include.operand, "\n",
          include.values.empty() ? "" : directive, "#else\n", place, directive, "#endif\n"));
}

void Stage::ResolveComputedIncludes(Words preprocess) {
  preprocess += {"-D__DECC_PROBING", "-w"};
  // What one round finds may define the macros of the next.
  for (bool learned = !computed_.empty(); std::exchange(learned, false);) {
    const std::string text = host_.Ask(preprocess);
    std::map<std::string_view, std::set<std::string>> seen;
    for (size_t at = 0; (at = text.find(kProbe, at)) != std::string::npos;) {
      at += kProbe.size();
      std::string_view line = std::string_view(text).substr(at, text.find('\n', at) - at);
      TakePrefix(line, "\"");
      const std::string_view file = TakeWhile(line, [](char c) { return c != '"'; });
      if (TakePrefix(line, "\"")) seen[file].emplace(TrimBlanks(line));
    }
    // NOLINTNEXTLINE(modernize-loop-convert): resolving adds to the list
    for (size_t i = 0, count = computed_.size(); i < count; ++i) {
      ComputedInclude& include = computed_[i];
      std::set<std::string>& values = seen[include.file];
      // A macro may not be defined until an earlier include has been found.
      values.erase(include.operand);
      if (values.empty() || values == include.values) continue;
      include.values = values;
      include.found.reset();
      const std::string line = "#include " + *values.begin();
      const dialect::Tokens tokens(line);
      const std::optional<Include> named = dialect::IncludeOf(tokens.directives().front());
      if (values.size() == 1 && named) {
        include.found = Resolve(*named, include.includer).value_or(*values.begin());
      }
      Write(include);
      learned |= ++include.changes <= kMostChanges;
    }
  }
}

std::optional<Source> Stage::FindOwnHeader(const Include& include,
                                           const std::string& includer) const {
  if (command_.find_header) return command_.find_header(include, includer);

  Words directories = command_.include_directories;
  if (include.form != Include::kAngled) {
    const Words& quoted = command_.quote_directories;
    directories.insert(directories.begin(), quoted.begin(), quoted.end());
  }
  if (include.form == Include::kQuoted) {
    // A VMS directory such as [.INC] is relative to the default directory.
    if (include.name.find('[') != std::string::npos) directories.emplace(directories.begin());
    directories.insert(directories.begin(), sources::DirectoryOf(includer));
  }
  for (const std::string& spelling : Spellings(include)) {
    for (const std::string& directory : directories) {
      const std::optional<std::string> path = sources::Find(directory, spelling);
      if (!path) continue;
      Source header{*path, sources::ReadFile(*path)};
      // #include_next depends on where the compiler itself found the file.
      if (header.bytes.find("include_next") != std::string::npos) break;
      return header;
    }
  }
  return std::nullopt;
}

std::optional<std::string> Stage::Resolve(const Include& include, const std::string& includer) {
  if (include.form == Include::kBare && macros_.contains(include.name)) return std::nullopt;
  if (const auto own = FindOwnHeader(include, includer); own && !IsInstalled(own->name)) {
    return '"' + Add(*own) + '"';
  }

  const Words spellings = Spellings(include);
  const std::string& name = spellings.back();
  if (name == include.name && name == Downcase(name)) return std::nullopt;
  if (const auto header = FindSystemHeader(name)) return '<' + *header + '>';
  return std::nullopt;
}

std::optional<std::string> Stage::FindSystemHeader(const std::string& name) {
  if (!system_directories_) system_directories_ = ask_for_system_directories_();
  for (const std::string& spelling : {name, Downcase(name)}) {
    for (const std::string& directory : *system_directories_) {
      if (sources::IsFile(dialect::Cat(directory, "/", spelling))) return spelling;
    }
  }
  return std::nullopt;
}

std::string Stage::RestoreInSource(std::string text) const {
  for (const auto& [copy, original] : original_of_) {
    text = ReplaceAll(text, Quoted(copy), Quoted(original));
  }
  return text;
}

std::string Stage::RestoreInRules(std::string text) const {
  for (const auto& [copy, original] : original_of_) {
    text = ReplaceAll(text, EscapedForMake(copy), EscapedForMake(original));
  }
  return text;
}

}  // namespace starlet::driver
