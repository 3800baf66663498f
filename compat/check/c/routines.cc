#include "check/c/routines.h"

#include <dlfcn.h>
#include <gnu/lib-names.h>

#include <algorithm>
#include <functional>
#include <iterator>

#include "base/ascii.h"
#include "dialect/rewriter.h"
#include "dialect/text.h"
#include "services/routine_table.h"
#include "sources/files.h"

namespace starlet::check {
namespace {

bool IsVmsStyle(std::string_view name) { return name.find('$') != std::string_view::npos; }

// The mathematical library's handle reaches the C library too.
bool IsInCLibrary(const std::string& name) {
  static void* const library = dlopen(LIBM_SO, RTLD_LAZY);
  return name.starts_with('_') || dlsym(library, name.c_str()) != nullptr ||
         dialect::IsOneOf(name, {"alloca", "atexit", "delete", "fgetname", "getname", "isapipe"});
}

}  // namespace

void Routines::Add(const Module& module) {
  const dialect::Tokens& tokens = module.tokens();
  std::set<std::string_view> in_headers;
  for (const dialect::Declaration& each : module.outline().declarations) {
    const dialect::Token& name = tokens[each.name];
    if (each.scope != dialect::Scope::kFile) continue;
    if (name.system) in_headers.insert(name.text);
    if (!name.system && each.has_body()) defined_.insert(Downcase(name.text));
  }
  for (const dialect::Use& use : module.outline().uses) {
    const dialect::Token& token = tokens[use.token];
    const dialect::Declaration* declaration = use.declaration;
    const bool is_function =
        declaration != nullptr
            ? declaration->is_function() && declaration->scope != dialect::Scope::kParameter
            : tokens[use.token + 1] == "(" || IsVmsStyle(token.text);
    if (token.system || !is_function) continue;

    const std::string name =
        IsVmsStyle(token.text) ? dialect::RoutineName(token.text) : std::string(token.text);
    std::string_view unprefixed = name;
    TakePrefix(unprefixed, "decc$");
    const auto* const routine = std::ranges::find(kRoutines, name, &Routine::name);
    if (routine != std::end(kRoutines) && routine->is_partial()) {
      provided_.insert(module.At(token, Verdict::kPartial, Subject::kRoutine, name, routine->note));
    } else if (routine != std::end(kRoutines) || in_headers.contains(name) ||
               name == "lib$initialize" || IsInCLibrary(std::string(unprefixed))) {
      if (IsVmsStyle(name))
        provided_.insert(module.At(token, Verdict::kSupported, Subject::kRoutine, name));
    } else if ((declaration != nullptr || tokens[use.token + 1] == "(") &&
               (IsVmsStyle(name) || !module.lacks_a_header())) {
      wanted_.insert(
          module.At(token, Verdict::kMissing, Subject::kRoutine, name,
                    "neither Starlet nor the program defines it; write it, and link it in"));
    }
  }
}

void Routines::AddWordsOf(const std::string& path) {
  const std::string text = Downcase(sources::ReadFile(path));
  const auto is_in_name = [](char c) { return IsLetter(c) || IsDigit(c) || c == '_' || c == '$'; };
  for (std::string_view rest = text; !rest.empty();) {
    TakeWhile(rest, std::not_fn(is_in_name));
    const std::string_view word = TakeWhile(rest, is_in_name);
    // Such a module calls the system's routines too.
    if (word.find('$') != 3) defined_.emplace(word);
  }
}

Findings Routines::Judge(bool is_whole) const {
  Findings findings;
  for (const Findings* some : {&provided_, &wanted_}) {
    std::ranges::copy_if(*some, std::inserter(findings, findings.end()), [&](const Finding& each) {
      return !defined_.contains(Downcase(each.name)) && (is_whole || IsVmsStyle(each.name));
    });
  }
  return findings;
}

}  // namespace starlet::check
