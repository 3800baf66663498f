#include "services/information/scan_criteria.h"

#include <pscandef.h>
#include <syidef.h>

#include <bit>

#include "base/ascii.h"
#include "services/information/process_items.h"
#include "services/information/system_items.h"
#include "text/wildcard.h"

namespace starlet {

struct ScanCriteria::Field {
  enum Kind { kInteger, kMask, kPrivileges, kString };

  int code;
  int item;  // Of $GETJPI, or of $GETSYI.
  Kind kind;
  std::size_t longest = 0;
  bool of_system = false;
};

namespace {

using Field = ScanCriteria::Field;

#define FIELD(name, ...) \
  { PSCAN$_##name, JPI$_##name, Field::__VA_ARGS__ }
constexpr Field kFields[] = {
    FIELD(ACCOUNT, kString, 64),
    FIELD(AUTHPRI, kInteger),
    FIELD(CURPRIV, kPrivileges, 8),
    FIELD(GRP, kInteger),
    FIELD(JOBPRCCNT, kInteger),
    FIELD(JOBTYPE, kInteger),
    FIELD(KT_COUNT, kInteger),
    FIELD(MASTER_PID, kInteger),
    FIELD(MEM, kInteger),
    FIELD(MODE, kInteger),
    FIELD(MULTITHREAD, kInteger),
    FIELD(NODENAME, kString, 64),
    FIELD(NODE_CSID, kInteger),
    FIELD(OWNER, kInteger),
    FIELD(PRCCNT, kInteger),
    FIELD(PRCNAM, kString, 64),
    FIELD(PRI, kInteger),
    FIELD(PRIB, kInteger),
    FIELD(STATE, kInteger),
    FIELD(STS, kMask),
    FIELD(TERMINAL, kString, 64),
    FIELD(UIC, kInteger),
    FIELD(USERNAME, kString, 64),
    {PSCAN$_HW_MODEL, SYI$_HW_MODEL, Field::kInteger, 0, true},
    {PSCAN$_HW_NAME, SYI$_HW_NAME, Field::kString, 128, true},
};
#undef FIELD

constexpr std::uint32_t kEquality = PSCAN$M_EQL | PSCAN$M_NEQ;
constexpr std::uint32_t kOrdering = PSCAN$M_GTR | PSCAN$M_GEQ | PSCAN$M_LSS | PSCAN$M_LEQ;
constexpr std::uint32_t kBitTests = PSCAN$M_BIT_ALL | PSCAN$M_BIT_ANY;
constexpr std::uint32_t kPatterns = PSCAN$M_PREFIX_MATCH | PSCAN$M_WILDCARD;

bool SuitsField(std::uint32_t flags, Field::Kind kind) {
  const std::uint32_t own = kind == Field::kInteger  ? kOrdering
                            : kind == Field::kString ? kPatterns | PSCAN$M_CASE_BLIND
                                                     : kBitTests;
  return (flags & ~(PSCAN$M_OR | kEquality | own)) == 0 &&
         std::popcount(flags & (kEquality | kOrdering)) <= 1 &&
         std::popcount(flags & (kBitTests | kPatterns)) <= 1;
}

// Integers come by value, in place of the buffer's address.
Result<ItemValue> ReadOperand(const Item& item, const Field& field) {
  const std::size_t shortest = field.kind == Field::kString ? 1 : field.longest;
  if (item.length < shortest || item.length > field.longest) return Status{SS$_IVBUFLEN};
  if (field.code == PSCAN$_GRP || field.code == PSCAN$_MEM) {
    return Longword(static_cast<std::uint16_t>(item.buffer));
  }
  return field.longest == 0 ? Longword(item.buffer) : TRY(ReadBytes(item.buffer, item.length));
}

std::uint64_t NumberIn(const ItemValue& bytes) {
  std::uint64_t number = 0;
  bytes.copy(reinterpret_cast<char*>(&number), sizeof number);
  return number;
}

bool CompareNumbers(std::uint64_t has, std::uint64_t operand, std::uint32_t flags) {
  if (flags & PSCAN$M_GTR) return has > operand;
  if (flags & PSCAN$M_GEQ) return has >= operand;
  if (flags & PSCAN$M_LSS) return has < operand;
  if (flags & PSCAN$M_LEQ) return has <= operand;
  if (flags & PSCAN$M_BIT_ALL) return (has & operand) == operand;
  if (flags & PSCAN$M_BIT_ANY) return (has & operand) != 0;
  return has == operand;
}

bool CompareStrings(std::string has, std::string operand, std::uint32_t flags) {
  if (flags & PSCAN$M_CASE_BLIND) {
    has = Upcase(has);
    operand = Upcase(operand);
  }
  if (flags & PSCAN$M_PREFIX_MATCH) return has.starts_with(operand);
  const std::string_view text = TrimTrailingBlanks(has);
  const std::string_view pattern = TrimTrailingBlanks(operand);
  return (flags & PSCAN$M_WILDCARD) ? MatchesWildcard(text, pattern) : text == pattern;
}

}  // namespace

// Tests of one field come together, and all but the last of them have PSCAN$M_OR.
Result<ScanCriteria> ScanCriteria::Read(ItemList list) {
  ScanCriteria criteria;
  std::vector<Test>& tests = criteria.tests_;
  const auto is_open = [&] { return !tests.empty() && (tests.back().flags & PSCAN$M_OR); };
  while (const std::optional<Item> item = TRY(list.Next())) {
    if (item->code == PSCAN$_PSCAN_CONTROL_FLAGS) {
      criteria.every_thread_ = (Number(item->buffer) & PSCAN$M_THREAD) != 0;
      continue;
    }
    if (item->code == PSCAN$_GETJPI_BUFFER_SIZE) continue;  // It only speeds up remote requests.

    const Field* field = std::find_if(std::begin(kFields), std::end(kFields),
                                      [&](const Field& one) { return one.code == item->code; });
    const auto flags = static_cast<std::uint32_t>(item->last_field);
    if (field == std::end(kFields) || !SuitsField(flags, field->kind)) return kBadParam;
    const auto same_field = [field](const Test& test) { return test.field == field; };
    const bool continues = !tests.empty() && same_field(tests.back());
    if (continues != is_open()) return kBadParam;
    if (!continues && std::any_of(tests.begin(), tests.end(), same_field))
      return Status{SS$_IVSSRQ};
    tests.push_back({field, flags, TRY(ReadOperand(*item, *field))});
  }
  if (is_open()) return kBadParam;
  return criteria;
}

bool ScanCriteria::Match(const ThreadSummary& thread, const Asker& asker) const {
  Subject subject(thread, asker);
  bool field_matches = false;
  for (const auto& [field, flags, operand] : tests_) {
    const Result<ItemValue> has =
        field->of_system ? SystemItem(field->item) : subject.Item(field->item);
    if (!has.ok()) return false;
    const bool same = field->kind == Field::kString
                          ? CompareStrings(*has, operand, flags)
                          : CompareNumbers(NumberIn(*has), NumberIn(operand), flags);
    // A lone node's CSID is 0, yet "not 0" is how a program asks for every node.
    const bool every_node = field->code == PSCAN$_NODE_CSID && NumberIn(operand) == 0;
    field_matches |= every_node || same != ((flags & PSCAN$M_NEQ) != 0);
    if (!(flags & PSCAN$M_OR) && !std::exchange(field_matches, false)) return false;
  }
  return true;
}

}  // namespace starlet
