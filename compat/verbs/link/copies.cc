#include "verbs/link/copies.h"

#include <algorithm>
#include <vector>

#include "base/ascii.h"
#include "dialect/text.h"

namespace starlet::link {

std::string Copies::Of(const Module& module, const std::set<std::string>& weak) {
  if (module.object.is_shareable) return module.path;
  std::string path = host_.Written("module", module.object.m32 == m32_
                                                 ? module.bytes
                                                 : objects::Recompile(module.object.note, m32_));
  names_[path] = module.name;
  Respell(path, module.respellings);
  std::string list;
  for (const std::string& name : weak) list += name + '\n';
  if (!list.empty())
    host_.RunTool("objcopy", {"--weaken-symbols=" + host_.Written("names", list), path});
  return path;
}

// objcopy will give no two symbols the same name in one run.
void Copies::Respell(const std::string& path,
                     const std::map<std::string, std::string>& respellings) {
  std::vector<std::string> runs;
  std::map<std::string_view, std::size_t> times_given;
  for (const auto& [from, to] : respellings) {
    const std::size_t run = times_given[to]++;
    runs.resize(std::max(runs.size(), run + 1));
    runs[run] += dialect::Cat(from, " ", to, "\n");
  }
  for (const std::string& list : runs) {
    host_.RunTool("objcopy", {"--redefine-syms=" + host_.Written("names", list), path});
  }
}

std::string Copies::Tidied(std::string_view text) const {
  const auto is_divider = [](char c) {
    return IsControl(c) || c == ' ' || c == ':' || c == '(' || c == ')';
  };
  std::string tidied;
  while (!text.empty()) {
    const std::string word(TakeWhile(text, [&](char c) { return !is_divider(c); }));
    const auto name = names_.find(word);
    tidied += name == names_.end() ? word : name->second;
    tidied += TakeWhile(text, is_divider);
  }
  return tidied;
}

}  // namespace starlet::link
