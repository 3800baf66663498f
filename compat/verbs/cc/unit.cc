#include "verbs/cc/unit.h"

#include <algorithm>

#include "base/ascii.h"
#include "dialect/text.h"
#include "objects/object_file.h"
#include "verbs/frame/messages.h"

namespace starlet::cc {
namespace {

using dialect::Cat;
using dialect::IsOneOf;
using driver::Words;
using driver::operator+=;  // NOLINT(misc-unused-using-decls): it is used
using verbs::Refusal;

// What would change the program's meaning, and cannot be done.
void RefuseImpossible(const Unit& unit) {
  constexpr std::string_view kIeee = "floats are IEEE here";
  constexpr std::string_view kRounding = "use /ROUNDING_MODE=DYNAMIC, and fesetround";
  constexpr std::pair<std::string_view, std::string_view> kImpossible[] = {
      {"FLOAT.D_FLOAT", kIeee},
      {"FLOAT.G_FLOAT", kIeee},
      {"G_FLOAT", kIeee},
      {"ENDIAN.BIG", "the processor is little-endian"},
      {"PRECISION.DOUBLE", "arithmetic on floats is in single precision"},
      {"ROUNDING_MODE.CHOPPED", kRounding},
      {"ROUNDING_MODE.MINUS_INFINITY", kRounding}};
  for (const auto& [path, reason] : kImpossible) {
    if (unit.Has(path)) verbs::RefuseUnsupported('/' + dialect::ReplaceAll(path, ".", "="), reason);
  }
  if (unit.is_cxx() && unit.Negates("MEMBER_ALIGNMENT")) {
    verbs::RefuseUnsupported("CXX/NOMEMBER_ALIGNMENT", "it would pack the library's classes too");
  }
  if (unit.is_cxx() && unit.Has("EXTERN_MODEL.GLOBALVALUE")) {
    verbs::RefuseUnsupported("CXX/EXTERN_MODEL=GLOBALVALUE", "only C has global values here");
  }
  if (unit.Negates("G_FLOAT")) verbs::RefuseUnsupported("/NOG_FLOAT", kIeee);
  if (unit.Has("L_DOUBLE_SIZE") && unit.Text("L_DOUBLE_SIZE") != "128") {
    verbs::RefuseUnsupported("/L_DOUBLE_SIZE=" + unit.Text("L_DOUBLE_SIZE"),
                             "the C library has its own long double");
  }
}

// Zero if it is not given, which is also 32 bits.
int PointerSize(const Unit& unit) {
  if (!unit.Has("POINTER_SIZE")) return 0;
  const std::string value = unit.Text("POINTER_SIZE");
  const std::string_view size =
      TrimBlanks(std::string_view(value).substr(0, value.find_first_of("=:")));
  if (value.empty() || size == "32" || std::string_view("SHORT").starts_with(size)) return 32;
  if (size == "64" || std::string_view("LONG").starts_with(size)) return 64;
  throw Refusal{"BADVALUE", "/POINTER_SIZE must be 32, SHORT, 64 or LONG, and not " + value};
}

std::string TakeMacroName(std::string_view& text) {
  const std::string whole(text);
  const std::string_view name =
      TakeWhile(text, [](char c) { return IsLetter(c) || IsDigit(c) || c == '_' || c == '$'; });
  if (name.empty() || IsDigit(name[0]) ||
      (!text.empty() && !IsBlank(text[0]) && text[0] != '=' && text[0] != '(')) {
    throw Refusal{"BADMACRO", Cat("\"", whole, "\" does not start with the name of a macro"),
                  verbs::Severity::kError};
  }
  return std::string(name);
}

// A definition follows an equal sign or a blank. A lone name is 1.
void AddMacros(const Unit& unit, driver::Command& command) {
  for (const std::string& definition : unit.List("DEFINE")) {
    std::string_view rest = TrimBlanks(definition);
    if (rest.empty()) continue;
    std::string macro = command.macros.emplace_back(TakeMacroName(rest));
    if (rest.starts_with('(')) {
      macro += TakeWhile(rest, [](char c) { return c != ')'; });
      if (TakePrefix(rest, ")")) macro += ')';
    }
    TakeWhile(rest, IsBlank);
    if (TakePrefix(rest, "=") || !rest.empty()) macro += Cat("=", rest);
    command.options.push_back("-D" + macro);
  }
}

Words LanguageOptions(const Unit& unit) {
  const std::string standard = unit.Text("STANDARD");
  if (unit.is_cxx()) {
    // Without -fpermissive, g++ refuses much that DEC C++ took.
    if (standard == "STRICT_ANSI") return {"-std=c++98"};
    if (standard.starts_with("CXX") || standard.starts_with("GNU")) {
      return {standard.size() > 3 ? "-std=gnu++" + standard.substr(3) : "-std=gnu++14"};
    }
    return {"-std=gnu++14", "-fpermissive"};
  }
  if (unit.IsOldDialect()) {
    return {"-std=gnu89", standard == "COMMON" ? "-D__DECC_MODE_COMMON" : "-D__DECC_MODE_VAXC"};
  }
  if (IsOneOf(standard, {"ANSI89", "MIA"})) return {"-std=c89", "-D__DECC_MODE_STRICT"};
  if (standard == "ISOC94") return {"-std=iso9899:199409"};
  if (IsOneOf(standard, {"C99", "LATEST"})) return {"-std=c99", "-D__DECC_MODE_STRICT"};
  if (standard == "C11") return {"-std=c11", "-D__DECC_MODE_STRICT"};
  return {"-D__DECC_MODE_RELAXED"};
}

std::string OptimizationOption(const Unit& unit) {
  if (unit.Negates("OPTIMIZE")) return "-O0";
  constexpr const char* kByLevel[] = {"-O0", "-O1", "-O2", "-O2", "-O2", "-O3"};
  return kByLevel[unit.View("OPTIMIZE").Number("OPTIMIZE.LEVEL", 4, 0, 5)];
}

}  // namespace

std::vector<Unit> Unit::AllOf(const cld::Command& command) {
  std::vector<Unit> units;
  bool joined = false;
  for (const cld::Command& file : command.Items(0)) {
    // A library belongs to the unit before it, even after a comma.
    if (units.empty() || !(joined || file.Has("LIBRARY"))) units.emplace_back();
    units.back().files_.push_back(file);
    joined = file.JoinsNext();
  }
  return units;
}

const cld::Command& Unit::View(std::string_view path) const {
  const auto has_own = [&](const cld::Command& file) {
    const cld::Presence presence = file.PresenceOf(path.substr(0, path.find('.')));
    return presence == cld::Presence::kLocallyPresent || presence == cld::Presence::kLocallyNegated;
  };
  const auto last = std::find_if(files_.rbegin(), files_.rend(), has_own);
  return last != files_.rend() ? *last : files_.front();
}

bool Unit::IsOldDialect() const {
  return !is_cxx() && (Has("VAXC") || IsOneOf(Text("STANDARD"), {"VAXC", "COMMON"}));
}

driver::Command DriverCommandFor(const Unit& unit, const Architecture& architecture) {
  RefuseImpossible(unit);
  const int pointer_size = PointerSize(unit);
  driver::Command command{.goal = driver::Goal::kCompile,
                          .m32 = pointer_size != 64,
                          .vms_defaults = true,
                          .architecture = &architecture};
  command.note = {
      .ident = "V1.0",
      .names = unit.Has("NAMES.AS_IS") ? modules::Names::kAsIs : modules::Names::kUppercase,
      .is_cxx = unit.is_cxx()};
  // Any object may go into a shareable image. DEC C's integers wrap.
  Words& options = command.options;
  options = {"-c",      command.m32 ? "-m32" : "-m64", "-fPIC", "-fno-semantic-interposition",
             "-fwrapv", OptimizationOption(unit)};
  options += LanguageOptions(unit);

  const auto add_if = [&](bool wanted, const std::string& option) {
    if (wanted) options.push_back(option);
  };
  add_if(pointer_size == 32, "-D__INITIAL_POINTER_SIZE=32");
  add_if(unit.Has("DEBUG"), unit.Text("DEBUG") == "NONE" ? "-g0" : "-g");
  add_if(unit.Has("UNSIGNED_CHAR"), "-funsigned-char");
  add_if(unit.Has("ACCEPT.TRIGRAPHS"), "-trigraphs");
  add_if(unit.Has("ROUNDING_MODE.DYNAMIC"), "-frounding-math");
  add_if(unit.Has("MAIN.POSIX_EXIT"), "-D_POSIX_EXIT");
  add_if(unit.Has("ASSUME.WRITABLE_STRING_LITERALS") ||
             (unit.IsOldDialect() && !unit.Negates("ASSUME.WRITABLE_STRING_LITERALS")),
         "-D__DECC_WRITABLE_STRINGS");
  add_if(unit.Negates("MEMBER_ALIGNMENT"), "-D__DECC_PACKED");
  add_if(unit.Has("EXTERN_MODEL"),
         "-D__DECC_EXTERN_MODEL=" +
             Downcase(unit.Text("EXTERN_MODEL").substr(0, unit.Text("EXTERN_MODEL").find('='))));
  add_if(unit.Negates("EXCEPTIONS"), "-fno-exceptions");
  add_if(unit.Negates("RTTI"), "-fno-rtti");
  AddMacros(unit, command);
  return command;
}

std::string PreludeFor(const Unit& unit) {
  std::string prelude;
  for (const std::string& value : unit.List("UNDEFINE")) {
    std::string_view name = TrimBlanks(value);
    if (!name.empty()) prelude += "#undef " + TakeMacroName(name) + '\n';
  }
  if (unit.Has("MAIN.POSIX_EXIT")) {
    prelude += Cat("__attribute__((__weak__)) int ", objects::kPosixMainMark, " = 1;\n");
  }
  if (unit.Has("IEEE_MODE.UNDERFLOW_TO_ZERO")) {
    // Bit 15 of MXCSR flushes results to zero.
    prelude +=
        "__attribute__((__constructor__)) static void __decc_underflow_to_zero(void) {"
        " __builtin_ia32_ldmxcsr(__builtin_ia32_stmxcsr() | 0x8000); }\n";
  }
  return prelude;
}

}  // namespace starlet::cc
