// LIB$TABLE_PARSE. <tpadef.h> has the form of its tables.
#include <descrip.h>
#include <tpadef.h>

#include <algorithm>

#include "base/ascii.h"
#include "rtl/string_argument.h"
#include "services/entry.h"

namespace starlet {
namespace {

static_assert(sizeof(tpadef) == TPA$C_LENGTH0);

constexpr Status kSyntaxError{LIB$_SYNTAXERR};
constexpr Status kBadTable{LIB$_INVTYPE};

constexpr bool IsAlphanumeric(char c) { return IsLetter(c) || IsDigit(c); }
constexpr bool IsInTpaSymbol(char c) { return IsAlphanumeric(c) || c == '$' || c == '_'; }

constexpr int RadixOf(int type) {
  return type == TPA$_DECIMAL ? 10 : type == TPA$_OCTAL ? 8 : type == TPA$_HEX ? 16 : 0;
}

constexpr bool IsOneCharacter(int type) { return type <= TPA$_DIGIT; }

// The block is the parser's whole state, since an action routine may change any of it.
class TableParser {
 public:
  using Row = tpa$row;

  TableParser(tpadef& block, const Row* table) : block_(block), table_(table) {}

  Status Run(const Row* state, int depth) {
    constexpr int kDeepest = 1000;
    if (depth > kDeepest) return kBadTable;
    for (;;) {
      if (state->tpa$l_type != TPA$K_STATE) return kBadTable;
      const Row* const taken = TRY(TakeTransition(state, depth));
      const std::string_view target = taken->tpa$a_target != nullptr ? taken->tpa$a_target : "";
      if (target == TPA$_EXIT) return kNormal;
      if (target == TPA$_FAIL) return kSyntaxError;
      state = target.empty() ? EndOf(taken) : StateNamed(target);
    }
  }

 private:
  static bool IsTransition(const Row* row) { return row->tpa$l_type < TPA$K_STATE; }

  static const Row* EndOf(const Row* row) {
    while (IsTransition(row)) ++row;
    return row;
  }

  // The table's end, if there is none.
  const Row* StateNamed(std::string_view label) const {
    const Row* row = table_;
    while (row->tpa$l_type != TPA$K_END &&
           (row->tpa$l_type != TPA$K_STATE || row->tpa$a_text == nullptr ||
            label != row->tpa$a_text)) {
      ++row;
    }
    return row;
  }

  std::string_view rest() const {
    return {static_cast<const char*>(block_.tpa$l_stringptr), block_.tpa$l_stringcnt};
  }

  void Divide(std::string_view text, std::size_t token_size) {
    char* const start = const_cast<char*>(text.data());
    block_.tpa$l_tokenptr = start;
    block_.tpa$l_tokencnt = static_cast<unsigned>(token_size);
    block_.tpa$l_stringptr = start + token_size;
    block_.tpa$l_stringcnt = static_cast<unsigned>(text.size() - token_size);
  }

  // An action's failure is the state's, if it was the last transition's and is not just zero.
  Result<const Row*> TakeTransition(const Row* state, int depth) {
    std::string_view text = rest();
    if (block_.tpa$v_blanks == 0) TakeWhile(text, IsBlank);
    Status failure = kSyntaxError;
    for (const Row* row = state + 1; IsTransition(row); ++row) {
      Divide(text, 0);
      failure = Match(state, *row, text, depth);
      if (failure == kBadTable) return failure;
      if (failure.ok()) failure = Act(*row);
      if (failure.ok()) return row;
    }
    // The token is left at what could not be understood.
    std::string_view word = text;
    Divide(text, 0);
    block_.tpa$l_tokencnt = static_cast<unsigned>(
        std::max<std::size_t>(TakeWhile(word, IsInTpaSymbol).size(), text.empty() ? 0 : 1));
    return failure.value() == 0 ? kSyntaxError : failure;
  }

  Status Match(const Row* state, const Row& row, std::string_view text, int depth) {
    if (row.tpa$l_type == TPA$K_CALL) {
      TRY(Run(StateNamed(row.tpa$a_text), depth + 1));
      Divide(text, std::min<std::size_t>(rest().data() - text.data(), text.size()));
      return kNormal;
    }
    const std::size_t size = TokenSize(state, row, text);
    const bool is_empty_type =
        row.tpa$l_type == TPA$_LAMBDA || (row.tpa$l_type == TPA$_EOS && text.empty());
    if (size == 0 && !is_empty_type) return kSyntaxError;
    if (const int radix = RadixOf(row.tpa$l_type); radix != 0) {
      const std::uint64_t number = ParseUnsigned(text.substr(0, size), radix).value_or(UINT64_MAX);
      if (number > UINT32_MAX) return kSyntaxError;
      block_.tpa$l_number = static_cast<unsigned>(number);
    }
    if (IsOneCharacter(row.tpa$l_type)) block_.tpa$l_char = static_cast<unsigned char>(text[0]);
    Divide(text, size);
    return kNormal;
  }

  std::size_t TokenSize(const Row* state, const Row& row, std::string_view text) {
    if (text.empty()) return 0;
    switch (const int type = row.tpa$l_type) {
      case TPA$_ANY:
        return 1;
      case TPA$_ALPHA:
        return IsLetter(text[0]) ? 1 : 0;
      case TPA$_DIGIT:
        return IsDigit(text[0]) ? 1 : 0;
      case TPA$_STRING:
        return TakeWhile(text, IsAlphanumeric).size();
      case TPA$_SYMBOL:
        return TakeWhile(text, IsInTpaSymbol).size();
      case TPA$_BLANK:
        return TakeWhile(text, IsBlank).size();
      case TPA$_DECIMAL:
      case TPA$_OCTAL:
      case TPA$_HEX:
        return TakeWhile(text,
                         [&](char c) {
                           return ParseUnsigned({&c, 1}, RadixOf(type)).has_value();
                         })
            .size();
      case TPA$K_KEYWORD: {
        const std::string_view word = TakeWhile(text, IsInTpaSymbol);
        return IsKeyword(state, row, word) ? word.size() : 0;
      }
      default:
        return type < TPA$_ANY && static_cast<char>(type) == text[0] ? 1 : 0;
    }
  }

  bool IsKeyword(const Row* state, const Row& row, std::string_view word) {
    const auto is_begun = [&](const Row& each) {
      return each.tpa$l_type == TPA$K_KEYWORD &&
             std::string_view(each.tpa$a_text).starts_with(word);
    };
    if (word == row.tpa$a_text) return true;
    if (word.empty() || !is_begun(row) || word.size() < block_.tpa$b_mcount) return false;
    if (block_.tpa$v_abbrev == 0) return block_.tpa$v_abbrfm != 0 || block_.tpa$b_mcount != 0;
    const bool is_unique = std::count_if(state + 1, EndOf(state + 1), is_begun) == 1;
    if (!is_unique) block_.tpa$v_ambig = 1;
    return is_unique;
  }

  Status Act(const Row& row) {
    if (row.tpa$a_action != nullptr) {
      block_.tpa$l_param = row.tpa$l_argument;
      TRY(Status(reinterpret_cast<std::uint32_t (*)(tpadef*)>(row.tpa$a_action)(&block_)));
    }
    const Address place = AddressOf(row.tpa$a_mask_address);
    const Caller<std::uint32_t> longword(place);
    if (!longword.given()) return kNormal;
    if (row.tpa$l_mask != 0) return longword.Write(TRY(longword.Read()) | row.tpa$l_mask);
    if (RadixOf(row.tpa$l_type) != 0) return longword.Write(block_.tpa$l_number);
    if (IsOneCharacter(row.tpa$l_type))
      return Caller<unsigned char>(place).Write(block_.tpa$b_char);
    return Caller<dsc$descriptor>(place).Write({static_cast<std::uint16_t>(block_.tpa$l_tokencnt),
                                                0, 0, static_cast<char*>(block_.tpa$l_tokenptr)});
  }

  tpadef& block_;
  const Row* const table_;
};

Status ParseByTable(tpadef* block, const tpa$row* table) {
  TRY(ProbeWrite(AddressOf(block), sizeof *block));
  TRY(ProbeRead(AddressOf(block->tpa$l_stringptr), block->tpa$l_stringcnt));
  if (TRY(Caller<int>(AddressOf(table)).Read()) != TPA$K_TABLE_1) return kBadTable;
  block->tpa$v_ambig = 0;
  return TableParser(*block, table).Run(table + 1, 0);
}

}  // namespace

STARLET_ROUTINE(lib$table_parse, ParseByTable);

}  // namespace starlet
