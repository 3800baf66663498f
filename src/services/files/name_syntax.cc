// $FILESCAN and $CVT_FILENAME, which look at no file.
#include <cvtfnmdef.h>
#include <fscndef.h>

#include <algorithm>
#include <array>
#include <string>

#include "base/ascii.h"
#include "services/entry.h"
#include "services/text_output.h"
#include "text/file_scan.h"
#include "text/file_spec.h"

namespace starlet {
namespace {

// A quoted primary node loses its outer quotation marks, and one of each pair within.
std::string WithPlainNode(std::string_view text, std::size_t quoted) {
  std::string plain;
  for (std::size_t i = 1; i + 1 < quoted; i += text[i] == '"' ? 2 : 1) plain += text[i];
  return plain.append(text.substr(quoted));
}

Status ScanForFile(Descriptor source, Address list, Caller<std::uint32_t> flags, Descriptor copy,
                   Caller<std::uint16_t> copy_length) {
  const std::string text = TRY(source.Read());
  const ScannedFileSpec spec = ScanFileSpec(text);
  // In the order of the item codes, and but for the first in that of the flags.
  const std::array fields{spec.whole,        spec.node,           spec.device,       spec.root,
                          spec.directory,    spec.name,           spec.type,         spec.version,
                          spec.primary_node, spec.access_control, spec.further_nodes};
  const auto is_present = [&](std::size_t index) {
    return !fields[index].empty() ||
           (index == FSCN$_NAME - 1 && !(spec.type.empty() && spec.version.empty()));
  };

  Address base = TRY(source.ReadExtent()).data;
  std::size_t lost = 0;
  if (copy.given()) {
    const std::string plain =
        WithPlainNode(text, spec.primary_node.starts_with('"') ? spec.primary_node.size() : 0);
    if (const Status stored = WriteCounted(plain, copy, copy_length); stored != kNormal)
      return stored;
    base = TRY(copy.ReadExtent()).data;
    lost = text.size() - plain.size();
  }
  const auto place_of = [&](const char* at) {
    return at == text.data() ? 0 : static_cast<std::size_t>(at - text.data()) - lost;
  };

  for (; list != Address{} && TRY(Caller<std::uint32_t>(list).Read()) != 0;
       list = list + sizeof(fscndef)) {
    fscndef item = TRY(Caller<fscndef>(list).Read());
    const std::size_t index = item.fscn$w_item_code - 1U;
    if (index >= fields.size()) return kBadParam;
    item.fscn$w_length = 0;
    item.fscn$l_addr = nullptr;
    if (is_present(index)) {
      const std::size_t start = place_of(fields[index].data());
      item.fscn$l_addr = static_cast<char*>(PointerTo(base + start));
      item.fscn$w_length =
          static_cast<std::uint16_t>(place_of(fields[index].data() + fields[index].size()) - start);
    }
    TRY(Caller<fscndef>(list).Write(item));
  }
  std::uint32_t found = 0;
  for (std::size_t index = 1; index < fields.size(); ++index) {
    if (is_present(index)) found |= 1U << (index - 1);
  }
  return flags.WriteIfGiven(found);
}

constexpr Status kBadFileName{SS$_BADFILENAME};

// The file system's wildcards are * and ?. ^Uhhhh is a character of 16 bits.
Result<std::u16string> UnescapeWide(std::string_view text) {
  std::u16string wide;
  while (!text.empty()) {
    if (text.starts_with("^U") && text.size() >= 6 && ParseUnsigned(text.substr(2, 4), 16)) {
      wide += static_cast<char16_t>(*ParseUnsigned(text.substr(2, 4), 16));
      text.remove_prefix(6);
      continue;
    }
    const bool is_hex = text.size() > 2 && ParseUnsigned(text.substr(1, 2), 16);
    const std::string_view one = text.substr(0, text[0] != '^' ? 1 : is_hex ? 3 : 2);
    const Result<std::string> plain = UnescapeName(one);
    if (!plain.ok()) return kBadFileName;
    const char c = plain->front();
    wide += c == kAnyRun ? u'*' : c == kAnyOne ? u'?' : char16_t{static_cast<unsigned char>(c)};
    text.remove_prefix(one.size());
  }
  return wide;
}

std::string EscapeWide(std::u16string_view wide) {
  std::string text;
  for (const char16_t c : wide) {
    if (c > UINT8_MAX) {
      text += "^U" + FormatUnsigned(c, 16, 4);
    } else {
      text += EscapeName(std::string(1, c == u'*'   ? kAnyRun
                                        : c == u'?' ? kAnyOne
                                                    : static_cast<char>(c)));
    }
  }
  return text;
}

Result<std::u16string> ToFileSystem(std::string_view text, bool delimited) {
  if (!delimited) return UnescapeWide(text);
  const ScannedFileSpec spec = ScanFileSpec(text);
  if (spec.name.size() + spec.type.size() + spec.version.size() != text.size()) return kBadFileName;
  const auto after_delimiter = [](std::string_view field) {
    return field.substr(field.empty() ? 0 : 1);
  };
  const std::u16string name = TRY(UnescapeWide(spec.name));
  const std::u16string type = TRY(UnescapeWide(after_delimiter(spec.type)));
  return name + u'.' + type + u';' + TRY(UnescapeWide(after_delimiter(spec.version)));
}

Result<std::string> FromFileSystem(std::u16string_view wide, bool delimited) {
  if (wide.find(u'/') != wide.npos || wide.find(u'\0') != wide.npos) return kBadFileName;
  if (!delimited) return EscapeWide(wide);
  const std::size_t semicolon = wide.rfind(u';');
  const std::size_t period = wide.rfind(u'.', semicolon);
  if (semicolon == wide.npos || period == wide.npos) return kBadFileName;
  return EscapeWide(wide.substr(0, period)) + '.' +
         EscapeWide(wide.substr(period + 1, semicolon - period - 1)) + ';' +
         EscapeWide(wide.substr(semicolon + 1));
}

Status ConvertFileName(std::uint32_t direction, Descriptor source, std::uint32_t flags,
                       Descriptor result, Caller<std::uint16_t> length,
                       Caller<std::uint32_t> result_flags) {
  const bool to_rms = direction == CVTFNM$C_ACPQIO_TO_RMS;
  const std::uint32_t allowed =
      CVTFNM$M_NO_DELIMITERS | CVTFNM$M_FORCE_UPCASE | (to_rms ? CVTFNM$M_WORD_CHARS : 0);
  if ((!to_rms && direction != CVTFNM$C_RMS_TO_ACPQIO) || (flags & ~allowed) != 0) return kBadParam;
  const bool delimited = (flags & CVTFNM$M_NO_DELIMITERS) == 0;
  const bool upcases = (flags & CVTFNM$M_FORCE_UPCASE) != 0;
  const std::string text = TRY(source.Read());
  std::string converted;
  bool has_words = false;
  if (to_rms) {
    const std::size_t width = (flags & CVTFNM$M_WORD_CHARS) != 0 ? 2 : 1;
    if (text.size() % width != 0) return kBadParam;
    std::u16string wide(text.size() / width, 0);
    for (std::size_t i = 0; i < wide.size(); ++i) std::memcpy(&wide[i], &text[i * width], width);
    converted = TRY(FromFileSystem(wide, delimited));
    if (upcases) converted = Upcase(converted);
  } else {
    const std::u16string wide = TRY(ToFileSystem(upcases ? Upcase(text) : text, delimited));
    has_words = std::any_of(wide.begin(), wide.end(), [](char16_t c) { return c > UINT8_MAX; });
    for (const char16_t& c : wide)
      converted.append(reinterpret_cast<const char*>(&c), has_words ? 2 : 1);
  }
  TRY(result_flags.WriteIfGiven(has_words ? CVTFNM$M_WORD_CHARS : 0));
  return WriteCounted(converted, result, length);
}

}  // namespace

STARLET_ROUTINE(sys$filescan, ScanForFile);
STARLET_ROUTINE(sys$cvt_filename, ConvertFileName);

}  // namespace starlet
