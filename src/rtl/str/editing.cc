// The STR$ routines that make one string out of others. Positions count from 1.
#include <algorithm>
#include <string>

#include "base/ascii.h"
#include "rtl/signalling.h"
#include "rtl/str/multinational.h"
#include "rtl/string_argument.h"
#include "services/entry.h"

namespace starlet {
namespace {

using Longword = Caller<std::int32_t>;
using Position = std::int64_t;

// Successes, which say that an argument was brought into range.
constexpr Status kIllegalPosition{STR$_ILLSTRPOS};
constexpr Status kIllegalSpan{STR$_ILLSTRSPE};
constexpr Status kNegativeLength{STR$_NEGSTRLEN};

// What there is of `text` from `first` to `last`.
std::string_view Between(std::string_view text, Position first, Position last) {
  first = std::max<Position>(first, 1);
  last = std::min<Position>(last, std::ssize(text));
  if (last < first) return "";
  return text.substr(static_cast<std::size_t>(first - 1),
                     static_cast<std::size_t>(last - first + 1));
}

Status CheckSpan(std::string_view text, Position first, Position last) {
  if (first < 1 || first > std::ssize(text) || last > std::ssize(text)) return kIllegalPosition;
  return last < first ? kIllegalSpan : kNormal;
}

Result<std::string> ReadExtensible(StringArgument string) {
  if (TRY(string.Analyze()).semantics == StringArgument::Semantics::kFixed) {
    return kInvalidDescriptor;
  }
  return std::string(TRY(string.View()));
}

Status Append(StringArgument destination, StringArgument source) {
  std::string text = TRY(ReadExtensible(destination));
  return destination.Store(text.append(TRY(source.View())));
}

Status Prefix(StringArgument destination, StringArgument source) {
  std::string text = TRY(ReadExtensible(destination));
  return destination.Store(text.insert(0, TRY(source.View())));
}

Status Concatenate(StringArgument destination, Arguments sources) {
  if (sources.size() == 0) return Status{STR$_WRONUMARG};
  std::string text;
  for (std::size_t i = 0; i < sources.size(); ++i) {
    text += TRY(sources.As<StringArgument>(i).View());
  }
  return destination.Store(text);
}

Status Duplicate(StringArgument destination, Longword repetition_count, Caller<char> character) {
  const std::int32_t count = TRY(repetition_count.ReadOr(1));
  // One more than fits is enough to show that they do not.
  const std::size_t made =
      std::min<std::size_t>(std::max(count, 0), TRY(destination.Analyze()).capacity + 1);
  return UnlessTruncated(destination.Store(std::string(made, TRY(character.ReadOr(' ')))),
                         count < 0 ? kNegativeLength : kNormal);
}

Status Left(StringArgument destination, StringArgument source, Longword end_position) {
  const std::string_view text = TRY(source.View());
  const Position last = TRY(end_position.Read());
  return UnlessTruncated(destination.Store(Between(text, 1, last)),
                         last < 0 || last > std::ssize(text) ? kIllegalPosition : kNormal);
}

Status Extract(StringArgument destination, std::string_view text, Position first, Position last) {
  return UnlessTruncated(destination.Store(Between(text, first, last)),
                         CheckSpan(text, first, last));
}

Status Right(StringArgument destination, StringArgument source, Longword start_position) {
  const std::string_view text = TRY(source.View());
  return Extract(destination, text, TRY(start_position.Read()), std::ssize(text));
}

Status ExtractByPosition(StringArgument destination, StringArgument source, Longword start_position,
                         Longword end_position) {
  return Extract(destination, TRY(source.View()), TRY(start_position.Read()),
                 TRY(end_position.Read()));
}

Status ExtractByLength(StringArgument destination, StringArgument source, Longword start_position,
                       Longword length_argument) {
  const std::string_view text = TRY(source.View());
  const Position first = TRY(start_position.Read());
  const Position length = TRY(length_argument.Read());
  const Position last = std::max<Position>(first, 1) + length - 1;
  Status remark = kNormal;
  if (last > std::ssize(text)) remark = kIllegalSpan;
  if (first < 1 || first > std::ssize(text)) remark = kIllegalPosition;
  if (length < 0) remark = kNegativeLength;
  return UnlessTruncated(destination.Store(Between(text, first, last)), remark);
}

Status Element(StringArgument destination, Longword element_number, StringArgument delimiter_string,
               StringArgument source) {
  constexpr Status kNoElement{STR$_NOELEM};
  const std::string_view delimiter = TRY(delimiter_string.View());
  if (delimiter.size() != 1) return Status{STR$_INVDELIM};
  std::string_view rest = TRY(source.View());
  std::int32_t number = TRY(element_number.Read());
  if (number < 0) return kNoElement;
  for (; number > 0; --number) {
    const std::size_t end = rest.find(delimiter);
    if (end == rest.npos) return kNoElement;
    rest.remove_prefix(end + 1);
  }
  return destination.Store(rest.substr(0, rest.find(delimiter)));
}

Status Replace(StringArgument destination, StringArgument source, Longword start_position,
               Longword end_position, StringArgument replacement) {
  const std::string_view text = TRY(source.View());
  const Position first = TRY(start_position.Read());
  const Position last = TRY(end_position.Read());
  std::string result(Between(text, 1, first - 1));
  result += TRY(replacement.View());
  result += Between(text, last + 1, std::ssize(text));
  return UnlessTruncated(destination.Store(result), CheckSpan(text, first, last));
}

// A character whose match has no translation becomes a blank.
Status TranslateCharacters(StringArgument destination, StringArgument source,
                           StringArgument translation_string, StringArgument match_string) {
  const std::string_view translations = TRY(translation_string.View());
  const std::string_view matches = TRY(match_string.View());
  std::string text(TRY(source.View()));
  for (char& c : text) {
    const std::size_t index = matches.find(c);
    if (index != matches.npos) c = index < translations.size() ? translations[index] : ' ';
  }
  return destination.Store(text);
}

Status Trim(StringArgument destination, StringArgument source, Caller<std::uint16_t> length) {
  return destination.Store(TrimTrailingBlanks(TRY(source.View())), length);
}

Status ToUpperCase(StringArgument destination, StringArgument source) {
  return destination.Store(UpcaseMultinational(TRY(source.View())));
}

}  // namespace

STARLET_ROUTINE(str$append, kStr<Append>);
STARLET_ROUTINE(str$prefix, kStr<Prefix>);
STARLET_ROUTINE(str$concat, kStr<Concatenate>);
STARLET_ROUTINE(str$dupl_char, kStr<Duplicate>);
STARLET_ROUTINE(str$left, kStr<Left>);
STARLET_ROUTINE(str$right, kStr<Right>);
STARLET_ROUTINE(str$pos_extr, kStr<ExtractByPosition>);
STARLET_ROUTINE(str$len_extr, kStr<ExtractByLength>);
STARLET_ROUTINE(str$element, kStr<Element>);
STARLET_ROUTINE(str$replace, kStr<Replace>);
STARLET_ROUTINE(str$translate, kStr<TranslateCharacters>);
STARLET_ROUTINE(str$trim, kStr<Trim>);
STARLET_ROUTINE(str$upcase, kStr<ToUpperCase>);

}  // namespace starlet
