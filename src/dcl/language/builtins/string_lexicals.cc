// The lexical functions that need nothing but their arguments and the interpreter.
#include <absl/strings/str_format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "dcl/language/interpreter.h"
#include "text/wildcard.h"

namespace starlet::dcl {
namespace {

Value Count(std::size_t count) { return static_cast<std::int32_t>(count); }

Value Length(Interpreter&, const Arguments& arguments) { return Count(arguments.String(0).size()); }

Value String(Interpreter&, const Arguments& arguments) { return arguments.String(0); }

Value Integer(Interpreter&, const Arguments& arguments) { return arguments.Integer(0); }

// A negative start or length acts as a very large one.
Value Extract(Interpreter&, const Arguments& arguments) {
  const std::string text = arguments.String(2);
  const std::size_t start = arguments[0].AsUnsigned();
  return start < text.size() ? text.substr(start, arguments[1].AsUnsigned()) : "";
}

Value Locate(Interpreter&, const Arguments& arguments) {
  const std::string text = arguments.String(1);
  return Count(std::min(text.find(arguments.String(0)), text.size()));
}

// Past the last element, the answer is the delimiter.
Value ElementOf(Interpreter&, const Arguments& arguments) {
  const std::string delimiter = arguments.String(1);
  if (delimiter.size() != 1) Fail(delimiter.empty() ? CLI$_IVVALU : CLI$_STRTOOLNG, delimiter);
  const std::string text = arguments.String(2);
  std::size_t start = 0;
  for (std::uint32_t skipped = arguments[0].AsUnsigned(); skipped > 0; --skipped) {
    start = text.find(delimiter, start);
    if (start++ == std::string::npos) return delimiter;
  }
  return text.substr(start, text.find(delimiter, start) - start);
}

// What stands within quotation marks is never edited.
Value Edit(Interpreter&, const Arguments& arguments) {
  std::set<std::string_view> edits;
  for (const std::string& word : arguments.List(1)) {
    edits.insert(MatchKeyword(word, "COLLAPSE COMPRESS LOWERCASE TRIM UNCOMMENT UPCASE"));
  }
  const std::string original = arguments.String(0);
  std::string_view text = original;
  if (edits.contains("UNCOMMENT")) text = WithoutComment(text);
  if (edits.contains("TRIM")) text = TrimBlanks(text);

  std::string edited;
  bool quoted = false;
  for (const char c : text) {
    if (c == '"') quoted = !quoted;
    if (quoted) {
      edited += c;
    } else if (IsBlank(c) && (edits.contains("COLLAPSE") || edits.contains("COMPRESS"))) {
      if (!edits.contains("COLLAPSE") && !edited.ends_with(' ')) edited += ' ';
    } else if (edits.contains("UPCASE")) {
      edited += ToUpper(c);
    } else {
      edited += edits.contains("LOWERCASE") ? ToLower(c) : c;
    }
  }
  return edited;
}

// It judges the text, so the string "5" is an INTEGER.
Value Type(Interpreter& dcl, const Arguments& arguments) {
  const SymbolTable::Entry* entry = dcl.FindSymbol(arguments.String(0));
  if (entry == nullptr) return "";
  if (entry->second.is_process_context) return "PROCESS_CONTEXT";
  return ParseInteger(entry->second.value.AsString()) ? "INTEGER" : "STRING";
}

template <bool kSigned>
Value BitField(Interpreter&, const Arguments& arguments) {
  const std::size_t start = arguments[0].AsUnsigned();
  const std::size_t size = arguments[1].AsUnsigned();
  const std::string text = arguments.String(2);
  if (size > 32 || start + size > text.size() * 8) Fail(CLI$_INVRANGE);
  std::uint32_t field = 0;
  for (std::size_t i = 0; i < (kSigned && size > 0 ? 32 : size); ++i) {
    const std::size_t bit = start + std::min(i, size - 1);
    field |= (static_cast<unsigned char>(text[bit / 8]) >> bit % 8 & 1U) << i;
  }
  return field;
}

Value MatchWild(Interpreter&, const Arguments& arguments) {
  return Value::Truth(MatchesWildcard(arguments.String(0), arguments.String(1)));
}

// BYTES as the result's unit is the largest unit that leaves a whole part.
Value ConvertUnits(Interpreter&, const Arguments& arguments) {
  constexpr std::string_view kUnits = "B KB MB GB TB";
  const auto size_of = [&](std::string_view unit) {
    const std::vector<std::string_view> units = Words(kUnits);
    if (unit == "BLOCKS") return 512.0;
    return unit == "BYTES"
               ? 1
               : std::pow(1024.0, std::find(units.begin(), units.end(), unit) - units.begin());
  };
  const double bytes =
      arguments[0].AsUnsigned() * size_of(arguments.Keyword(1, "BLOCKS BYTES B KB MB GB TB"));
  std::string_view unit = arguments.Keyword(2, "BYTES BLOCKS B KB MB GB TB");
  if (unit == "BYTES") {
    for (const std::string_view larger : Words(kUnits)) {
      if (larger == "B" || bytes >= size_of(larger)) unit = larger;
    }
  }
  std::string number = absl::StrFormat("%.2f", std::floor(bytes / size_of(unit) * 100) / 100);
  if (number.ends_with(".00")) number.resize(number.size() - 3);
  return number.append(unit);
}

// One argument sets both kinds of verification.
Value Verify(Interpreter& dcl, const Arguments& arguments) {
  const bool was = dcl.verify_procedure;
  if (arguments.Has(0)) dcl.verify_procedure = arguments[0].IsTrue();
  if (arguments.Has(0) && arguments.size() == 1) dcl.verify_image = dcl.verify_procedure;
  if (arguments.Has(1)) dcl.verify_image = arguments[1].IsTrue();
  return was ? 1 : 0;
}

}  // namespace

std::vector<LexicalRow<Interpreter>> StringLexicals() {
  return {
      {{"F$CUNITS", "Vvv"}, ConvertUnits},  {{"F$CVSI", "VVV"}, BitField<true>},
      {{"F$CVUI", "VVV"}, BitField<false>}, {{"F$EDIT", "VV"}, Edit},
      {{"F$ELEMENT", "VVV"}, ElementOf},    {{"F$EXTRACT", "VVV"}, Extract},
      {{"F$INTEGER", "V"}, Integer},        {{"F$LENGTH", "V"}, Length},
      {{"F$LOCATE", "VV"}, Locate},         {{"F$MATCH_WILD", "VV"}, MatchWild},
      {{"F$STRING", "V"}, String},          {{"F$TYPE", "S"}, Type},
      {{"F$VERIFY", "vv"}, Verify},
  };
}

}  // namespace starlet::dcl
