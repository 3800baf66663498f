#include "mms/macros.h"

#include <gsl/util>
#include <utility>

#include "base/ascii.h"
#include "mms/error.h"
#include "mms/functions.h"
#include "mms/words.h"

namespace starlet::mms {
namespace {

constexpr int kDeepestMacro = 100;
constexpr std::size_t kMostWork = 64 << 20;  // Characters handled in one expansion

// Those that describe the target being updated, and the one character that stands for each.
constexpr std::pair<std::string_view, char> kSpecialMacros[] = {
    {"MMS$TARGET", '@'},           {"MMS$TARGET_SPEC", '>'},
    {"MMS$TARGET_NAME", '*'},      {"MMS$SOURCE", '<'},
    {"MMS$SOURCE_LIST", '+'},      {"MMS$CHANGED_LIST", '?'},
    {"MMS$LIB_ELEMENT", '%'},      {"MMS$TARGET_FNAME", 0},
    {"MMS$TARGET_MODULE", 0},      {"MMS$MODULE", 0},
    {"MMS$SOURCE_NAME", 0},        {"MMS$SOURCE_FNAME", 0},
    {"MMS$SOURCE_LIST_SPACES", 0}, {"MMS$CHANGED_LIST_SPACES", 0}};

std::string_view SpecialMacroFor(char abbreviation) {
  for (const auto& [name, letter] : kSpecialMacros) {
    if (letter != 0 && letter == abbreviation) return name;
  }
  return {};
}

// $(NAME:.OLD=.NEW) changes file types, and $(NAME::OLD=NEW) any text.
std::string Edited(const std::string& value, std::string_view rule) {
  const bool anywhere = TakePrefix(rule, ":");
  std::string from;
  for (; !rule.empty() && rule.front() != '='; rule.remove_prefix(1)) {
    if (rule.size() > 1) TakePrefix(rule, "\\");
    from += ToUpper(rule.front());
  }
  if (!TakePrefix(rule, "=")) throw Error{"BADSUBST", "a substitution has the form OLD=NEW"};
  if (!anywhere) from = TrimBlanks(from);
  const std::string upper = Upcase(value);
  std::string edited;
  std::size_t done = 0;
  for (std::size_t at = 0; !from.empty() && (at = upper.find(from, at)) != upper.npos;) {
    const std::size_t end = at + from.size();
    if (anywhere || end == value.size() ||
        std::string_view(" \t,+;)").find(value[end]) != rule.npos) {
      edited.append(value, done, at - done).append(anywhere ? rule : TrimBlanks(rule));
      CheckLength(edited);
      done = end;
    }
    at = end;
  }
  return edited.append(value, done);
}

}  // namespace

void Macros::Define(std::string_view name, std::string value, Origin origin) {
  Macro& macro = macros_.try_emplace(Upcase(name), Macro{"", origin}).first->second;
  if (origin >= macro.origin) macro = {std::move(value), origin};
}

void Macros::Assign(std::string_view name, std::string_view text, Origin origin) {
  being_assigned_ = Upcase(name);
  const auto assigned = gsl::finally([&] { being_assigned_.reset(); });
  Define(name, Expand(text), origin);
}

// A symbol of DCL's that counts, in place of any macro of that name.
std::optional<std::string> Macros::SymbolBefore(const std::string& name) const {
  const auto macro = macros_.find(name);
  const bool yields =
      macro == macros_.end() || (symbols_override && macro->second.origin < Origin::kCommandLine);
  return yields ? surroundings_.Symbol(name) : std::nullopt;
}

std::optional<std::string> Macros::Find(std::string_view written) const {
  const std::string name = Upcase(written);
  // NOLINTNEXTLINE(modernize-loop-convert): clang 14 cannot compile a reverse view.
  for (auto scope = locals_.rbegin(); scope != locals_.rend(); ++scope) {
    if (const auto local = (*scope)->find(name); local != (*scope)->end()) return local->second;
  }
  if (std::optional<std::string> symbol = SymbolBefore(name)) return symbol;
  const auto macro = macros_.find(name);
  return macro != macros_.end() ? std::optional(macro->second.value) : std::nullopt;
}

std::string Macros::OriginOf(std::string_view written) const {
  const std::string name = Upcase(written);
  for (const Values* scope : locals_) {
    if (scope->contains(name)) return name.starts_with("MMS$") ? "SPECIAL" : "TEMPORARY";
  }
  if (SymbolBefore(name)) return "CLI SYMBOL";
  constexpr const char* kNames[] = {"DEFAULT", "FILE", "COMMAND LINE", "SPECIAL"};
  const auto macro = macros_.find(name);
  return macro != macros_.end() ? kNames[static_cast<int>(macro->second.origin)] : "UNDEFINED";
}

std::string Macros::Expand(std::string_view text, const Values& locals) {
  if (depth_ == 0) work_ = 0;
  locals_.push_back(&locals);
  const auto leave = gsl::finally([&] { locals_.pop_back(); });
  return Substitute(text);
}

std::string Macros::Substitute(std::string_view text) {
  if (depth_ == kDeepestMacro) throw Error{"RECURSION", "a macro invokes itself"};
  ++depth_;
  const auto leave = gsl::finally([&] { --depth_; });
  std::string result;
  for (work_ += text.size() + 64; !text.empty(); CheckLength(result)) {
    if (work_ > kMostWork) throw Error{"TOOLONG", "a line invokes too many macros"};
    result += TakeWhile(text, [](char c) { return c != '$'; });
    const char kind = text.size() > 1 ? text[1] : '\0';
    std::size_t length = std::min<std::size_t>(1, text.size());
    if (kind == '(' || kind == '{') {
      length = FindOutside(text, kind == '(' ? ")" : "}", 2) + 1;
      if (length == 0)
        throw Error{"UNCLOSED", "a macro's invocation has no end: " + std::string(text)};
      result += Invoke(text.substr(0, length), text.substr(2, length - 3));
    } else if (const std::string_view special = SpecialMacroFor(kind); !special.empty()) {
      length = 2;
      result += Find(special).value_or(std::string(text.substr(0, length)));
    } else {
      result += text.substr(0, length);
    }
    text.remove_prefix(length);
  }
  work_ += result.size();
  return result;
}

bool Macros::MustWait(const std::string& name) const {
  if (!being_assigned_ || Find(name)) return false;
  const bool comes_later =
      ParseUnsigned(name) ||
      std::ranges::any_of(kSpecialMacros, [&](auto& row) { return row.first == name; });
  return comes_later || (waits_for_macros && name != *being_assigned_);
}

// An invocation waits whole if any part of it must.
std::string Macros::Invoke(std::string_view whole, std::string_view inside) {
  const int waiting = invocations_left_waiting_;
  std::optional<std::string> value;
  if (being_assigned_ && whole[1] == '{') {
    ++invocations_left_waiting_;
  } else if (value = CallFunction(inside, *this); !value) {
    if (inside.size() == 1 && !SpecialMacroFor(inside[0]).empty())
      inside = SpecialMacroFor(inside[0]);
    const std::size_t colon = FindOutside(inside, ":");
    const std::string name = Upcase(TrimBlanks(Substitute(inside.substr(0, colon))));
    if (invocations_left_waiting_ != waiting || MustWait(name)) {
      ++invocations_left_waiting_;
    } else if (value = Substitute(Find(name).value_or("")); colon == inside.npos) {
      return *value;
    } else {
      value = Edited(*value, Substitute(inside.substr(colon + 1)));
    }
  }
  return invocations_left_waiting_ == waiting ? *value : std::string(whole);
}

}  // namespace starlet::mms
