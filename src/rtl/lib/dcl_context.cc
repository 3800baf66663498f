// Also the routines for symbols.
#include "rtl/lib/dcl_context.h"

#include <algorithm>

#include "base/ascii.h"
#include "rtl/lock.h"
#include "rtl/string_argument.h"
#include "runtime/link/attachment.h"
#include "services/entry.h"

namespace starlet {
namespace {

using protocol::DclContext;
using protocol::DclSymbol;
using SymbolTable = DclSymbol::Table;

constexpr Status kNoSuchSymbol{LIB$_NOSUCHSYM};

// The file that holds DCL's context, or "" for a program that has its own.
Result<std::string> FindContextFile() {
  const ServiceScope scope;
  const Result<Translation> name = Call(protocol::Translate{protocol::NameOfContext()});
  if (name.ok() && !name->equivalences.empty()) return name->equivalences.front().text;
  if (name.status() != kNoLogNam) TRY(name);
  if (Page().self.Read().identity.creator != kNobody) return Status{LIB$_NOCLI};
  return "";
}

Result<std::string> ReadSymbolName(StringArgument argument) {
  const std::string name = Upcase(TrimTrailingBlanks(TRY(argument.View())));
  const auto allowed = [](char c) { return IsUpper(c) || IsDigit(c) || c == '$' || c == '_'; };
  if (name.empty() || name.size() > protocol::kLongestSymbolName || IsDigit(name.front()) ||
      !std::all_of(name.begin(), name.end(), allowed)) {
    return Status{LIB$_INVSYMNAM};
  }
  return name;
}

Result<SymbolTable> ReadTable(Caller<std::int32_t> indicator) {
  const std::int32_t table = TRY(indicator.ReadOr(LIB$K_CLI_LOCAL_SYM));
  if (table != LIB$K_CLI_LOCAL_SYM && table != LIB$K_CLI_GLOBAL_SYM) return kInvalidArgument;
  return static_cast<SymbolTable>(table);
}

bool AnswersTo(const DclSymbol& symbol, std::string_view name) {
  return symbol.name.starts_with(name) &&
         symbol.name.size() - name.size() <= symbol.optional_letters;
}

Status GetSymbol(StringArgument symbol, StringArgument value, Caller<std::uint16_t> length,
                 Caller<std::int32_t> indicator) {
  const std::string name = TRY(ReadSymbolName(symbol));
  const DclContext context = TRY(ReadCliContext());
  const DclSymbol* found = nullptr;
  for (const DclSymbol& each : context.symbols) {
    if (found == nullptr && AnswersTo(each, name)) found = &each;
  }
  if (found == nullptr) return kNoSuchSymbol;
  TRY(indicator.WriteIfGiven(found->table == SymbolTable::kGlobal ? LIB$K_CLI_GLOBAL_SYM
                                                                  : LIB$K_CLI_LOCAL_SYM));
  return value.Store(found->value, length);
}

Status SetSymbol(StringArgument symbol, StringArgument value, Caller<std::int32_t> indicator) {
  DclSymbol wanted{TRY(ReadTable(indicator)), TRY(ReadSymbolName(symbol))};
  wanted.value = TRY(value.View());
  if (wanted.value.size() > protocol::kLongestSymbolValue) return kInvalidArgument;
  return ChangeCliContext([&](DclContext& context) {
    std::vector<DclSymbol>& symbols = context.symbols;
    std::erase_if(symbols, [&](const DclSymbol& old) {
      return old.table == wanted.table && old.name == wanted.name;
    });
    // Ahead of the rest of its table, so that it is found before a name that it abbreviates.
    const auto first_global =
        std::find_if(symbols.begin(), symbols.end(),
                     [](const DclSymbol& each) { return each.table == SymbolTable::kGlobal; });
    symbols.insert(wanted.table == SymbolTable::kGlobal ? first_global : symbols.begin(), wanted);
    return kNormal;
  });
}

Status DeleteSymbol(StringArgument symbol, Caller<std::int32_t> indicator) {
  const std::string name = TRY(ReadSymbolName(symbol));
  const SymbolTable table = TRY(ReadTable(indicator));
  return ChangeCliContext([&](DclContext& context) {
    const auto found = std::find_if(
        context.symbols.begin(), context.symbols.end(),
        [&](const DclSymbol& each) { return each.table == table && AnswersTo(each, name); });
    if (found == context.symbols.end()) return kNoSuchSymbol;
    context.symbols.erase(found);
    return kNormal;
  });
}

}  // namespace

Result<DclContext> ReadCliContext() {
  const std::string file = TRY(FindContextFile());
  const RtlLock lock;
  return file.empty() ? Guarded<DclContext>(lock) : protocol::LoadContext(file);
}

Status ChangeCliContext(const std::function<Status(DclContext&)>& change) {
  const std::string file = TRY(FindContextFile());
  const RtlLock lock;
  if (file.empty()) return change(Guarded<DclContext>(lock));
  DclContext context = TRY(protocol::LoadContext(file));
  TRY(change(context));
  return protocol::Store(file, context);
}

STARLET_ROUTINE(lib$get_symbol, GetSymbol);
STARLET_ROUTINE(lib$set_symbol, SetSymbol);
STARLET_ROUTINE(lib$delete_symbol, DeleteSymbol);

}  // namespace starlet
