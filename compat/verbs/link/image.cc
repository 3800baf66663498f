#include "verbs/link/image.h"

#include <algorithm>
#include <cstdlib>
#include <map>
#include <set>

#include "base/ascii.h"
#include "base/time.h"
#include "dialect/text.h"
#include "driver/build.h"
#include "sources/files.h"
#include "sources/system_symbols.h"
#include "verbs/link/copies.h"
#include "verbs/link/glue.h"

namespace starlet::link {
namespace {

using dialect::Cat;
using driver::Words;
using driver::operator+=;  // NOLINT(misc-unused-using-decls): it is used
using verbs::Refusal;
using verbs::Severity;

// Modules of generated C suit either size, and so do not decide it.
bool Is32Bit(SymbolTable& table) {
  const Module* first = nullptr;
  for (const Module& module : table.modules()) {
    if (!module.object.note.source.empty()) continue;
    if (first == nullptr) first = &module;
    if (module.object.m32 == first->object.m32) continue;
    const auto describe = [](const Module& one) {
      return Cat("\n        ", one.object.m32 ? "32" : "64", " bits in module ", one.name, " file ",
                 one.file);
    };
    throw Refusal{"MIXEDSIZE", "all modules must be compiled with the same /POINTER_SIZE" +
                                   describe(*first) + describe(module)};
  }
  if (first != nullptr) return first->object.m32;
  return sources::IsFile(sources::Installation::OfThisProgram().libraries(true) + "/libstarlet.so");
}

// As GNU's linkers and LLVM's name them.
std::set<std::string> UndefinedIn(std::string_view messages) {
  std::set<std::string> names;
  for (const std::string_view mark : {"undefined reference to ", "undefined symbol: "}) {
    for (std::size_t at = 0; (at = messages.find(mark, at)) != std::string_view::npos;) {
      std::string_view rest = messages.substr(at += mark.size());
      TakeWhile(rest, [](char c) { return c == '`' || c == '\''; });
      names.emplace(TakeWhile(rest, [](char c) { return c != '\'' && c != '\n'; }));
    }
  }
  return names;
}

// Without GSMATCH, a program runs only with the very image that it was linked against.
ImageMatch MatchOfThisLink() {
  const auto now = static_cast<std::uint64_t>(UnixNow().count());
  return {"EQUAL", static_cast<std::uint32_t>(now >> 32), static_cast<std::uint32_t>(now)};
}

class Linker {
 public:
  Linker(SymbolTable& table, const Options& options, const ImageRequest& request,
         verbs::Messages& messages)
      : table_(table), options_(options), request_(request), messages_(messages) {}

  Image Run() {
    table_.RespellReferences();
    imports_ = ImportsOf(table_);
    ChooseOptions();
    // Each failure may show what to add.
    while (!TryLinking()) {
      const std::string complaints = host_.TakeMessages();
      if (!Supply(UndefinedIn(complaints))) {
        throw Refusal{"HOSTFAIL", "the host's linker has failed\n" + copies_.Tidied(complaints)};
      }
    }
    ReportUndefined();

    Image image{sources::ReadFile(output_), request_.wants_map ? Map() : ""};
    Words sonames;
    Words symbols;
    for (const Module& module : table_.modules()) {
      if (!module.object.image_match.empty()) sonames.push_back(module.path);
    }
    for (const auto& [module, names] : imports_)
      symbols.insert(symbols.end(), names.begin(), names.end());
    if (!sonames.empty()) objects::Detach(image.bytes, sonames, symbols);
    return image;
  }

 private:
  void TellLinker(const Words& words) {
    for (const std::string& word : words) linker_options_ += {"-Xlinker", word};
  }

  void ChooseOptions() {
    TellLinker({"--allow-multiple-definition", "--no-demangle", "-z", "noexecstack"});
    if (!request_.keeps_traceback) TellLinker({"--strip-debug", "--defsym=starlet$no_traceback=1"});
    if (request_.wants_map) TellLinker({"-Map", map_});
    // Activation fills in addresses after Linux would have protected them.
    if (!imports_.empty()) TellLinker({"-z", "norelro"});
    glue_ = Activate(imports_);
    if (!options_.identification.empty()) {
      glue_ += "#ident " + dialect::Quoted(options_.name + ' ' + options_.identification) + '\n';
    }
    if (request_.is_shareable) return ChooseExports();

    TellLinker({"--export-dynamic-symbol=__decc_*", "--export-dynamic-symbol=decc$*"});
    const SymbolTable::Entry* entry = table_.EntryPoint();
    if (entry == nullptr) {
      messages_.Say(Severity::kWarning, "USRTFR", "the image has no user transfer address");
      glue_ += Cat("int main(void) { return ", SS$_NOSUCHOBJ, "; }\n");
    } else if (entry->module->object.KindOf(objects::kPosixMainMark) == objects::Symbol::kWeak) {
      std::string name = entry->symbol->name;
      if (name == "main") name = entry->module->respellings["main"] = "__decc_posix_main";
      glue_ += PosixMain(name);
    } else if (entry->symbol->name != "main") {
      linker_options_.push_back(host_.Written("entry.ld", Alias("main", entry->symbol->name)));
    }
  }

  void ChooseExports() {
    const Exports exports = ExportsOf(table_, options_.symbol_vector);
    for (const std::string& name : exports.undefined) users_[name].insert("the symbol vector");
    glue_ += DefineMatch(options_.match.value_or(MatchOfThisLink()));
    linker_options_ +=
        {"-shared", host_.Written("aliases.ld", "/* Aliases */\n" + exports.aliases)};
    TellLinker({"-z", "defs", "--version-script", host_.Written("exports", exports.version_script),
                "--dynamic-list", host_.Written("data", exports.dynamic_list)});
  }

  // Also notes that the module uses them.
  std::set<std::string> UndefinedSymbolsOf(const Module& module) {
    std::set<std::string> names;
    for (const objects::Symbol& symbol : module.object.symbols) {
      const auto respelled = module.respellings.find(symbol.name);
      const std::string& name =
          respelled == module.respellings.end() ? symbol.name : respelled->second;
      if (!undefined_.contains(name)) continue;
      names.insert(name);
      users_[VmsName({name, module.object.note.names})].insert(
          Cat("module ", module.name, " file ", module.file));
    }
    return names;
  }

  bool TryLinking() {
    driver::Command command{
        .goal = request_.is_shareable ? driver::Goal::kLinkLibrary : driver::Goal::kLinkProgram,
        .m32 = m32_,
        .options = {m32_ ? "-m32" : "-m64"},
        .output = output_};
    const auto add = [&](const std::string& path) {
      command.inputs.push_back({path, driver::Input::kOther, "none", 1});
    };
    if (!glue_.empty())
      add(host_.Written("glue", objects::Recompile({.name = "LINK", .source = glue_}, m32_)));
    bool has_cxx = false;
    for (const Module& module : table_.modules()) {
      add(copies_.Of(module, UndefinedSymbolsOf(module)));
      has_cxx |= module.object.note.is_cxx;
    }
    command.options += linker_options_;
    if (has_cxx) command.options += {"-lstdc++"};
    try {
      std::string no_source;
      driver::Build(command, host_, no_source);
      return true;
    } catch (const driver::CompilerFailed&) {
      return false;
    }
  }

  // Returns whether there is anything new to try.
  bool Supply(const std::set<std::string>& names) {
    const std::size_t before = undefined_.size() + supplied_.size();
    if (names.contains("initscr") && !supplied_.contains("initscr") &&
        host_.Ask({m32_ ? "-m32" : "-m64", "-print-file-name=libncurses.so"}).starts_with('/')) {
      supplied_.insert("initscr");
      linker_options_.emplace_back("-lncurses");
      return true;
    }
    const sources::Symbols system =
        names.empty() ? sources::Symbols() : sources::ReadSystemSymbols();
    for (const std::string& name : names) {
      // VMS's linker has the values of the system's symbols, such as SS$_NORMAL.
      const auto known = system.find(Upcase(name));
      const bool is_number =
          known != system.end() && name.find('$') != std::string::npos && IsDigit(known->second[0]);
      if (!is_number) {
        undefined_.insert(name);
      } else if (supplied_.insert(name).second) {
        glue_ += DefineSymbol(name, std::strtoull(known->second.c_str(), nullptr, 0));
      }
    }
    return undefined_.size() + supplied_.size() > before;
  }

  void ReportUndefined() {
    if (users_.empty()) return;
    messages_.Say(Severity::kWarning, "NUDFSYMS",
                  Cat(users_.size(), " undefined symbol", users_.size() == 1 ? ":" : "s:"));
    for (const auto& [name, users] : users_) {
      if (request_.tells_information)
        messages_.Say(Severity::kInformation, "UDFSYM", "        " + name);
    }
    for (const auto& [name, users] : users_) {
      for (const std::string& user : users) {
        messages_.Say(Severity::kWarning, "USEUNDEF",
                      Cat("undefined symbol ", name, " referenced\n        in ", user));
      }
    }
  }

  std::string Map() {
    std::string map = "Object Module Synopsis\n\n";
    const auto column = [](std::string text, std::size_t width) {
      text.resize(std::max(text.size() + 1, width), ' ');
      return text;
    };
    for (const Module& module : table_.modules()) {
      map += column(module.name, 32) + column(module.object.note.ident, 16) + module.file + '\n';
    }
    map += Cat("\nImage name: ", options_.name, "\nImage identification: ", options_.identification,
               "\n");
    for (const auto& [name, users] : users_) map += "Undefined symbol: " + name + '\n';
    return map + copies_.Tidied(sources::ReadFile(map_));
  }

  SymbolTable& table_;
  const Options& options_;
  const ImageRequest& request_;
  verbs::Messages& messages_;
  const bool m32_ = Is32Bit(table_);
  driver::Host host_{driver::Host::Messages::kKept};
  const std::string output_ = host_.Scratch("image");
  const std::string map_ = host_.Scratch("map");
  Copies copies_{host_, m32_};
  Imports imports_;
  std::string glue_;
  Words linker_options_;
  std::set<std::string> supplied_;
  std::set<std::string> undefined_;
  std::map<std::string, std::set<std::string>> users_;  // Of each undefined symbol.
};

}  // namespace

Image MakeImage(SymbolTable& table, const Options& options, const ImageRequest& request,
                verbs::Messages& messages) {
  return Linker(table, options, request, messages).Run();
}

}  // namespace starlet::link
