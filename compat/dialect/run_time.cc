// Joins the program to the C run-time extensions in compat/crtl.
#include <algorithm>

#include "base/ascii.h"
#include "dialect/unit.h"

namespace starlet::dialect {
namespace {

// NAME becomes __decc_NAME, or __decc_module_NAME where a header has defined that. A call with more
// arguments than that takes goes to __decc_NAME_extended, if there is one, with a null pointer
// after its last.
constexpr std::string_view kDecVersions[] = {
    "_exit",    "access",   "chdir",   "chmod",  "clock",   "close",  "creat",  "execl",
    "execle",   "execlp",   "execv",   "execve", "execvp",  "exit",   "fdopen", "fflush",
    "fgetname", "fopen",    "freopen", "fstat",  "fstatat", "fsync",  "fwrite", "getcwd",
    "getenv",   "getname",  "getpid",  "lseek",  "lstat",   "mkdir",  "open",   "opendir",
    "pclose",   "perror",   "popen",   "read",   "remove",  "rename", "rmdir",  "sleep",
    "stat",     "strerror", "system",  "unlink", "usleep",  "write",
};

// These are the C library's own, given Linux's name for the file.
struct FileArgument {
  std::string_view function;
  size_t position;
  bool is_new = false;
};

constexpr FileArgument kFileArguments[] = {
    {"chown", 0},         {"lchown", 0},   {"link", 0},     {"link", 1, true},
    {"pathconf", 0},      {"readlink", 0}, {"realpath", 0}, {"statvfs", 0},
    {"symlink", 1, true}, {"truncate", 0}, {"utime", 0},    {"utimes", 0},
};

std::vector<Span> ArgumentsAfter(const Unit& unit, size_t name) {
  if (unit.tokens[name + 1] != "(") return {};
  return unit.tokens.Split(unit.tokens.Inside(name + 1));
}

size_t CountParameters(const Unit& unit, const Declaration& function) {
  if (unit.tokens.Text(function.parameters) == "void") return 0;
  return unit.tokens.Split(function.parameters).size();
}

// Without the header, these are good names for a function in another of the program's modules.
bool IsProgramsOwn(const Unit& unit, const Declaration& function, const Declaration& version) {
  const std::string_view name = unit.NameOf(function);
  if (unit.GlobalNamed(name).system != nullptr) return false;
  if (name == "getname") return true;
  if (!function.is_prototype()) return false;
  const Span first{function.parameters.begin, unit.tokens.Find(",", function.parameters)};
  if (IsOneOf(name, {"access", "open", "remove", "rename", "stat", "unlink"})) {
    return !unit.tokens.Has("char", first);
  }
  return IsOneOf(name, {"close", "read", "write"}) &&
         (!unit.tokens.Has("int", first) ||
          CountParameters(unit, function) != CountParameters(unit, version));
}

void Redirect(Unit& unit, const Use& use, std::string_view function) {
  std::string name = Cat("__decc_module_", function);
  if (unit.GlobalNamed(name).system == nullptr) name = Cat("__decc_", function);
  const Declaration* version = unit.GlobalNamed(name).system;
  if (version == nullptr) return;
  if (const Declaration* own = use.declaration) {
    if (!own->is_function() || IsProgramsOwn(unit, *own, *version)) return;
  }
  const size_t count = ArgumentsAfter(unit, use.token).size();
  const size_t close = unit.tokens.After(use.token + 1) - 1;
  if (count > CountParameters(unit, *version) &&
      unit.GlobalNamed(name + "_extended").system != nullptr) {
    name += "_extended";
    unit.editor.Replace(close, ", (char*)0)");
  } else if (function == "open" && count == 2) {
    unit.editor.Replace(close, ", 0)");
  } else if (unit.tokens[use.token + 1] == "(" && !unit.IsVariadic(*version) &&
             count != CountParameters(unit, *version) &&
             unit.GlobalNamed(function).system == nullptr) {
    return;  // It must be the program's own.
  }
  unit.editor.Replace(use.token, name);
}

void TranslateFileArguments(Unit& unit, const Use& use, std::string_view function) {
  for (const FileArgument& each : kFileArguments) {
    if (each.function != function || unit.GlobalNamed(function).system == nullptr ||
        use.declaration == nullptr || !unit.IsSystem(*use.declaration)) {
      continue;
    }
    const std::vector<Span> arguments = ArgumentsAfter(unit, use.token);
    if (each.position >= arguments.size()) continue;
    unit.editor.Wrap(arguments[each.position], "__decc_linux_name(",
                     Cat(", ", int{each.is_new}, ", &__extension__(struct __decc_path){{0}})"));
  }
}

// VMS's vfork makes no process. It returns 0, and then again when an exec has made one. Linux's
// would share this process's memory with an exec that calls the library.
void RedirectVfork(Unit& unit, size_t name) {
  if (!unit.HasOption("vms_defaults") || unit.tokens[name + 2] != ")") {
    return unit.editor.Replace(name, "__decc_fork");
  }
  unit.editor.Replace(name, "(__decc_setjmp(__decc_begin_vfork()) == 0 ? 0 : __decc_end_vfork");
  unit.editor.Replace(name + 2, "))");
}

// The linker knows each function of the C RTL as DECC$NAME, and a program may call it so. Returns
// the name that it has here.
std::string UnprefixedName(const Unit& unit, std::string_view name) {
  constexpr std::string_view kPrefix = "decc$";
  const std::string_view prefix = name.substr(0, kPrefix.size());
  if ((!EqualsCaseBlind(prefix, kPrefix) && !EqualsCaseBlind(prefix, "vaxc$")) ||
      unit.GlobalNamed(name).definition != nullptr) {
    return std::string(name);
  }
  std::string lower = Downcase(name);
  if (unit.GlobalNamed(lower).system != nullptr) return lower;
  lower.erase(0, kPrefix.size());
  const bool is_known = unit.GlobalNamed(lower).system != nullptr || HasDecVersion(lower);
  return is_known && EqualsCaseBlind(prefix, kPrefix) ? lower : std::string(name);
}

// Programs declare and even define these for themselves, but each thread has its own.
std::optional<std::string> ErrorVariable(std::string_view name, const Declaration* declaration) {
  if (declaration != nullptr && declaration->scope != Scope::kFile &&
      declaration->specifiers.storage != Word::kExtern) {
    return std::nullopt;
  }
  if (name == "errno") return "(*__errno_location())";
  if (EqualsCaseBlind(name, "vaxc$errno")) return "__decc_vms_errno";
  return std::nullopt;
}

// Whatever its type and language level, main returns a status, and 0 if it says nothing.
void CompleteMain(Unit& unit, const Declaration& main) {
  unit.editor.Replace(main.name, "main");
  const Span rest{main.declarator.end, main.body.begin};
  if (const size_t marker = unit.tokens.Find("main_program", rest); marker != rest.end) {
    unit.editor.Erase({marker, marker + 1});
  }
  const Span type = main.specifiers.tokens;
  if (unit.tokens.Has("void", type)) unit.editor.Replace(unit.tokens.Find("void", type), "int");
  for (size_t at = main.body.begin; at < main.body.end; ++at) {
    if (unit.tokens[at] == "return" && unit.tokens[at + 1] == ";") {
      unit.editor.Replace(at, "return 0");
    }
  }
  unit.editor.Replace(main.body.end - 1, "return 0; }");
}

}  // namespace

bool HasDecVersion(std::string_view name) {
  return std::ranges::find(kDecVersions, name) != std::end(kDecVersions);
}

bool IsPrefixedFunction(const Unit& unit, std::string_view name) {
  return name.find('$') != std::string_view::npos && UnprefixedName(unit, name) != name;
}

void UseRunTimeLibrary(Unit& unit) {
  for (const Use& use : unit.outline.uses) {
    const std::string_view spelled = unit.tokens[use.token].text;
    if (const auto variable = ErrorVariable(spelled, use.declaration)) {
      unit.editor.Replace(use.token, *variable);
    } else if (unit.IsImported(use)) {
      const std::string name = UnprefixedName(unit, spelled);
      if (name != spelled) unit.editor.Replace(use.token, name);
      if (HasDecVersion(name)) Redirect(unit, use, name);
      if (name == "vfork") RedirectVfork(unit, use.token);
      TranslateFileArguments(unit, use, name);
    }
  }
  for (const Declaration& declaration : unit.outline.declarations) {
    if (ErrorVariable(unit.NameOf(declaration), &declaration)) unit.Drop(declaration);
    if (declaration.has_body() && (unit.NameOf(declaration) == "main" ||
                                   unit.tokens[declaration.declarator.end] == "main_program")) {
      CompleteMain(unit, declaration);
    }
  }
}

}  // namespace starlet::dialect
