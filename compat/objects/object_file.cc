#include "objects/object_file.h"

#include <gelf.h>

#include <algorithm>
#include <cstring>
#include <memory>
#include <set>
#include <stdexcept>

#include "modules/portable_object.h"
#include "modules/shareable.h"

namespace starlet::objects {
namespace {

// libelf works on the caller's bytes where they lie, so what it updates is updated there.
class ElfFile {
 public:
  explicit ElfFile(std::string& bytes) {
    elf_version(EV_CURRENT);
    elf_.reset(elf_memory(bytes.data(), bytes.size()));
  }

  Elf* get() const { return elf_.get(); }

  std::string_view String(std::size_t table, std::size_t offset) const {
    const char* text = elf_strptr(get(), table, offset);
    return text != nullptr ? text : "";
  }

  template <typename Visit>
  void ForEachSection(Visit visit) const {
    std::size_t names = 0;
    elf_getshdrstrndx(get(), &names);
    for (Elf_Scn* section = nullptr; (section = elf_nextscn(get(), section)) != nullptr;) {
      GElf_Shdr header;
      Elf_Data* data = elf_getdata(section, nullptr);
      if (gelf_getshdr(section, &header) != nullptr && data != nullptr && data->d_buf != nullptr) {
        visit(String(names, header.sh_name), header, *data);
      }
    }
  }

 private:
  std::unique_ptr<Elf, decltype(&elf_end)> elf_{nullptr, elf_end};
};

Symbol::Kind KindOfElf(const GElf_Sym& symbol) {
  const bool is_strong = GELF_ST_BIND(symbol.st_info) == STB_GLOBAL;
  if (symbol.st_shndx == SHN_UNDEF) return is_strong ? Symbol::kReference : Symbol::kWeakReference;
  if (symbol.st_shndx == SHN_COMMON) return Symbol::kCommon;
  return is_strong ? Symbol::kDefinition : Symbol::kWeak;
}

template <typename Header>
std::size_t EndOfSectionTable(std::string_view bytes) {
  Header header;
  if (bytes.size() < sizeof header) return 0;
  std::memcpy(&header, bytes.data(), sizeof header);
  return header.e_shoff + std::size_t{header.e_shnum} * header.e_shentsize;
}

// Zero if `bytes` is not ELF.
std::size_t EndOfSectionTable(std::string_view bytes) {
  if (!bytes.starts_with(ELFMAG) || bytes.size() <= EI_CLASS) return 0;
  return bytes[EI_CLASS] == ELFCLASS32 ? EndOfSectionTable<Elf32_Ehdr>(bytes)
                                       : EndOfSectionTable<Elf64_Ehdr>(bytes);
}

bool IsVmsElf(const GElf_Ehdr& header) {
  constexpr int kOsAbiOpenVms = 13;  // As the ELF specification assigns it.
  return header.e_ident[EI_OSABI] == kOsAbiOpenVms;
}

}  // namespace

std::optional<ObjectFile> ReadObject(std::string_view bytes) {
  std::string copy(bytes);
  const ElfFile elf(copy);
  GElf_Ehdr header;
  if (gelf_getehdr(elf.get(), &header) == nullptr || IsVmsElf(header) ||
      (header.e_machine != EM_386 && header.e_machine != EM_X86_64) ||
      (header.e_type != ET_REL && header.e_type != ET_DYN)) {
    return std::nullopt;
  }
  ObjectFile object{.m32 = header.e_machine == EM_386, .is_shareable = header.e_type == ET_DYN};
  std::string note;
  bool has_sections = false;
  elf.ForEachSection([&](std::string_view name, const GElf_Shdr& section, Elf_Data& data) {
    has_sections = true;
    const std::string_view contents(static_cast<const char*>(data.d_buf), data.d_size);
    if (name == modules::kNoteSection) note += contents;
    if (name == modules::kMatchSection)
      object.image_match = contents.substr(0, contents.find('\0'));
    if (section.sh_type != (object.is_shareable ? SHT_DYNSYM : SHT_SYMTAB)) return;
    GElf_Sym symbol;
    for (int i = 0; gelf_getsym(&data, i, &symbol) != nullptr; ++i) {
      // The compiler's own helpers, such as __x86.get_pc_thunk.bx, are in every module.
      const std::string_view spelling = elf.String(section.sh_link, symbol.st_name);
      if (GELF_ST_BIND(symbol.st_info) == STB_LOCAL || spelling.starts_with("__x86.")) continue;
      object.symbols.push_back(
          {std::string(spelling), KindOfElf(symbol), GELF_ST_TYPE(symbol.st_info) == STT_FUNC});
    }
  });
  const std::optional<modules::ModuleNote> decoded = modules::DecodeNote(note);
  if (!decoded || !has_sections) return std::nullopt;
  object.note = *decoded;
  return object;
}

Symbol::Kind ObjectFile::KindOf(std::string_view name) const {
  const auto found = std::find_if(symbols.begin(), symbols.end(),
                                  [&](const Symbol& symbol) { return symbol.name == name; });
  return found == symbols.end() ? Symbol::kWeakReference : found->kind;
}

std::vector<std::string_view> SplitObjects(std::string_view bytes) {
  std::vector<std::string_view> parts;
  for (;;) {
    // An object ends with its table of sections.
    const std::size_t end = EndOfSectionTable(bytes);
    const std::size_t next =
        end == 0 ? bytes.size() : std::min(bytes.find_first_not_of('\0', end), bytes.size());
    if (!bytes.substr(next).starts_with(ELFMAG)) break;
    parts.push_back(bytes.substr(0, end));
    bytes.remove_prefix(next);
  }
  parts.push_back(bytes);
  return parts;
}

std::string WhyUnreadable(std::string_view bytes) {
  if (bytes.starts_with("!<arch>")) return "is a library";
  std::string copy(bytes);
  const ElfFile elf(copy);
  GElf_Ehdr header;
  if (gelf_getehdr(elf.get(), &header) == nullptr) {
    return "is not a Linux object file; if it came from VMS, compile its source here";
  }
  if (IsVmsElf(header)) return "was made on VMS; compile its source here";
  if (header.e_type == ET_EXEC) return "is an executable image";
  return "is damaged, is for another processor, or was made by a later release";
}

std::string Recompile(const modules::ModuleNote& note, bool m32) {
  auto object = modules::MakePortableObject(note.name, note.ident, note.source, m32);
  if (!object) throw std::runtime_error("module " + note.name + " could not be compiled again");
  return *std::move(object);
}

void Detach(std::string& image, const std::vector<std::string>& sonames,
            const std::vector<std::string>& symbols) {
  const std::set<std::string_view> imported(symbols.begin(), symbols.end());
  const ElfFile elf(image);
  elf.ForEachSection([&](std::string_view, const GElf_Shdr& section, Elf_Data& data) {
    GElf_Sym symbol;
    for (int i = 0; section.sh_type == SHT_DYNSYM && gelf_getsym(&data, i, &symbol); ++i) {
      if (!imported.contains(elf.String(section.sh_link, symbol.st_name))) continue;
      symbol.st_info =
          static_cast<unsigned char>(GELF_ST_INFO(STB_WEAK, GELF_ST_TYPE(symbol.st_info)));
      gelf_update_sym(&data, i, &symbol);
    }
    GElf_Dyn entry;
    for (int i = 0, kept = 0; section.sh_type == SHT_DYNAMIC && gelf_getdyn(&data, i, &entry);
         ++i) {
      if (entry.d_tag != DT_NEEDED ||
          std::count(sonames.begin(), sonames.end(),
                     elf.String(section.sh_link, entry.d_un.d_val)) == 0) {
        gelf_update_dyn(&data, kept++, &entry);
      }
    }
  });
}

}  // namespace starlet::objects
