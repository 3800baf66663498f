// Activates shareable images. modules/shareable.h says what LINK has prepared.
#include <climsgdef.h>
#include <dlfcn.h>
#include <link.h>
#include <rmsdef.h>
#include <starlet.h>
#include <starlet_runtime.h>

#include <array>
#include <cstring>
#include <map>
#include <span>

#include "base/ascii.h"
#include "base/describe.h"
#include "modules/shareable.h"
#include "rms/names/lookup.h"
#include "rtl/string_argument.h"
#include "runtime/conditions/conditions.h"
#include "runtime/conditions/message_vector.h"
#include "runtime/files/logical_names.h"
#include "services/entry.h"

namespace starlet {
namespace {

constexpr std::string_view kShareableDefault = "SYS$SHARE:.EXE";

// An image stays for as long as the program does.
Result<void*> ActivateShareable(std::string_view name, std::string_view default_spec) {
  const files::NameRequest request{std::string(name), std::string(default_spec), {".EXE"}};
  const files::FoundFile file =
      TRY(files::FindFile(TRY(files::Expand(request, TranslateForFiles))));
  if (file.path.empty()) return Status{SS$_NOTFILEDEV};
  void* image = dlopen(file.path.c_str(), RTLD_NOW | RTLD_NODELETE);
  if (image == nullptr) return Status{SS$_BADIMGHDR};
  return image;
}

// Each is a version, a keyword, a major id and a minor id.
Status CheckImageMatch(std::string_view linked, void* image) {
  const auto split = [](std::string_view text) {
    std::array<std::string_view, 4> words;
    for (std::string_view& word : words) {
      word = TakeWhile(text, [](char c) { return c != ' '; });
      TakePrefix(text, " ");
    }
    return words;
  };
  const char* found = static_cast<const char*>(dlsym(image, modules::kMatchSymbol));
  const auto [version, keyword, major, minor] = split(linked);
  const auto now = split(found != nullptr ? found : "");
  const bool fits =
      keyword == "ALWAYS" ||
      (now[2] == major &&
       (keyword == "EQUAL" ? now[3] == minor
                           : keyword == "LEQUAL" && ParseUnsigned(minor) <= ParseUnsigned(now[3])));
  return fits && now[0] == version ? kNormal : Status{SS$_SHRIDMISMAT};
}

#if __SIZEOF_POINTER__ == 8
using ImportRelocation = ElfW(Rela);
constexpr auto kImportTable = DT_RELA;
constexpr auto kImportTableSize = DT_RELASZ;
constexpr std::size_t SymbolIndexOf(const ImportRelocation& entry) {
  return ELF64_R_SYM(entry.r_info);
}
constexpr std::size_t KindOf(const ImportRelocation& entry) { return ELF64_R_TYPE(entry.r_info); }
#else
using ImportRelocation = ElfW(Rel);
constexpr auto kImportTable = DT_REL;
constexpr auto kImportTableSize = DT_RELSZ;
constexpr std::size_t SymbolIndexOf(const ImportRelocation& entry) {
  return ELF32_R_SYM(entry.r_info);
}
constexpr std::size_t KindOf(const ImportRelocation& entry) { return ELF32_R_TYPE(entry.r_info); }
#endif
static_assert(R_386_32 == R_X86_64_64 && R_386_COPY == R_X86_64_COPY &&
              R_386_GLOB_DAT == R_X86_64_GLOB_DAT && R_386_JMP_SLOT == R_X86_64_JUMP_SLOT);

struct Import {
  std::uintptr_t address;
  std::uintptr_t assumed;  // What Linux has bound the name to: nothing, or its own namesake.
};

// Does for `imports` what the dynamic linker would have done.
Status BindImports(const link_map& importer, const std::map<std::string_view, Import>& imports) {
  std::map<ElfW(Sxword), std::uintptr_t> dynamic;
  for (const ElfW(Dyn)* entry = importer.l_ld; entry->d_tag != DT_NULL; ++entry) {
    dynamic[entry->d_tag] = entry->d_un.d_ptr;
  }
  const auto* symbols = reinterpret_cast<const ElfW(Sym)*>(dynamic[DT_SYMTAB]);
  const auto* names = reinterpret_cast<const char*>(dynamic[DT_STRTAB]);
  for (const auto& [table, size] :
       {std::pair(kImportTable, kImportTableSize), {DT_JMPREL, DT_PLTRELSZ}}) {
    for (const ImportRelocation& entry :
         std::span(reinterpret_cast<const ImportRelocation*>(dynamic[table]),
                   dynamic[size] / sizeof(ImportRelocation))) {
      const ElfW(Sym)& symbol = symbols[SymbolIndexOf(entry)];
      const auto found = imports.find(names + symbol.st_name);
      if (found == imports.end()) continue;
      const auto [address, assumed] = found->second;
      const Caller<std::uintptr_t> place(Address{importer.l_addr + entry.r_offset});
      switch (KindOf(entry)) {
        case R_X86_64_COPY:
          TRY(CopyOut(place.address(), PointerTo(Address{address}), symbol.st_size));
          break;
        case R_X86_64_64:
          TRY(place.Write(TRY(place.Read()) - assumed + address));
          break;
        case R_X86_64_GLOB_DAT:
          // The importer has its own copy of the variable, or its own address for the routine.
          if (symbol.st_value != 0) break;
          [[fallthrough]];
        case R_X86_64_JUMP_SLOT:
          TRY(place.Write(address));
          break;
        default:
          return Status{SS$_BADIMGHDR};
      }
    }
  }
  return kNormal;
}

// `missing` is the symbol to blame, if one is.
Status ActivateForImporter(const char* name, const char* match, const char* const* symbols,
                           std::string& missing) {
  void* const image = TRY(ActivateShareable(name, kShareableDefault));
  TRY(CheckImageMatch(match, image));
  std::map<std::string_view, Import> imports;
  for (const char* const* each = symbols; *each != nullptr; ++each) {
    dlerror();
    const auto address = reinterpret_cast<std::uintptr_t>(dlsym(image, *each));
    if (dlerror() != nullptr) {
      missing = *each;
      return Status{LIB$_KEYNOTFOU};
    }
    imports[*each] = {address, reinterpret_cast<std::uintptr_t>(dlsym(RTLD_DEFAULT, *each))};
  }
  Dl_info about;
  link_map* importer = nullptr;
  if (dladdr1(symbols, &about, reinterpret_cast<void**>(&importer), RTLD_DL_LINKMAP) == 0)
    return kBadParam;
  return BindImports(*importer, imports);
}

// dlsym also looks in the libraries that the image uses.
std::optional<void*> UniversalSymbol(void* image, const std::string& name) {
  dlerror();
  void* const address = dlsym(image, name.c_str());
  if (dlerror() != nullptr) return std::nullopt;
  Dl_info about;
  link_map* own = nullptr;
  link_map* holder = nullptr;
  dlinfo(image, RTLD_DI_LINKMAP, &own);
  const bool is_placed =
      dladdr1(address, &about, reinterpret_cast<void**>(&holder), RTLD_DL_LINKMAP) != 0;
  return is_placed && holder != own ? std::nullopt : std::optional(address);
}

// The caller's value has the size of a pointer.
Status FindImageSymbol(StringArgument filename, StringArgument symbol, Caller<void*> value,
                       StringArgument image_name, std::uint32_t flags) {
  const std::string name(TrimTrailingBlanks(TRY(filename.View())));
  const std::string wanted(TrimTrailingBlanks(TRY(symbol.View())));
  if (name.empty() || name.find_first_of(":[<;./") != std::string::npos) return kIvLogNam;
  TRY(ProbeWrite(value.address(), sizeof(void*)));
  std::string default_spec(kShareableDefault);
  if (image_name.given()) default_spec = TrimTrailingBlanks(TRY(image_name.View()));

  const Result<void*> image = ActivateShareable(name, default_spec);
  if (!image.ok()) {
    const dsc$descriptor_s shown = Describe(name);
    const std::uint64_t arguments[] = {1, reinterpret_cast<std::uintptr_t>(&shown),
                                       image.status().value(), 0};
    SignalCondition(Status{LIB$_ACTIMAGE}, arguments);
    return Status{LIB$_ACTIMAGE};
  }
  // A Linux library has its names as C spells them.
  const bool keeps_case = (flags & LIB$M_FIS_MIXEDCASE) != 0;
  const bool is_linux = dlsym(*image, modules::kMatchSymbol) == nullptr;
  std::optional<void*> address =
      UniversalSymbol(*image, keeps_case || is_linux ? wanted : Upcase(wanted));
  if (!address && is_linux && !keeps_case) address = UniversalSymbol(*image, Downcase(wanted));
  if (address) return value.Write(*address);
  SignalCondition(Status{LIB$_KEYNOTFOU}, {});
  return Status{LIB$_KEYNOTFOU};
}

}  // namespace

STARLET_ROUTINE(lib$find_image_symbol, FindImageSymbol);

extern "C" [[gnu::visibility("default")]] void starlet$activate_image(const char* name,
                                                                      const char* match,
                                                                      const char* const* symbols) {
  std::string missing;
  const Status status = ActivateForImporter(name, match, symbols, missing);
  if (status.ok()) return;
  const bool is_absent = status == Status{RMS$_FNF} || status == Status{RMS$_DNF};
  const Status final_status = is_absent ? Status{CLI$_IMAGEFNF} : status;
  std::string reason = MessageFor(final_status);
  if (is_absent) reason.replace(reason.find("!AS"), 3, name);
  if (!missing.empty()) reason += ": " + missing;
  reason[0] = '-';
  ShowMessage(std::string("%DCL-W-ACTIMAGE, error activating image ") + name, final_status)
      .Ignore();
  ShowMessage(reason, final_status).Ignore();
  sys$exit(final_status.value() | STS$M_INHIB_MSG);
}

}  // namespace starlet
