// The LBR$ routines that read a library. It is read whole when it is opened.
#include <lbrdef.h>
#include <mhddef.h>
#include <rms.h>
#include <starlet.h>

#include <array>
#include <map>
#include <memory>

#include "base/ascii.h"
#include "base/describe.h"
#include "modules/library.h"
#include "os/descriptor.h"
#include "rms/names/file_resolver.h"
#include "rtl/lock.h"
#include "rtl/string_argument.h"
#include "runtime/files/logical_names.h"
#include "services/entry.h"
#include "text/wildcard.h"

namespace starlet {
namespace {

constexpr Status kLbrNormal{LBR$_NORMAL};

// A module's place among the others, from 1. Programs keep only the first 6 bytes.
using ModuleRfa = std::array<std::uint32_t, 2>;

struct LibraryContents {
  explicit LibraryContents(modules::Library whole) : library(std::move(whole)) {
    for (const auto& [key, module] : library.modules()) {
      in_order.push_back(&module);
      numbers[key] = static_cast<std::uint32_t>(in_order.size());
    }
  }

  modules::Library library;
  std::vector<const modules::Module*> in_order;
  std::map<std::string, std::uint32_t> numbers;
};

struct LibraryControl {
  Result<const modules::Module*> ModuleAt(Caller<ModuleRfa> rfa) const {
    const std::uint32_t number = TRY(Caller<std::uint32_t>(rfa.address()).Read());
    if (number - 1 >= contents->in_order.size()) return Status{LBR$_INVRFA};
    return contents->in_order[number - 1];
  }

  std::uint32_t type = LBR$C_TYP_UNK;
  void* name_block = nullptr;
  std::shared_ptr<const LibraryContents> contents = {};
  std::optional<std::string_view> unread = {};  // Of the module that was last looked up.
};

struct LibraryControls {
  std::map<std::uint32_t, LibraryControl> by_index;
  std::uint32_t last = 0;
};

// A copy, so that the program's own routines can run without the lock.
Result<LibraryControl> ControlOf(Caller<std::uint32_t> index, bool must_be_open = true) {
  const std::uint32_t number = TRY(index.Read());
  const RtlLock lock;
  const auto& controls = Guarded<LibraryControls>(lock).by_index;
  const auto found = controls.find(number);
  if (found == controls.end()) return Status{LBR$_ILLCTL};
  if (must_be_open && found->second.contents == nullptr) return Status{LBR$_LIBNOTOPN};
  return found->second;
}

Status KeepControl(Caller<std::uint32_t> index, LibraryControl control) {
  const std::uint32_t number = TRY(index.Read());
  const RtlLock lock;
  Guarded<LibraryControls>(lock).by_index[number] = std::move(control);
  return kLbrNormal;
}

Status InitializeLibraryControl(Caller<std::uint32_t> index, Caller<std::uint32_t> function,
                                Caller<std::uint32_t> type, void* name_block) {
  const std::uint32_t wanted = TRY(function.Read());
  if (wanted > LBR$C_UPDATE) return Status{LBR$_ILLFUNC};
  if (wanted != LBR$C_READ) return kUnsupported;
  const LibraryControl control{TRY(type.ReadOr(LBR$C_TYP_UNK)), name_block};
  TRY(index.Write([] {
    const RtlLock lock;
    return ++Guarded<LibraryControls>(lock).last;
  }()));
  return KeepControl(index, control);
}

bool IsOfLibraryType(modules::LibraryType type, std::uint32_t code) {
  switch (type) {
    case modules::LibraryType::kObject:
      return code == LBR$C_TYP_OBJ || code == LBR$C_TYP_EOBJ;
    case modules::LibraryType::kText:
      return code == LBR$C_TYP_TXT;
    default:
      return code == LBR$C_TYP_HLP;
  }
}

Status OpenLibrary(Caller<std::uint32_t> index, StringArgument fns, const void* /*create_options*/,
                   StringArgument dns, const void* related, StringArgument rns,
                   Caller<std::uint16_t> rnslen) {
  LibraryControl control = TRY(ControlOf(index, /*must_be_open=*/false));
  if (control.contents != nullptr) return Status{LBR$_LIBOPN};
  if (!fns.given()) return Status{LBR$_NOFILNAM};
  std::string spec(TrimTrailingBlanks(TRY(fns.View())));
  std::string defaults(TrimTrailingBlanks(TRY(dns.ViewOr(""))));
  if (spec.size() > NAM$C_MAXRSS || defaults.size() > NAM$C_MAXRSS) return Status{RMS$_FNM};

  std::array<char, NAM$C_MAXRSS> result;
  NAM own = cc$rms_nam;
  own.nam$l_rsa = result.data();
  own.nam$b_rss = NAM$C_MAXRSS;
  own.nam$l_rlf = static_cast<NAM*>(const_cast<void*>(related));
  for (NAM* nam : {static_cast<NAM*>(control.name_block), &own}) {
    if (nam == nullptr) continue;
    FAB fab = cc$rms_fab;
    fab.fab$l_fna = spec.data();
    fab.fab$b_fns = static_cast<std::uint8_t>(spec.size());
    fab.fab$l_dna = defaults.data();
    fab.fab$b_dns = static_cast<std::uint8_t>(defaults.size());
    fab.fab$l_nam = nam;
    TRY(Status(sys$open(&fab)));
    sys$close(&fab);
  }
  const std::string_view name(result.data(), own.nam$b_rsl);
  const auto bytes =
      os::ReadFile(TRY(ResolveFile(name, "", FileIntent::kExisting, TranslateForFiles)).path);
  if (!bytes) return Status{RMS$_RER};
  std::optional<modules::Library> library = modules::Library::Decode(*bytes);
  if (!library) return Status{LBR$_ILLFMT};
  if (rns.given()) TRY(rns.Store(name, rnslen));

  const bool is_as_expected =
      control.type == LBR$C_TYP_UNK || IsOfLibraryType(library->type, control.type);
  control.contents = std::make_shared<LibraryContents>(*std::move(library));
  TRY(KeepControl(index, control));
  return is_as_expected ? kLbrNormal : Status{LBR$_TYPMISMCH};
}

Status CloseLibrary(Caller<std::uint32_t> index) {
  const LibraryControl control = TRY(ControlOf(index, /*must_be_open=*/false));
  const std::uint32_t number = TRY(index.Read());
  const RtlLock lock;
  Guarded<LibraryControls>(lock).by_index.erase(number);
  return control.contents != nullptr ? kLbrNormal : Status{LBR$_LIBNOTOPN};
}

Status FindLibraryModule(Caller<std::uint32_t> index, Caller<ModuleRfa> rfa) {
  LibraryControl control = TRY(ControlOf(index));
  control.unread = TRY(control.ModuleAt(rfa))->contents;
  return KeepControl(index, control);
}

Status LookUpLibraryKey(Caller<std::uint32_t> index, StringArgument key, Caller<ModuleRfa> rfa) {
  LibraryControl control = TRY(ControlOf(index));
  const auto found = control.contents->numbers.find(Upcase(TrimTrailingBlanks(TRY(key.View()))));
  if (found == control.contents->numbers.end()) return Status{LBR$_KEYNOTFND};
  TRY(rfa.WriteIfGiven({found->second, 0}));
  control.unread = control.contents->in_order[found->second - 1]->contents;
  return KeepControl(index, control);
}

// An object module has no records, and comes in blocks.
Status GetLibraryRecord(Caller<std::uint32_t> index, Descriptor buffer,
                        Caller<dsc$descriptor_s> result) {
  LibraryControl control = TRY(ControlOf(index));
  if (!control.unread) return Status{LBR$_LKPNOTDON};
  std::string_view& rest = *control.unread;
  if (rest.empty()) return Status{RMS$_EOF};
  const bool is_text = control.contents->library.type != modules::LibraryType::kObject;
  const std::string_view record = rest.substr(0, is_text ? rest.find('\n') : LBR$C_PAGESIZE);
  rest.remove_prefix(std::min(record.size() + is_text, rest.size()));

  const std::size_t length = TRY(buffer.Write(record));
  if (result.given()) {
    dsc$descriptor_s described = TRY(result.Read());
    described.dsc$w_length = static_cast<std::uint16_t>(length);
    described.dsc$a_pointer = static_cast<char*>(PointerTo(TRY(buffer.ReadExtent()).data));
    TRY(result.Write(described));
  }
  TRY(KeepControl(index, control));
  return length < record.size() ? Status{LBR$_RECTRUNC} : kLbrNormal;
}

using LibraryKeyRoutine = std::uint32_t (*)(const dsc$descriptor_s* key, const ModuleRfa* rfa);

// The first index is of modules, and an object library's second is of global symbols.
Status WalkLibraryIndex(Caller<std::uint32_t> index, Caller<std::uint32_t> index_number,
                        LibraryKeyRoutine routine, StringArgument match) {
  const std::shared_ptr<const LibraryContents> contents = TRY(ControlOf(index)).contents;
  const std::uint32_t number = TRY(index_number.Read());
  if (number != 1 && (number != 2 || contents->library.type != modules::LibraryType::kObject)) {
    return Status{LBR$_ILLIDXNUM};
  }
  if (routine == nullptr) return Status{LBR$_BADPARAM};
  const std::string pattern = Upcase(TrimTrailingBlanks(TRY(match.ViewOr("*"))));
  std::multimap<std::string_view, std::uint32_t> keys;
  for (std::uint32_t at = 0; at < contents->in_order.size(); ++at) {
    const modules::Module& module = *contents->in_order[at];
    for (const std::string& key :
         number == 1 ? std::span(&module.name, 1) : std::span(module.symbols)) {
      keys.emplace(key, at + 1);
    }
  }
  if (keys.empty()) return Status{LBR$_NULIDX};
  for (const auto& [key, module] : keys) {
    const dsc$descriptor_s described = Describe(key);
    const ModuleRfa rfa{module, 0};
    if (MatchesWildcard(Upcase(key), pattern)) TRY(Status(routine(&described, &rfa)));
  }
  return kLbrNormal;
}

Status ReadModuleHeader(Caller<std::uint32_t> index, Caller<ModuleRfa> rfa, Descriptor buffer,
                        Caller<std::uint32_t> length, Descriptor update) {
  const LibraryControl control = TRY(ControlOf(index));
  const modules::Module& module = *TRY(control.ModuleAt(rfa));
  if (update.given()) return Status{LBR$_ILLOP};
  mhddef header{.mhd$b_id = MHD$C_MHDID,
                .mhd$l_refcnt = static_cast<unsigned>(1 + module.symbols.size())};
  const Time inserted = LocalTime(module.inserted);
  std::memcpy(reinterpret_cast<char*>(&header) + MHD$K_INSTIME, &inserted, sizeof inserted);
  std::string bytes(reinterpret_cast<const char*>(&header), MHD$K_MHDLEN);
  if (control.contents->library.type == modules::LibraryType::kObject) {
    const std::string ident = module.ident.substr(0, sizeof header.mhd$t_objident);
    bytes += std::string{'\0', static_cast<char>(ident.size())} + ident;
  }
  const std::size_t stored = buffer.given() ? TRY(buffer.Write(bytes)) : bytes.size();
  TRY(length.WriteIfGiven(static_cast<std::uint32_t>(stored)));
  return stored < bytes.size() ? Status{LBR$_HDRTRUNC} : kLbrNormal;
}

}  // namespace

STARLET_ROUTINE(lbr$ini_control, InitializeLibraryControl);
STARLET_ROUTINE(lbr$open, OpenLibrary);
STARLET_ROUTINE(lbr$close, CloseLibrary);
STARLET_ROUTINE(lbr$lookup_key, LookUpLibraryKey);
STARLET_ROUTINE(lbr$find, FindLibraryModule);
STARLET_ROUTINE(lbr$get_record, GetLibraryRecord);
STARLET_ROUTINE(lbr$get_index, WalkLibraryIndex);
STARLET_ROUTINE(lbr$set_module, ReadModuleHeader);

}  // namespace starlet
