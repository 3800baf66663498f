// LIBRARY: makes, changes and lists libraries of object, text and help modules.
#include <map>
#include <optional>

#include "cld/utility/utility.h"
#include "dialect/text.h"
#include "objects/object_file.h"
#include "verbs/frame/files.h"
#include "verbs/frame/messages.h"
#include "verbs/library/contents.h"
#include "verbs/library/update.h"

namespace starlet::librarian {
namespace {

using dialect::Cat;
using modules::LibraryType;
using modules::Module;
using verbs::Severity;

// The number is our own, from the range that VMS leaves to its customers.
constexpr client::Facility kLibrarian{"LIBRAR", 0x802};

struct FileTypes {
  std::string library;
  std::string module;
};

FileTypes TypesOf(LibraryType type) {
  if (type == LibraryType::kText) return {".TLB", ".TXT"};
  return type == LibraryType::kHelp ? FileTypes{".HLB", ".HLP"} : FileTypes{".OLB", ".OBJ"};
}

bool Initializes(const Module& module, const std::string& symbol) {
  const auto object = objects::ReadObject(module.contents);
  return object && object->KindOf(symbol) == objects::Symbol::kDefinition;
}

class Librarian {
 public:
  Librarian(const cld::Command& command, verbs::Messages& messages)
      : command_(command), messages_(messages) {}

  void Run() {
    if (command_.Has("MACRO")) verbs::RefuseUnsupported("/MACRO", "there is no MACRO-32 assembler");
    if (command_.Has("SHARE"))
      verbs::RefuseUnsupported("/SHARE", "name each shareable image in an options file");
    const bool changes =
        command_.HasParameter(1) || command_.Has("DELETE") || command_.Has("REMOVE");
    if (!changes && !command_.Has("CREATE") && !command_.Has("COMPRESS") &&
        !command_.Has("EXTRACT") && !command_.Has("LIST")) {
      cld::Fail(CLI$_INSFPRM);
    }
    Open(changes);
    for (const Module& module : Select("DELETE")) {
      library_.Erase(module.name);
      Log("DELETED", Cat("module ", module.name, " deleted from "));
    }
    if (command_.Has("REMOVE")) RemoveSymbols();
    if (command_.HasParameter(1)) InsertFiles();
    if (update_) {
      library_.revised = UnixNow();
      update_->Commit(library_.Encode());
    }
    if (command_.Has("EXTRACT")) Extract();
    Select("ONLY");
    if (command_.Has("LIST")) {
      const std::string spec = command_.Text("LIST");
      verbs::WriteText(verbs::NamedAfter(name_, ".LIS", spec.empty() ? "SYS$OUTPUT:" : spec),
                       Listing(library_, name_.shown(), command_));
    }
  }

 private:
  void Open(bool changes) {
    const LibraryType type = command_.Has("TEXT")   ? LibraryType::kText
                             : command_.Has("HELP") ? LibraryType::kHelp
                                                    : LibraryType::kObject;
    const std::string spec = command_.Parameter(0);
    const client::Naming naming =
        verbs::NamedAfter(client::ParseSyntax({spec}), TypesOf(type).library, spec);
    if (command_.Has("CREATE")) {
      library_.type = type;
      library_.created = library_.revised = UnixNow();
      name_ = verbs::WriteBinary(naming, library_.Encode());
    } else {
      Read(naming);
    }
    if (library_.type != type && (type != LibraryType::kObject || command_.Has("OBJECT"))) {
      throw verbs::Refusal{"DIFTYP", Cat(name_.shown(), " is of type ", NameOf(library_.type),
                                         ", not ", NameOf(type))};
    }
    if (command_.Has("COMPRESS")) {
      name_ = verbs::WriteBinary(verbs::NamedAfter(name_, name_.type, command_.Text("OUTPUT")),
                                 library_.Encode());
    }
    if (!changes) return;
    update_.emplace(name_);
    Read({name_.full()});
  }

  void Read(const client::Naming& naming) {
    const verbs::InputFile file = verbs::ReadInput(naming);
    name_ = file.name;
    library_ = verbs::LibraryIn(file);
  }

  void Log(std::string_view ident, const std::string& text) {
    if (command_.Has("LOG")) messages_.Say(Severity::kSuccess, ident, text + name_.shown());
  }

  // Warns of each name that fits no module.
  std::vector<Module> Select(const char* qualifier) {
    std::vector<Module> selected;
    for (const std::string& pattern : command_.List(qualifier)) {
      const std::size_t before = selected.size();
      for (const auto& [key, module] : library_.modules()) {
        if (IsAmong(key, {pattern})) selected.push_back(module);
      }
      if (selected.size() == before)
        messages_.Say(Severity::kWarning, "NOMTCHFOU", Cat("no matches found for ", pattern));
    }
    return selected;
  }

  void RemoveSymbols() {
    const std::vector<std::string> patterns = command_.List("REMOVE");
    for (const auto& [key, stored] : library_.modules()) {
      Module module = stored;
      std::erase_if(module.symbols, [&](const std::string& symbol) {
        const bool is_named = IsAmong(symbol, patterns);
        if (is_named) Log("REMOVED", Cat("symbol ", symbol, " removed from "));
        return is_named;
      });
      library_.Replace(std::move(module));
    }
  }

  void InsertFiles() {
    for (const auto& [key, module] : library_.modules()) {
      for (const std::string& symbol : module.symbols) owners_.emplace(symbol, key);
    }
    const std::vector<cld::Command> items = command_.Items(1);
    client::FileSearch search(command_.Parameters(1), TypesOf(library_.type).module);
    for (bool more = true; more;) {
      messages_.Attempt(
          [&] {
            const std::optional<client::FileName> file = search.Next();
            more = file.has_value();
            if (!file) return;
            for (Module& module :
                 ModulesIn(*file, library_.type, items[search.index()].Text("MODULE"))) {
              Insert(std::move(module), *file);
            }
          },
          Severity::kError);
    }
  }

  void Insert(Module module, const client::FileName& file) {
    const Module* old = library_.Find(module.name);
    if (old != nullptr && command_.Has("INSERT")) {
      return messages_.Say(Severity::kWarning, "DUPMOD",
                           Cat("module ", module.name, " from file ", file.shown(),
                               " already in library ", name_.shown()));
    }
    if (command_.Negates("GLOBALS")) module.symbols.clear();
    const auto object = objects::ReadObject(module.contents);
    for (const std::string& symbol : module.symbols) {
      if (!owners_.contains(symbol) || !object ||
          object->KindOf(symbol) != objects::Symbol::kDefinition)
        continue;
      for (auto [owner, end] = owners_.equal_range(symbol); owner != end; ++owner) {
        const Module* other = library_.Find(owner->second);
        if (other == old || !Initializes(*other, symbol)) continue;
        return messages_.Say(Severity::kError, "DUPGLOBAL",
                             Cat("global symbol ", symbol, " from file ", file.shown(),
                                 " already in library ", name_.shown()));
      }
    }
    for (const std::string& symbol : module.symbols) owners_.emplace(symbol, module.name);
    Log(old != nullptr ? "REPLACED" : "INSERTED",
        Cat("module ", module.name, old != nullptr ? " replaced in " : " inserted in "));
    module.inserted = UnixNow();
    library_.Replace(std::move(module));
  }

  void Extract() {
    const std::vector<Module> selected = Select("EXTRACT");
    if (selected.empty()) return;
    std::string bytes;
    for (const Module& module : selected) bytes += module.contents;
    const client::Naming output =
        verbs::NamedAfter(name_, TypesOf(library_.type).module, command_.Text("OUTPUT"));
    (library_.type == LibraryType::kObject ? verbs::WriteBinary : verbs::WriteText)(output, bytes);
    for (const Module& module : selected)
      Log("EXTRACTED", Cat("module ", module.name, " extracted from "));
  }

  const cld::Command& command_;
  verbs::Messages& messages_;
  client::FileName name_;
  modules::Library library_;
  std::optional<Update> update_;
  std::multimap<std::string, std::string> owners_;  // The modules that have, or had, each symbol.
};

Status Run(const cld::Command& command) {
  verbs::Messages messages(kLibrarian);
  messages.Attempt([&] { Librarian(command, messages).Run(); });
  return messages.status();
}

}  // namespace
}  // namespace starlet::librarian

int main(int argc, char** argv) {
  starlet::cld::Serve(argc, argv, starlet::cld::UtilityTables(), starlet::librarian::Run);
}
