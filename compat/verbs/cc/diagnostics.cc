#include "verbs/cc/diagnostics.h"

#include <algorithm>
#include <optional>

#include "base/ascii.h"
#include "dialect/text.h"

namespace starlet::cc {
namespace {

using verbs::Severity;

// DEC C's name for a message, by a phrase in gcc's or clang's. The first that fits decides.
constexpr std::pair<std::string_view, std::string_view> kIdents[] = {
    {"[-Wimplicit-function-declaration]", "IMPLICITFUNC"},
    {"[-Wincompatible-pointer-types]", "PTRMISMATCH"},
    {"[-Wincompatible-function-pointer-types]", "PTRMISMATCH"},
    {"[-Wpointer-sign]", "PTRMISMATCH1"},
    {"[-Wint-conversion]", "CVTDIFTYPES"},
    {"discard", "NOTCONSTQUAL"},
    {"[-Wreturn-type]", "MISSINGRETURN"},
    {"[-Woverflow]", "INTCONSTTRUNC"},
    {"#error", "ERRORMESSAGE"},
    {"No such file or directory", "NOINCLFILEF"},
    {"file not found", "NOINCLFILEF"},
    {"undeclared", "UNDECLARED"},
    {"redefined", "MACROREDEF"},
    {"conflicting types", "NOTCOMPAT"},
    {"has no member", "NEEDMEMBER"},
    {"too few arguments", "TOOFEWARGS"},
    {"too many arguments", "TOOMANYARGS"},
    {"expected ';'", "NOSEMI"},
    {"expected expression", "BADEXPR"}};

bool Contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

// "FILE:LINE:COLUMN: KIND: text", in which the numbers may be missing.
std::optional<Diagnostic> Parse(std::string_view line) {
  constexpr std::pair<std::string_view, Severity> kKinds[] = {
      {": fatal error: ", Severity::kFatal},
      {": error: ", Severity::kError},
      {": Error: ", Severity::kError},
      {": warning: ", Severity::kInformation},
      {": note: ", Severity::kSuccess}};
  const auto* kind = std::min_element(
      std::begin(kKinds), std::end(kKinds),
      [&](const auto& a, const auto& b) { return line.find(a.first) < line.find(b.first); });
  const std::size_t at = line.find(kind->first);
  if (at == std::string_view::npos) return std::nullopt;
  Diagnostic diagnostic{kind->second,
                        kind->second >= Severity::kError ? "HOSTERROR" : "HOSTWARNING",
                        std::string(line.substr(at + kind->first.size()))};
  std::string_view place = line.substr(0, at);
  for (std::size_t colon; (colon = place.rfind(':')) != std::string_view::npos;
       place = place.substr(0, colon)) {
    const auto number = ParseUnsigned(place.substr(colon + 1));
    if (!number) break;
    diagnostic.line = static_cast<unsigned>(*number);
    diagnostic.file = place.substr(0, colon);
  }
  const auto* named = std::find_if(std::begin(kIdents), std::end(kIdents), [&](const auto& row) {
    return Contains(diagnostic.text, row.first);
  });
  if (named != std::end(kIdents)) diagnostic.ident = named->second;
  return diagnostic;
}

// Whether a mismatch of types is between C's own, and so owes nothing to the host's headers.
bool IsBetweenPlainTypes(std::string_view text) {
  int types = 0;
  for (bool quoted = false; !text.empty(); quoted = !quoted, TakePrefix(text, "'")) {
    std::string_view part = TakeWhile(text, [](char c) { return c != '\''; });
    if (!quoted) continue;
    ++types;
    while (!part.empty()) {
      const std::string_view word = TakeWhile(part, [](char c) { return c != ' ' && c != '*'; });
      if (!dialect::IsOneOf(word, {"", "char", "short", "int", "float", "double", "const"}))
        return false;
      TakeWhile(part, [](char c) { return c == ' ' || c == '*'; });
    }
  }
  return types == 2;
}

// Returns whether it is still to be shown.
bool ObeyQualifier(Diagnostic& diagnostic, const Unit& unit) {
  if (diagnostic.severity >= Severity::kError) return true;
  const auto names = [&](const std::string& keyword, bool by_all) {
    const std::vector<std::string> idents = unit.List("WARNINGS." + keyword);
    return std::count(idents.begin(), idents.end(), diagnostic.ident) > 0 ||
           (by_all && std::count(idents.begin(), idents.end(), "ALL") > 0);
  };
  if (unit.Negates("WARNINGS") || (names("DISABLE", true) && !names("ENABLE", false))) return false;
  const bool is_decs = diagnostic.severity == Severity::kWarning;
  if (names("INFORMATIONALS", true)) diagnostic.severity = Severity::kInformation;
  if (names("WARNINGS", is_decs)) diagnostic.severity = Severity::kWarning;
  if (names("ERRORS", is_decs)) diagnostic.severity = Severity::kError;
  if (names("FATALS", is_decs)) diagnostic.severity = Severity::kFatal;
  return !unit.Negates(diagnostic.severity == Severity::kWarning ? "WARNINGS.WARNINGS"
                                                                 : "WARNINGS.INFORMATIONALS") ||
         diagnostic.severity >= Severity::kError;
}

}  // namespace

std::vector<std::string> DiagnosticOptions() {
  return {"-fdiagnostics-color=never", "-fmessage-length=0"};
}

std::vector<Diagnostic> DiagnosticsIn(std::string_view host_messages, const Unit& unit) {
  // A function that the host's headers do not declare where DEC C's do would seem to return an int.
  const bool types_are_sure = !unit.IsOldDialect() && !unit.is_cxx() &&
                              !Contains(host_messages, "[-Wimplicit-function-declaration]");
  std::vector<Diagnostic> diagnostics;
  for (; !host_messages.empty(); TakePrefix(host_messages, "\n")) {
    const std::string_view line = TakeWhile(host_messages, [](char c) { return c != '\n'; });
    std::optional<Diagnostic> diagnostic = line.starts_with(' ') ? std::nullopt : Parse(line);
    if (!diagnostic || diagnostic->severity == Severity::kSuccess) continue;
    if (diagnostic->severity == Severity::kInformation && types_are_sure &&
        dialect::IsOneOf(diagnostic->ident, {"PTRMISMATCH", "CVTDIFTYPES"}) &&
        !Contains(diagnostic->text, "passing") && IsBetweenPlainTypes(diagnostic->text)) {
      diagnostic->severity = Severity::kWarning;
    }
    if (ObeyQualifier(*diagnostic, unit)) diagnostics.push_back(*std::move(diagnostic));
  }
  return diagnostics;
}

}  // namespace starlet::cc
