// A library is a GNU `ar` archive, so Linux's linker and tools take it. Its members are:
//
//   /          The global symbols, each with the offset of its member.
//   //         The names of the members that follow.
//   NAME.OBJ   One for each module; NAME.TXT or NAME.HLP in other types of library.
//   .starlet   What `ar` has no place for, as lines whose fields are separated by tabs:
//                version (1), type, time created, time revised
//                name, time inserted, ident           for each module
//              A time is a count of 100 ns since 1970, in UTC.
//
// A member that `ar` has since added or replaced is a module too, with the time that `ar` gave it.
#include "modules/library.h"

#include <algorithm>
#include <array>
#include <cstdint>

#include "base/ascii.h"

namespace starlet::modules {
namespace {

constexpr std::string_view kMagic = "!<arch>\n";
constexpr std::string_view kIndexName = ".starlet";
constexpr std::size_t kHeaderSize = 60;
constexpr std::size_t kLongestName = 128;

constexpr std::array<std::string_view, 3> kTypeNames{"OBJECT", "TEXT", "HELP"};
constexpr std::array<std::string_view, 3> kMemberTypes{".OBJ", ".TXT", ".HLP"};

std::string_view TakeField(std::string_view& text, char end) {
  const std::string_view field = TakeWhile(text, [end](char c) { return c != end; });
  TakePrefix(text, {&end, 1});
  return field;
}

Ticks TakeTime(std::string_view& line) {
  return Ticks(ParseUnsigned(TakeField(line, '\t')).value_or(0) & INT64_MAX >> 1);
}

std::chrono::seconds SecondsOf(Ticks time) {
  return std::chrono::floor<std::chrono::seconds>(time);
}

std::string Padded(std::string text, std::size_t width) {
  text.resize(width, ' ');
  return text;
}

std::size_t StoredSize(std::size_t size) { return kHeaderSize + size + size % 2; }

void AddMember(std::string& archive, const std::string& name, Ticks time, std::string_view bytes) {
  archive += Padded(name, 16) + Padded(FormatUnsigned(SecondsOf(time).count()), 12) +
             "0     0     644     " + Padded(FormatUnsigned(bytes.size()), 10) + "`\n";
  archive.append(bytes).append(bytes.size() % 2, '\n');
}

std::string BigEndian(std::size_t value) {
  return {static_cast<char>(value >> 24), static_cast<char>(value >> 16),
          static_cast<char>(value >> 8), static_cast<char>(value)};
}

std::size_t TakeBigEndian(std::string_view& bytes) {
  std::size_t value = 0;
  for (const char c : bytes.substr(0, 4)) value = value << 8 | static_cast<unsigned char>(c);
  bytes.remove_prefix(std::min<std::size_t>(bytes.size(), 4));
  return value;
}

struct Member {
  std::string_view name;
  Ticks time;
  std::string_view bytes;
};

// By their offsets, with long names looked up.
std::optional<std::map<std::size_t, Member>> MembersOf(std::string_view archive) {
  if (!archive.starts_with(kMagic)) return std::nullopt;
  std::map<std::size_t, Member> members;
  std::string_view long_names;
  for (std::size_t at = kMagic.size(); at < archive.size();) {
    const std::string_view header = archive.substr(at, kHeaderSize);
    if (header.size() < kHeaderSize || !header.ends_with("`\n")) return std::nullopt;
    const auto size = ParseUnsigned(TrimBlanks(header.substr(48, 10)));
    if (!size || *size > archive.size() - at - kHeaderSize) return std::nullopt;
    const std::chrono::seconds time(ParseUnsigned(TrimBlanks(header.substr(16, 12))).value_or(0) &
                                    UINT32_MAX);
    Member member{TrimBlanks(header.substr(0, 16)), time, archive.substr(at + kHeaderSize, *size)};
    if (member.name == "//") long_names = member.bytes;
    if (const auto offset = ParseUnsigned(member.name.substr(member.name.starts_with('/')))) {
      if (*offset >= long_names.size()) return std::nullopt;
      member.name = long_names.substr(*offset, 2 * kLongestName);
      member.name = member.name.substr(0, member.name.find('\n'));
    }
    if (member.name.size() > 2 || !member.name.starts_with('/')) {
      member.name = member.name.substr(0, member.name.rfind('/'));
    }
    members.emplace(at, member);
    at += StoredSize(*size);
  }
  return members;
}

void ReadSymbols(std::string_view table, std::map<std::size_t, Module>& modules) {
  const std::size_t stated = TakeBigEndian(table);
  const std::size_t count = std::min(stated, table.size() / 4);
  std::string_view names = table.substr(4 * count);
  for (std::size_t i = 0; i < count; ++i) {
    const auto owner = modules.find(TakeBigEndian(table));
    const std::string_view name = TakeField(names, '\0');
    if (owner != modules.end()) owner->second.symbols.emplace_back(name);
  }
}

}  // namespace

std::string_view NameOf(LibraryType type) { return kTypeNames[static_cast<std::size_t>(type)]; }

bool IsModuleName(std::string_view name) {
  return !name.empty() && name.size() <= kLongestName &&
         std::none_of(name.begin(), name.end(), IsControl);
}

const Module* Library::Find(std::string_view name) const {
  const auto found = modules_.find(Upcase(name));
  return found == modules_.end() ? nullptr : &found->second;
}

void Library::Replace(Module module) {
  Module& place = modules_[Upcase(module.name)];
  place = std::move(module);
}

void Library::Erase(std::string_view name) { modules_.erase(Upcase(name)); }

std::optional<Library> Library::Decode(std::string_view bytes) {
  const auto members = MembersOf(bytes);
  if (!members) return std::nullopt;
  std::string_view symbols;
  std::string_view index;
  std::map<std::size_t, Module> found;
  for (const auto& [offset, member] : *members) {
    if (member.name == "/") {
      symbols = member.bytes;
    } else if (member.name == kIndexName) {
      index = member.bytes;
    } else if (member.name != "//") {
      const std::string_view name = member.name.substr(0, member.name.rfind('.'));
      if (!IsModuleName(name)) return std::nullopt;
      found[offset] = {std::string(name), member.time, "", std::string(member.bytes)};
    }
  }
  ReadSymbols(symbols, found);

  Library library;
  for (auto& [offset, module] : found) {
    // `ar` lets members share a name.
    if (library.Find(module.name) != nullptr) {
      module.name = module.name.substr(0, kLongestName / 2) + '$' + FormatUnsigned(offset);
    }
    library.Replace(std::move(module));
  }
  if (index.empty()) return library;

  std::string_view heading = TakeField(index, '\n');
  if (TakeField(heading, '\t') != "1") return std::nullopt;
  const auto* type = std::find(kTypeNames.begin(), kTypeNames.end(), TakeField(heading, '\t'));
  if (type == kTypeNames.end()) return std::nullopt;
  library.type = static_cast<LibraryType>(type - kTypeNames.begin());
  library.created = TakeTime(heading);
  library.revised = TakeTime(heading);
  while (!index.empty()) {
    std::string_view line = TakeField(index, '\n');
    const auto module = library.modules_.find(Upcase(TakeField(line, '\t')));
    const Ticks inserted = TakeTime(line);
    if (module != library.modules_.end() && module->second.inserted == SecondsOf(inserted)) {
      module->second.inserted = inserted;
      module->second.ident = line;
    }
  }
  return library;
}

std::string Library::Encode() const {
  std::string index = "1\t" + std::string(NameOf(type)) + '\t' + FormatUnsigned(created.count()) +
                      '\t' + FormatUnsigned(revised.count()) + '\n';
  std::string long_names;
  std::string symbol_names;
  std::vector<std::size_t> symbol_members;  // Offsets in `members`.
  std::string members;
  for (const auto& [key, module] : modules_) {
    for (const std::string& symbol : module.symbols) {
      symbol_names.append(symbol).push_back('\0');
      symbol_members.push_back(members.size());
    }
    AddMember(members, '/' + FormatUnsigned(long_names.size()), module.inserted, module.contents);
    long_names.append(module.name).append(kMemberTypes[static_cast<std::size_t>(type)]) += "/\n";
    std::string ident = module.ident;
    std::erase_if(ident, IsControl);
    index += module.name + '\t' + FormatUnsigned(module.inserted.count()) + '\t' + ident + '\n';
  }
  long_names.append(long_names.size() % 2, '\n');
  symbol_names.append(symbol_names.size() % 2, '\0');

  const std::size_t first = kMagic.size() + StoredSize(long_names.size()) +
                            StoredSize(4 + 4 * symbol_members.size() + symbol_names.size());
  std::string symbols = BigEndian(symbol_members.size());
  for (const std::size_t offset : symbol_members) symbols += BigEndian(first + offset);

  std::string archive(kMagic);
  AddMember(archive, "/", {}, symbols + symbol_names);
  AddMember(archive, "//", {}, long_names);
  archive += members;
  AddMember(archive, std::string(kIndexName) + '/', revised, index);
  return archive;
}

}  // namespace starlet::modules
