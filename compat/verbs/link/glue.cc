#include "verbs/link/glue.h"

#include "base/ascii.h"
#include "dialect/text.h"
#include "modules/shareable.h"

namespace starlet::link {

using dialect::Cat;
using dialect::Quoted;

std::string DefineSymbol(const std::string& name, std::uint64_t value) {
  const auto longword = static_cast<std::uint32_t>(value);
  const std::string global_value = "globalvalue$" + Downcase(name);
  return Cat(
      "__asm__(", Quoted(Cat(".globl \"", name, "\"\n.set \"", name, "\", ", value)), ");\n",
      "__asm__(",
      Quoted(Cat(".ifndef ", global_value, "\n.pushsection .rodata\n.balign 4\n.weak ",
                 global_value, "\n", global_value, ": .long ", longword, "\n.popsection\n.endif")),
      ");\n");
}

std::string PosixMain(const std::string& entry) {
  return Cat("int start(int, char**, char**) __asm__(", Quoted(entry), ");\n",
             "void __decc_posix_exit(int);\n"
             "int main(int argc, char** argv, char** envp) {\n"
             "  __decc_posix_exit(start(argc, argv, envp));\n"
             "}\n");
}

std::string DefineMatch(const ImageMatch& match) {
  return Cat("__attribute__((section(", Quoted(modules::kMatchSection), "))) const char ",
             modules::kMatchSymbol, "[] = \"1 ", match.keyword, " ", match.major, " ", match.minor,
             "\";\n");
}

Imports ImportsOf(const SymbolTable& table) {
  Imports imports;
  for (const SymbolTable::Entry& reference : table.references()) {
    const SymbolTable::Entry* definition = table.Find(reference.name());
    if (definition != nullptr && !definition->module->object.image_match.empty() &&
        !table.IsInitialized(definition->symbol->name)) {
      imports[definition->module].insert(definition->symbol->name);
    }
  }
  return imports;
}

std::string Activate(const Imports& imports) {
  if (imports.empty()) return "";
  std::map<std::string, std::string> calls;  // In an order that is the same for every link.
  for (const auto& [image, symbols] : imports) {
    std::string& call = calls[image->name];
    call = "  { static const char* const symbols[] = {";
    for (const std::string& symbol : symbols) call += Quoted(symbol) + ", ";
    call += Cat("0};\n    starlet$activate_image(", Quoted(image->name), ", ",
                Quoted(image->object.image_match), ", symbols); }\n");
  }
  std::string text =
      "void starlet$activate_image(const char*, const char*, const char* const*);\n"
      "__attribute__((constructor(101))) static void activate_images(void) {\n";
  for (const auto& [name, call] : calls) text += call;
  return text + "}\n";
}

std::string Alias(const std::string& name, const std::string& target) {
  return Cat(Quoted(name), " = ", Quoted(target), ";\n");
}

Exports ExportsOf(const SymbolTable& table, const std::vector<VectorEntry>& vector) {
  // The program and its images share one copy of the C run time.
  constexpr std::string_view kRunTime = "__decc_*; decc$*;\n";
  Exports exports;
  std::string names;
  std::string data;
  std::set<std::string> aliases;
  const auto add = [&](const SymbolTable::Entry& entry, const std::string& universal,
                       bool is_own_name) {
    const std::string& spelling = entry.symbol->name;
    if (is_own_name) names += Quoted(spelling) + ";\n";
    if (is_own_name && !entry.symbol->is_function) data += Quoted(spelling) + ";\n";
    if (universal == spelling || !aliases.insert(universal).second) return;
    exports.aliases += Alias(universal, spelling);
    names += Quoted(universal) + ";\n";
  };
  for (const VectorEntry& entry : vector) {
    const std::string global_value = "globalvalue$" + Downcase(entry.internal);
    const SymbolTable::Entry* symbol = table.Find(InternalName(entry));
    const SymbolTable::Entry* value = table.Find({global_value, modules::Names::kAsIs});
    if (symbol != nullptr) add(*symbol, entry.universal, entry.universal == entry.internal);
    if (value != nullptr) add(*value, "globalvalue$" + Downcase(entry.universal), true);
    if (entry.internal == "*") {
      for (const auto& [key, each] : table.definitions()) {
        if (!each.module->object.is_shareable && !key.starts_with("GLOBALVALUE$"))
          add(each, VmsName(each.name()), true);
      }
    } else if (symbol == nullptr && value == nullptr) {
      exports.undefined.push_back(entry.internal);
    }
  }
  exports.version_script =
      Cat("{ global: ", Quoted(modules::kMatchSymbol), "; ", kRunTime, names, "local: *; };\n");
  exports.dynamic_list = Cat("{ ", kRunTime, data, "};\n");
  return exports;
}

}  // namespace starlet::link
