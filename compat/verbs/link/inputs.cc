#include "verbs/link/inputs.h"

#include <algorithm>
#include <deque>
#include <map>
#include <set>

#include "base/ascii.h"
#include "dialect/text.h"
#include "sources/files.h"
#include "verbs/frame/files.h"

namespace starlet::link {
namespace {

using dialect::Cat;
using verbs::Refusal;
using verbs::Severity;

// What these hold on VMS is in libstarlet and the C library, which every image is linked with.
bool IsPartOfSystem(const std::string& spec) {
  return dialect::IsOneOf(Upcase(sources::StemOf(spec)),
                          {"CMA$TIS_SHR", "CONVSHR",       "DECC$CRTL",
                           "DECC$SHR",    "DECCCURSE",     "DECCRTL",
                           "DPML$SHR",    "FDLSHR",        "IMAGELIB",
                           "LBRSHR",      "LIBCXXSTD",     "LIBOTS",
                           "LIBRTL",      "MTHRTL",        "PTHREAD$RTL",
                           "SECURESHR",   "SECURESHRP",    "SMGSHR",
                           "SORTSHR",     "STARLET",       "SYS$PUBLIC_VECTORS",
                           "TCPIP$IPC",   "TCPIP$IPC_SHR", "TCPIP$LIB",
                           "UCX$IPC",     "UCX$IPC_SHR",   "VAXC2DECC",
                           "VAXCCURSE",   "VAXCRTL",       "VAXCRTLG"});
}

bool NamesPartOfSystem(const std::string& spec) {
  const std::vector<std::string> equivalences = verbs::EquivalencesOf(spec);
  return IsPartOfSystem(equivalences.empty() ? spec : equivalences.front());
}

Module ModuleOf(std::string name, const std::string& file, std::string_view bytes) {
  std::optional<objects::ObjectFile> object = objects::ReadObject(bytes);
  if (!object) throw Refusal{"ILLOBJ", Cat(file, " ", objects::WhyUnreadable(bytes))};
  if (!object->note.name.empty()) name = object->note.name;
  return {std::move(name), file, std::string(bytes), *std::move(object)};
}

struct OpenLibrary {
  std::string file;
  modules::Library library;
  std::multimap<std::string, std::pair<const modules::Module*, std::string_view>> index = {};
  std::set<const modules::Module*> taken = {};
  std::size_t references_seen = 0;
};

class Gatherer {
 public:
  Gatherer(SymbolTable& table, verbs::Messages& messages, std::vector<Name> wanted)
      : table_(table), messages_(messages), wanted_(std::move(wanted)) {}

  void Read(const Input& input) {
    const bool is_library = input.is_searched || !input.included.empty();
    const std::string_view type = input.is_shareable ? ".EXE" : is_library ? ".OLB" : ".OBJ";
    const client::Naming naming =
        verbs::InList(input.spec, type, input.takes_context ? place_ : "");
    if (type != ".OBJ" && NamesPartOfSystem(input.spec) && !client::Find(naming)) return;
    const verbs::InputFile file = verbs::ReadInput(naming);
    place_ = file.name.place();
    if (input.is_shareable) return ReadShareable(file);
    if (is_library) return ReadLibrary(file, input);

    for (const std::string_view bytes : objects::SplitObjects(file.bytes)) {
      Module module = ModuleOf(Upcase(file.name.name), file.name.shown(), bytes);
      if (module.object.is_shareable) {
        throw Refusal{
            "ILLOBJ",
            module.file + " is a shareable image; name it in an options file, with /SHAREABLE"};
      }
      Add(std::move(module));
    }
  }

  void SearchAgain() {
    for (std::size_t before = 0; before != table_.modules().size();) {
      before = table_.modules().size();
      for (OpenLibrary& library : libraries_) Search(library);
    }
  }

  void Want(Name name) {
    for (OpenLibrary& library : libraries_) Search(library, name);
    SearchAgain();
  }

 private:
  void Add(Module module) {
    const std::string where = Cat("\n        in module ", module.name, " file ", module.file);
    for (const std::string& symbol : table_.Add(std::move(module))) {
      messages_.Say(Severity::kWarning, "MULDEF",
                    Cat("symbol ", symbol, " multiply defined", where));
    }
  }

  void ReadShareable(const verbs::InputFile& file) {
    Module image = ModuleOf(Upcase(file.name.name), file.name.shown(), file.bytes);
    if (!image.object.is_shareable)
      throw Refusal{"ILLOBJ", image.file + " is not a shareable image"};
    if (!image.object.image_match.empty()) image.object.note.names = modules::Names::kAsIs;
    image.path = file.path;
    Add(std::move(image));
  }

  void ReadLibrary(const verbs::InputFile& file, const Input& input) {
    auto found = std::find_if(libraries_.begin(), libraries_.end(), [&](const OpenLibrary& each) {
      return each.file == file.name.shown();
    });
    OpenLibrary& open =
        found != libraries_.end()
            ? *found
            : libraries_.emplace_back(OpenLibrary{file.name.shown(), verbs::LibraryIn(file)});
    if (open.library.type != modules::LibraryType::kObject) {
      throw Refusal{"NOTOBJLIB", open.file + " is not an object library"};
    }
    for (const std::string& name : input.included) {
      const modules::Module* module = open.library.Find(name);
      if (module == nullptr) {
        throw Refusal{"NOSUCHMOD", Cat("module ", name, " not found in library ", open.file)};
      }
      if (open.taken.insert(module).second)
        Add(ModuleOf(module->name, open.file, module->contents));
    }
    if (!input.is_searched) return;
    if (open.index.empty()) {
      open.references_seen = 0;
      for (const auto& [key, module] : open.library.modules()) {
        for (const std::string& symbol : module.symbols) {
          open.index.emplace(Upcase(symbol), std::pair{&module, std::string_view(symbol)});
        }
      }
    }
    Search(open);
  }

  // What a module that it takes refers to joins the end of the list.
  void Search(OpenLibrary& open) {
    for (const Name name : wanted_) Search(open, name);
    while (open.references_seen < table_.references().size()) {
      const SymbolTable::Entry reference = table_.references()[open.references_seen++];
      if (reference.symbol->kind == objects::Symbol::kReference) Search(open, reference.name());
    }
  }

  // A module that initializes a variable is preferred to those that only have it in common.
  void Search(OpenLibrary& open, Name name) {
    if (table_.Find(name) != nullptr) return;
    std::optional<Module> best;
    const modules::Module* chosen = nullptr;
    int best_claim = -1;
    for (auto [at, end] = open.index.equal_range(Upcase(name.spelling)); at != end; ++at) {
      const auto [stored, spelling] = at->second;
      Module module = ModuleOf(stored->name, open.file, stored->contents);
      if (open.taken.contains(stored) ||
          !table_.Satisfies({spelling, module.object.note.names}, name))
        continue;
      const int claim = module.object.KindOf(spelling);
      if (claim <= best_claim) continue;
      best_claim = claim;
      best = std::move(module);
      chosen = stored;
    }
    if (!best) return;
    open.taken.insert(chosen);
    Add(*std::move(best));
  }

  SymbolTable& table_;
  verbs::Messages& messages_;
  std::vector<Name> wanted_;
  std::deque<OpenLibrary> libraries_;
  std::string place_;
};

}  // namespace

void Gather(const std::vector<Input>& inputs, const Options& options, bool wants_main,
            SymbolTable& table, verbs::Messages& messages) {
  std::vector<Name> universal;
  for (const VectorEntry& entry : options.symbol_vector) universal.push_back(InternalName(entry));
  Gatherer gatherer(table, messages, std::move(universal));
  for (const Input& input : inputs) gatherer.Read(input);
  gatherer.SearchAgain();
  // A library's main is taken only if the objects offer nowhere to start.
  if (wants_main && table.EntryPoint() == nullptr)
    gatherer.Want({"main", modules::Names::kUnstated});
}

std::vector<Input> UserLibraries(const std::vector<std::string>& tables) {
  std::vector<Input> libraries;
  for (const std::string& table : tables) {
    for (int number = 0;; ++number) {
      const std::vector<std::string> equivalences =
          verbs::EquivalencesOf(number == 0 ? "LNK$LIBRARY" : Cat("LNK$LIBRARY_", number), table);
      if (equivalences.empty()) break;
      libraries.push_back(
          {.spec = equivalences.front(), .is_searched = true, .takes_context = false});
    }
  }
  return libraries;
}

}  // namespace starlet::link
