#include "dcl/session/context.h"

#include "dcl/language/bounds.h"
#include "dcl/session/vms.h"
#include "protocol/transport/context_copy.h"

namespace starlet::dcl {
namespace {

using protocol::DclSymbol;
using enum DclSymbol::Table;

static_assert(protocol::kLongestSymbolName == kLongestSymbolName);
static_assert(protocol::kLongestSymbolValue == kLongestString);

void Export(const SymbolTable& symbols, DclSymbol::Table table, std::vector<DclSymbol>& all) {
  for (const auto& [name, symbol] : symbols.entries()) {
    all.push_back({table, name, symbol.value.AsString(), !symbol.value.is_string(),
                   static_cast<std::uint32_t>(symbol.optional_letters)});
  }
}

SymbolTable& TableOf(const DclSymbol& symbol, Interpreter& dcl) {
  return dcl.symbols(symbol.table == kGlobal ? Scope::kGlobal : Scope::kLocal);
}

void Import(const DclSymbol& symbol, Interpreter& dcl) {
  const Value text = symbol.value;
  TableOf(symbol, dcl)
      .Set(Starred(symbol.name, symbol.optional_letters),
           symbol.is_integer ? Value(text.AsInteger()) : text);
}

}  // namespace

protocol::DclContext ContextOf(Interpreter& dcl, const Preferences& preferences) {
  protocol::DclContext context{.prompt = preferences.prompt,
                               .carriage_control = preferences.carriage_control,
                               .verify_procedure = dcl.verify_procedure,
                               .verify_image = dcl.verify_image,
                               .message_parts = preferences.message_parts};
  for (auto level = dcl.levels().rbegin(); level != dcl.levels().rend(); ++level) {
    Export(level->symbols, &*level == &dcl.level() ? kLocal : kOuter, context.symbols);
  }
  Export(dcl.symbols(Scope::kGlobal), kGlobal, context.symbols);
  return context;
}

void Inherit(const protocol::DclContext& context, Interpreter& dcl, Preferences& preferences) {
  preferences = {context.prompt, context.carriage_control, context.message_parts};
  dcl.verify_procedure = context.verify_procedure;
  dcl.verify_image = context.verify_image;
  for (const DclSymbol& symbol : context.symbols) {
    const bool is_own =
        symbol.name == "$STATUS" || symbol.name == "$SEVERITY" || symbol.name == "$RESTART";
    if (symbol.table != kOuter && !is_own) Import(symbol, dcl);
  }
}

// The name is defined each time, because a DCL that was run as an image has defined it too.
void SharedContext::Publish(protocol::DclContext context) {
  if (!file_) file_ = Check(protocol::MemoryFile::Create());
  if (!log_) log_ = Check(protocol::MemoryFile::Create());
  Check(protocol::Store({file_->path(), log_->path()}, context));
  NameQuery name = protocol::NameOfContext();
  name.attributes = LNM$M_CONFINE;
  Check(DefineName(name, {{file_->path()}, {log_->path()}}));
  published_ = std::move(context.symbols);
}

void SharedContext::Collect(Interpreter& dcl) {
  protocol::ContextCopy copy;
  if (!copy.Refresh({file_->path(), log_->path()}).ok()) return;
  const protocol::DclSymbols before(published_);
  for (const DclSymbol& symbol : published_) {
    if (!copy.symbols().Has(symbol)) TableOf(symbol, dcl).Delete(symbol.name);
  }
  for (const DclSymbol& symbol : copy.symbols().List()) {
    if (!before.Has(symbol)) Import(symbol, dcl);
  }
}

}  // namespace starlet::dcl
