#include "verbs/link/symbols.h"

#include <dlfcn.h>
#include <gnu/lib-names.h>

#include "base/ascii.h"
#include "modules/library.h"
#include "sources/files.h"

namespace starlet::link {

using modules::Names;
using objects::Symbol;

std::string VmsName(Name name) {
  // The dialect makes a variable of each globalvalue.
  if (TakePrefix(name.spelling, "globalvalue$")) return Upcase(name.spelling);
  return name.names == Names::kUppercase ? Upcase(name.spelling) : std::string(name.spelling);
}

// The 64-bit libraries stand for the 32-bit ones too. libm leads to libc.
SystemNames::SystemNames() : c_library_(dlopen(LIBM_SO, RTLD_LAZY)) {
  const std::string archive =
      sources::Installation::OfThisProgram().libraries(/*m32=*/false) + "/libstarlet_crtl.a";
  if (const auto library = modules::Library::Decode(sources::ReadFile(archive))) {
    for (const auto& [key, module] : library->modules()) {
      run_time_.insert(module.symbols.begin(), module.symbols.end());
    }
  }
}

bool SystemNames::Has(const std::string& spelling) const {
  const bool is_vms_name = spelling.find('$') != std::string::npos;
  return run_time_.contains(spelling) ||
         dlsym(is_vms_name ? RTLD_DEFAULT : c_library_, spelling.c_str()) != nullptr;
}

std::optional<std::string> SystemNames::Respell(Name name) const {
  if (Has(std::string(name.spelling))) return std::nullopt;
  const std::string lower = Downcase(name.spelling);
  const bool is_vms_name = lower.find('$') != std::string::npos;
  if (name.names != Names::kUppercase && !is_vms_name) return std::nullopt;
  if (Has(lower)) return lower;
  std::string_view unprefixed = lower;
  if (!TakePrefix(unprefixed, "decc$")) return std::nullopt;
  for (const std::string& spelling :
       {"__decc_" + std::string(unprefixed), std::string(unprefixed)}) {
    if (Has(spelling)) return spelling;
  }
  return std::nullopt;
}

bool SymbolTable::Satisfies(Name definition, Name reference) const {
  if (definition.spelling == reference.spelling) return true;
  const bool either_is_unstated =
      definition.names == Names::kUnstated || reference.names == Names::kUnstated;
  return EqualsCaseBlind(definition.spelling, reference.spelling) &&
         (either_is_unstated || VmsName(definition) == VmsName(reference)) &&
         (reference.spelling.find('$') != std::string_view::npos ||
          !system_.Has(std::string(reference.spelling)));
}

const SymbolTable::Entry* SymbolTable::Find(Name name) const {
  const Entry* found = nullptr;
  for (auto [at, end] = definitions_.equal_range(Upcase(name.spelling)); at != end; ++at) {
    if (at->second.symbol->name == name.spelling) return &at->second;
    if (found == nullptr && Satisfies(at->second.name(), name)) found = &at->second;
  }
  return found;
}

// A module's own names are all different, whatever their case.
const SymbolTable::Entry* SymbolTable::EarlierDefinition(const Entry& entry) const {
  const Name name = entry.name();
  const Entry* found = nullptr;
  for (auto [at, end] = definitions_.equal_range(Upcase(name.spelling)); at != end; ++at) {
    const Name other = at->second.name();
    if (other.spelling == name.spelling) return &at->second;
    if (found == nullptr && at->second.module != entry.module && VmsName(other) == VmsName(name) &&
        !entry.module->object.is_shareable && Satisfies(other, name) && Satisfies(name, other)) {
      found = &at->second;
    }
  }
  return found;
}

std::vector<std::string> SymbolTable::Add(Module added) {
  Module& module = modules_.emplace_back(std::move(added));
  std::set<std::string> repeated;
  for (const Symbol& symbol : module.object.symbols) {
    const Entry entry{&module, &symbol};
    if (!symbol.is_defined()) {
      if (!module.object.is_shareable) references_.push_back(entry);
      continue;
    }
    const Entry* earlier = EarlierDefinition(entry);
    if (earlier == nullptr) definitions_.emplace(Upcase(symbol.name), entry);
    if (module.object.is_shareable) continue;
    const std::string& spelling = earlier != nullptr ? earlier->symbol->name : symbol.name;
    if (spelling != symbol.name) module.respellings[symbol.name] = spelling;
    if (symbol.kind == Symbol::kDefinition &&
        initializers_.try_emplace(spelling, &module).first->second != &module) {
      repeated.insert(VmsName(entry.name()));
    }
  }
  return {repeated.begin(), repeated.end()};
}

const SymbolTable::Entry* SymbolTable::EntryPoint() const {
  if (const Entry* main = Find({"main", Names::kUnstated})) return main;
  for (const Module& module : modules_) {
    const Entry* first = Find({module.object.note.first_function, module.object.note.names});
    if (first != nullptr) return first;
  }
  return nullptr;
}

void SymbolTable::RespellReferences() {
  for (const Entry& reference : references_) {
    const Entry* definition = Find(reference.name());
    const std::optional<std::string> spelling =
        definition != nullptr ? definition->symbol->name : system_.Respell(reference.name());
    if (spelling && *spelling != reference.symbol->name) {
      reference.module->respellings[reference.symbol->name] = *spelling;
    }
  }
}

}  // namespace starlet::link
