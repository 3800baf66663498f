#include "dcl/lexicals/process_scan.h"

#include <pcbdef.h>
#include <pscandef.h>

#include "dcl/commands/process/privileges.h"
#include "dcl/commands/process/states.h"
#include "dcl/session/session.h"

namespace starlet::dcl {
namespace {

enum class Form { kInteger, kText, kPid, kUic, kPrivileges, kKeyword, kBits };

struct ScanItem {
  std::string_view name;
  std::uint16_t code;
  Form form;
  std::span<const NamedCode> keywords = {};
};

constexpr NamedCode kStatusBits[] = {
    {"BATCH", PCB$M_BATCH},   {"DELPEN", PCB$M_DELPEN},     {"FORCPEN", PCB$M_FORCPEN},
    {"HIBER", PCB$M_HIBER},   {"INTER", PCB$M_INTER},       {"NETWRK", PCB$M_NETWRK},
    {"NOACNT", PCB$M_NOACNT}, {"PSWAPM", PCB$M_PSWAPM},     {"RES", PCB$M_RES},
    {"RESPEN", PCB$M_RESPEN}, {"SOFTSUSP", PCB$M_SOFTSUSP}, {"SSRWAIT", PCB$M_SSRWAIT},
    {"SUSPEN", PCB$M_SUSPEN}, {"WAKEPEN", PCB$M_WAKEPEN}};

constexpr ScanItem kScanItems[] = {
    {"ACCOUNT", PSCAN$_ACCOUNT, Form::kText},
    {"AUTHPRI", PSCAN$_AUTHPRI, Form::kInteger},
    {"CURPRIV", PSCAN$_CURPRIV, Form::kPrivileges},
    {"GRP", PSCAN$_GRP, Form::kInteger},
    {"HW_MODEL", PSCAN$_HW_MODEL, Form::kInteger},
    {"HW_NAME", PSCAN$_HW_NAME, Form::kText},
    {"JOBPRCCNT", PSCAN$_JOBPRCCNT, Form::kInteger},
    {"JOBTYPE", PSCAN$_JOBTYPE, Form::kKeyword, kJobTypes},
    {"MASTER_PID", PSCAN$_MASTER_PID, Form::kPid},
    {"MEM", PSCAN$_MEM, Form::kInteger},
    {"MODE", PSCAN$_MODE, Form::kKeyword, kModes},
    {"NODE_CSID", PSCAN$_NODE_CSID, Form::kInteger},
    {"NODENAME", PSCAN$_NODENAME, Form::kText},
    {"OWNER", PSCAN$_OWNER, Form::kPid},
    {"PRCCNT", PSCAN$_PRCCNT, Form::kInteger},
    {"PRCNAM", PSCAN$_PRCNAM, Form::kText},
    {"PRI", PSCAN$_PRI, Form::kInteger},
    {"PRIB", PSCAN$_PRIB, Form::kInteger},
    {"STATE", PSCAN$_STATE, Form::kKeyword, kStates},
    {"STS", PSCAN$_STS, Form::kBits, kStatusBits},
    {"TERMINAL", PSCAN$_TERMINAL, Form::kText},
    {"UIC", PSCAN$_UIC, Form::kUic},
    {"USERNAME", PSCAN$_USERNAME, Form::kText},
};

constexpr NamedCode kRelations[] = {
    {"EQL", PSCAN$M_EQL}, {"NEQ", PSCAN$M_NEQ}, {"LSS", PSCAN$M_LSS},     {"LEQ", PSCAN$M_LEQ},
    {"GTR", PSCAN$M_GTR}, {"GEQ", PSCAN$M_GEQ}, {"ALL", PSCAN$M_BIT_ALL}, {"ANY", PSCAN$M_BIT_ANY}};

// An entry of $PROCESS_SCAN's list has flags where others have the address of a length.
struct ScanEntry {
  std::uint16_t length = 0;
  std::uint16_t code = 0;
  std::uintptr_t value = 0;
  std::uintptr_t flags = 0;
};

// A name may hold blanks, and a UIC a comma.
std::vector<std::string> Alternatives(std::string_view text) {
  std::vector<std::string> values(1);
  bool bracketed = false;
  for (const char c : text) {
    if (c == '[' || c == ']') bracketed = c == '[';
    if (c == ',' && !bracketed) {
      values.emplace_back();
    } else {
      values.back() += c;
    }
  }
  for (std::string& value : values) value = Upcase(TrimBlanks(value));
  return values;
}

Criterion CriterionFor(const ScanItem& item, const std::string& value, std::uint32_t relation) {
  switch (item.form) {
    case Form::kText:
      if (value.find_first_of("*%") != std::string::npos) relation |= PSCAN$M_WILDCARD;
      return {item.code, relation | PSCAN$M_CASE_BLIND, 0, value.empty() ? " " : value};
    case Form::kPid:
      return {item.code, relation, Number(ParsePid(value))};
    case Form::kUic:
      return {item.code, relation, ParseUic(value).longword()};
    case Form::kInteger:
      return {item.code, relation, ParseNumber(value, 0, UINT32_MAX)};
    default:
      return {item.code, relation, CodeOfName(item.keywords, value)};
  }
}

// A list of bits is one criterion. Any other list matches a process that has one of its values.
std::vector<Criterion> CriteriaFor(const ScanItem& item, const Value& value,
                                   std::uint32_t relation) {
  if (item.form == Form::kPid && !value.is_string())
    return {{item.code, relation, value.AsUnsigned()}};
  const std::vector<std::string> values = Alternatives(value.AsString());
  if (item.form == Form::kPrivileges) {
    const Privileges mask = PrivilegeChange(values).enable;
    return {
        {item.code, relation, 0, std::string(reinterpret_cast<const char*>(&mask), sizeof mask)}};
  }
  std::vector<Criterion> criteria;
  for (const std::string& each : values) {
    const Criterion criterion = CriterionFor(item, each, relation);
    if (item.form == Form::kBits && !criteria.empty()) {
      criteria.front().number |= criterion.number;
    } else {
      criteria.push_back(criterion);
    }
  }
  return criteria;
}

// The service wants the entries of one item together, and all but the last marked.
std::uint32_t StartScan(std::vector<Criterion> criteria) {
  std::stable_sort(criteria.begin(), criteria.end(),
                   [](const Criterion& a, const Criterion& b) { return a.code < b.code; });
  std::vector<ScanEntry> list;
  for (const Criterion& each : criteria) {
    if (!list.empty() && list.back().code == each.code) list.back().flags |= PSCAN$M_OR;
    list.push_back(
        {static_cast<std::uint16_t>(each.bytes.size()), each.code,
         each.bytes.empty() ? each.number : reinterpret_cast<std::uintptr_t>(each.bytes.data()),
         each.flags});
  }
  list.emplace_back();
  std::uint32_t context = 0;
  Check(sys$process_scan(&context, list.data()));
  return context;
}

Selection* SelectionOf(Session& session, const Symbol& symbol) {
  const auto found = session.selections.find(symbol.value.AsInteger());
  return symbol.is_process_context && found != session.selections.end() ? &found->second : nullptr;
}

// The context symbol, wherever it is. One that is undefined becomes a local one.
Symbol& ContextSymbol(Session& session, const std::string& name) {
  SymbolTable::Entry* const entry = session.dcl.FindSymbol(name);
  return entry != nullptr ? entry->second : session.dcl.symbols(Scope::kLocal).Set(name, "");
}

void EndSelection(Session& session, Symbol& symbol) {
  if (SelectionOf(session, symbol) != nullptr) session.selections.erase(symbol.value.AsInteger());
  symbol = {""};
}

Value AddCriterion(Session& session, const Arguments& arguments) {
  arguments.Keyword(0, "PROCESS");
  Symbol& symbol = ContextSymbol(session, arguments.String(1));
  Selection* selection = SelectionOf(session, symbol);
  const std::string name = Upcase(arguments.String(2));
  if (name == "CANCEL") {
    if (selection != nullptr && selection->context != 0) sys$process_scan(&selection->context);
    EndSelection(session, symbol);
    return "";
  }
  const auto* const item = std::find_if(std::begin(kScanItems), std::end(kScanItems),
                                        [&](const ScanItem& row) { return row.name == name; });
  if (item == std::end(kScanItems)) Fail(CLI$_IVKEYW, name);
  if (!arguments.Has(3) || !arguments.Has(4)) Fail(CLI$_ARGREQ, "F$CONTEXT");
  if (selection != nullptr && selection->context != 0) Fail(CLI$_FRZNCTX);
  const std::vector<Criterion> criteria =
      CriteriaFor(*item, arguments[3], CodeOfName(kRelations, Upcase(arguments.String(4))));
  if (selection == nullptr) {
    const std::int32_t id = session.selections.empty() ? 1 : session.selections.rbegin()->first + 1;
    symbol = {.value = id, .is_process_context = true};
    selection = &session.selections[id];
  }
  selection->criteria.insert(selection->criteria.end(), criteria.begin(), criteria.end());
  return "";
}

// Without F$CONTEXT, the symbol holds $GETJPI's wildcard context itself.
Value NextPid(Session& session, const Arguments& arguments) {
  Symbol& symbol = ContextSymbol(session, arguments.String(0));
  Selection* const selection = SelectionOf(session, symbol);
  std::uint32_t wildcard = symbol.value.AsInteger() == 0 ? UINT32_MAX : symbol.value.AsUnsigned();
  if (selection != nullptr && selection->context == 0)
    selection->context = StartScan(selection->criteria);
  const std::optional<ProcessInfo> next =
      ProcessInfo::Next(selection != nullptr ? selection->context : wildcard, {JPI$_PID});
  if (!next) {
    EndSelection(session, symbol);
    return "";
  }
  if (selection == nullptr) symbol.value = wildcard;
  return FormatPid((*next)[JPI$_PID].As<Pid>());
}

}  // namespace

void AddProcessScanLexicals(Session& session) {
  session.dcl.Add(session, Lexicals{
                               {{"F$CONTEXT", "VSVvv"}, AddCriterion},
                               {{"F$PID", "S"}, NextPid},
                           });
}

}  // namespace starlet::dcl
