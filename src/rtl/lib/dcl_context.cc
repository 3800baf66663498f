// Also the routines for symbols.
#include "rtl/lib/dcl_context.h"

#include <algorithm>

#include "base/ascii.h"
#include "protocol/requests/names.h"
#include "protocol/transport/context_copy.h"
#include "rtl/lock.h"
#include "rtl/string_argument.h"
#include "runtime/link/attachment.h"
#include "services/entry.h"

namespace starlet {
namespace {

using protocol::ContextCopy;
using protocol::DclContext;
using protocol::DclSymbol;
using SymbolTable = DclSymbol::Table;

constexpr Status kNoSuchSymbol{LIB$_NOSUCHSYM};

// Where DCL's context is, or nowhere for a program that has its own.
Result<protocol::ContextFiles> FindContextFiles() {
  const ServiceScope scope;
  const Result<Translation> name = Call(protocol::Translate{protocol::NameOfContext()});
  if (name.ok() && !name->equivalences.empty()) {
    const auto path = [&](std::size_t i) {
      return i < name->equivalences.size() ? name->equivalences[i].text : "";
    };
    return protocol::ContextFiles{path(0), path(1), path(2), path(3)};
  }
  if (name.status() != kNoLogNam) TRY(name);
  if (Page().self.Read().identity.creator != kNobody) return Status{LIB$_NOCLI};
  return protocol::ContextFiles{};
}

struct Copies {
  ContextCopy own;
  ContextCopy interpreters;
};

// `use` may call no code of the program's.
template <typename Use>
auto WithContext(Use use) -> decltype(use(std::declval<ContextCopy&>())) {
  const protocol::ContextFiles files = TRY(FindContextFiles());
  const RtlLock lock;
  Copies& copies = Guarded<Copies>(lock);
  if (files.context.empty()) return use(copies.own);
  TRY(copies.interpreters.Refresh(files));
  return use(copies.interpreters);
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

Status GetSymbol(StringArgument symbol, StringArgument value, Caller<std::uint16_t> length,
                 Caller<std::int32_t> indicator) {
  const std::string name = TRY(ReadSymbolName(symbol));
  const DclSymbol found = TRY(WithContext([&](const ContextCopy& context) -> Result<DclSymbol> {
    const DclSymbol* nearest = context.symbols().Find(name);
    if (nearest == nullptr) return kNoSuchSymbol;
    return *nearest;
  }));
  TRY(indicator.WriteIfGiven(found.table == SymbolTable::kGlobal ? LIB$K_CLI_GLOBAL_SYM
                                                                 : LIB$K_CLI_LOCAL_SYM));
  return value.Store(found.value, length);
}

Status SetSymbol(StringArgument symbol, StringArgument value, Caller<std::int32_t> indicator) {
  DclSymbol wanted{TRY(ReadTable(indicator)), TRY(ReadSymbolName(symbol))};
  wanted.value = TRY(value.View());
  if (wanted.value.size() > protocol::kLongestSymbolValue) return kInvalidArgument;
  return WithContext([&](ContextCopy& context) { return context.Set(wanted); });
}

Status DeleteSymbol(StringArgument symbol, Caller<std::int32_t> indicator) {
  const std::string name = TRY(ReadSymbolName(symbol));
  const SymbolTable table = TRY(ReadTable(indicator));
  return WithContext([&](ContextCopy& context) {
    const DclSymbol* found = context.symbols().Find(table, name);
    return found != nullptr ? context.Delete(*found) : kNoSuchSymbol;
  });
}

}  // namespace

Result<DclContext> ReadCliContext() {
  return WithContext(
      [](const ContextCopy& context) { return Result<DclContext>(context.Whole()); });
}

Result<protocol::ImageCommand> ReadImageCommand() {
  const Result<protocol::ContextFiles> files = FindContextFiles();
  if (!files.ok() || files->command.empty()) return protocol::ImageCommand{};
  return protocol::LoadImageCommand(files->command);
}

Result<protocol::DclDefinitions> ReadCliDefinitions() {
  const protocol::ContextFiles files = TRY(FindContextFiles());
  if (files.definitions.empty()) return protocol::DclDefinitions{};
  return protocol::LoadDefinitions(files.definitions);
}

STARLET_ROUTINE(lib$get_symbol, GetSymbol);
STARLET_ROUTINE(lib$set_symbol, SetSymbol);
STARLET_ROUTINE(lib$delete_symbol, DeleteSymbol);

}  // namespace starlet
