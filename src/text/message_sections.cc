#include "text/message_sections.h"

#include <elf.h>
#include <fcntl.h>
#include <link.h>
#include <unistd.h>

#include <cstdlib>
#include <cstring>

#include "base/ascii.h"

namespace starlet {
namespace {

constexpr std::uint64_t kLargestNotes = 64 << 20;

std::string_view TakeField(std::string_view& text, char end) {
  const std::string_view field = text.substr(0, text.find(end));
  text.remove_prefix(std::min(field.size() + 1, text.size()));
  return field;
}

// Notes have the same layout in both classes of ELF.
void AppendNotes(std::string_view segment, std::string& lines) {
  const auto take = [&](std::uint64_t size) {
    const std::string_view taken = segment.substr(0, static_cast<std::size_t>(size));
    segment.remove_prefix(
        static_cast<std::size_t>(std::min<std::uint64_t>((size + 3) / 4 * 4, segment.size())));
    return taken;
  };
  for (Elf32_Nhdr note; segment.size() >= sizeof note;) {
    std::memcpy(&note, take(sizeof note).data(), sizeof note);
    std::string_view name = take(note.n_namesz);
    const std::string_view contents = take(note.n_descsz);
    if (TakeField(name, '\0') == kMessageNoteName && note.n_type == kMessageNoteVersion)
      lines += contents;
  }
}

bool ReadAt(int file, void* to, std::size_t size, std::uint64_t offset) {
  return pread64(file, to, size, static_cast<off64_t>(offset)) == static_cast<ssize_t>(size);
}

template <typename Header, typename Segment>
std::string NotesInFile(int file) {
  std::string lines;
  Header header{};
  if (!ReadAt(file, &header, sizeof header, 0)) return lines;
  Segment segment{};
  for (std::size_t i = 0; i < header.e_phnum && ReadAt(file, &segment, sizeof segment,
                                                       header.e_phoff + i * sizeof segment);
       ++i) {
    if (segment.p_type != PT_NOTE || segment.p_filesz > kLargestNotes - lines.size()) continue;
    std::string bytes(static_cast<std::size_t>(segment.p_filesz), '\0');
    if (ReadAt(file, bytes.data(), bytes.size(), segment.p_offset)) AppendNotes(bytes, lines);
  }
  return lines;
}

int AppendLoadedNotes(dl_phdr_info* image, std::size_t /*size*/, void* lines) {
  for (const ElfW(Phdr)* segment = image->dlpi_phdr;
       segment != image->dlpi_phdr + image->dlpi_phnum; ++segment) {
    if (segment->p_type != PT_NOTE) continue;
    AppendNotes(
        {reinterpret_cast<const char*>(image->dlpi_addr + segment->p_vaddr), segment->p_memsz},
        *static_cast<std::string*>(lines));
  }
  return 0;
}

}  // namespace

std::string MessagesInImageFile(const std::string& path) {
  const int file = open64(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK);
  unsigned char ident[EI_NIDENT] = {};
  std::string lines;
  if (ReadAt(file, ident, sizeof ident, 0) && std::memcmp(ident, ELFMAG, SELFMAG) == 0) {
    lines = ident[EI_CLASS] == ELFCLASS32 ? NotesInFile<Elf32_Ehdr, Elf32_Phdr>(file)
                                          : NotesInFile<Elf64_Ehdr, Elf64_Phdr>(file);
  }
  if (file >= 0) close(file);
  return lines;
}

MessageSections::MessageSections() {
  std::string loaded;
  dl_iterate_phdr(AppendLoadedNotes, &loaded);
  Add(loaded, /*follow_pointers=*/true);
  const char* const named = secure_getenv(kMessageFilesVariable);
  for (std::string_view paths = named != nullptr ? named : ""; !paths.empty();) {
    Add(MessagesInImageFile(std::string(TakeField(paths, '\n'))), /*follow_pointers=*/true);
  }
}

void MessageSections::Add(std::string_view lines, bool follow_pointers) {
  while (!lines.empty()) {
    std::string_view line = TakeField(lines, '\n');
    if (!TakePrefix(line, "P\t")) {
      lines_.append(line) += '\n';
    } else if (follow_pointers && &PathOfMessageFile != nullptr) {
      Add(MessagesInImageFile(PathOfMessageFile(line)), /*follow_pointers=*/false);
    }
  }
}

std::optional<std::string_view> MessageSections::LineAfter(const std::string& start) const {
  const std::size_t at = lines_.find('\n' + start);
  if (at == lines_.npos) return std::nullopt;
  std::string_view rest = std::string_view(lines_).substr(at + 1 + start.size());
  return TakeField(rest, '\n');
}

std::optional<Message> MessageSections::Find(Status status) const {
  std::optional<std::string_view> line =
      LineAfter("M\t" + FormatUnsigned(status.value() & STS$M_COND_ID, 16) + '\t');
  if (!line) return std::nullopt;
  const auto take_byte = [&] {
    return static_cast<std::uint8_t>(ParseUnsigned(TakeField(*line, '\t')).value_or(0));
  };
  Message message{.fao_count = take_byte(), .user_value = take_byte()};
  message.ident = TakeField(*line, '\t');
  message.text = *line;
  return message;
}

std::optional<std::string> MessageSections::FacilityName(Status status) const {
  const auto name =
      LineAfter("F\t" + FormatUnsigned((status.value() & STS$M_FAC_NO) >> STS$V_FAC_NO) + '\t');
  return name ? std::optional(std::string(*name)) : std::nullopt;
}

}  // namespace starlet
