#include "mms/description.h"

#include "base/ascii.h"

namespace starlet::mms {
namespace {

std::string WithType(const std::string& spec, std::string_view type) {
  const FileParts parts(spec);
  return parts.type.empty() ? parts.place + parts.name + std::string(type) + parts.version : spec;
}

std::string_view TypeOfModulesIn(const std::string& library) {
  const std::string type = Upcase(FileParts(library).type);
  return type == ".HLB" ? ".HLP" : type == ".TLB" ? ".TXT" : type == ".MLB" ? ".MAR" : ".OBJ";
}

}  // namespace

std::string Object::key() const {
  const std::string upper = Upcase(shown());
  std::string_view rest = upper;
  TakePrefix(rest, "SYS$DISK:");
  TakePrefix(rest, "[]");
  if (rest.ends_with('.')) rest.remove_suffix(1);
  return std::string(rest);
}

std::vector<Object> ReadObjects(std::string_view list) {
  std::vector<Object> objects;
  for (const std::string& word : Split(list, " \t,")) {
    const std::size_t open = word.find('(');
    if (open == word.npos) {
      objects.push_back({word});
      continue;
    }
    if (!word.ends_with(')') || (open == 0 && objects.empty())) {
      throw Error{"BADMODULE", "a library's modules are written LIBRARY(MODULE=FILE,...): " + word};
    }
    // A blank may stand between a library and its modules.
    const std::string library =
        WithType(open > 0 ? word.substr(0, open) : objects.back().spec, ".OLB");
    if (open == 0) objects.pop_back();
    std::string modules = word.substr(open + 1, word.size() - open - 2);
    for (std::size_t at = 0; (at = modules.find('=', at)) != modules.npos; ++at) {
      while (at + 1 < modules.size() && IsBlank(modules[at + 1])) modules.erase(at + 1, 1);
      while (at > 0 && IsBlank(modules[at - 1])) modules.erase(--at, 1);
    }
    for (const std::string& one : Split(modules, " \t,")) {
      const std::size_t equals = one.find('=');
      const std::string file = WithType(one.substr(equals + 1), TypeOfModulesIn(library));
      objects.push_back(
          {library, equals == one.npos ? FileParts(file).name : one.substr(0, equals), file});
      if (!objects.back().is_module()) throw Error{"BADMODULE", "a module has no name in " + word};
    }
  }
  return objects;
}

// With no blank after it, an at-sign starts a procedure.
void TakePrefixes(Action& action) {
  for (std::string_view rest = TrimBlanks(action.text);;) {
    action.text = std::string(rest);
    rest = action.text;
    const std::string_view marks =
        TakeWhile(rest, [](char c) { return c == '@' || c == '-' || c == '<' || c == '>'; });
    const bool has_rule = TakePrefix(rest, "?");
    const std::string_view rule = TakeWhile(rest, [&](char c) { return has_rule && !IsBlank(c); });
    if ((marks.empty() && !has_rule) || (!rest.empty() && !IsBlank(rest[0]))) return;
    const auto has = [&](char mark) { return marks.find(mark) != marks.npos; };
    action.silent |= has('@');
    action.ignores_errors |= has('-');
    if (has('<')) action.stage = Action::Stage::kSetUp;
    if (has('>')) action.stage = Action::Stage::kTearDown;
    if (has_rule) action.severity_rule = Upcase(rule);
    TakeWhile(rest, IsBlank);
  }
}

}  // namespace starlet::mms
