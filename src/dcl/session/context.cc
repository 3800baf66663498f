#include "dcl/session/context.h"

#include "dcl/language/bounds.h"
#include "dcl/session/vms.h"
#include "protocol/transport/context_copy.h"
#include "text/message_sections.h"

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
    if (symbol.table != kOuter && !IsReservedSymbol(symbol.name)) Import(symbol, dcl);
  }
}

// The name is defined each time, because a DCL that was run as an image has defined it too.
void SharedContext::Publish(protocol::DclContext context, const protocol::ImageCommand& command) {
  const auto path_of = [](std::optional<protocol::MemoryFile>& file) {
    if (!file) file = Check(protocol::MemoryFile::Create());
    return file->path();
  };
  std::vector<Equivalence> paths = {{path_of(file_)}, {path_of(log_)}, {path_of(command_file_)}};
  Check(protocol::Store({file_->path(), log_->path()}, context));
  Check(protocol::Store(command_file_->path(), command));
  if (definitions_changed_) Check(protocol::Store(path_of(definitions_file_), definitions_));
  definitions_changed_ = false;
  if (definitions_file_) paths.push_back({definitions_file_->path()});
  NameQuery name = protocol::NameOfContext();
  name.attributes = LNM$M_CONFINE;
  Check(DefineName(name, paths));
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

void PublishMessageSettings(const Preferences& preferences, const std::string& ended_image) {
  const auto publish = [](const char* name, const std::string& value, bool is_default) {
    is_default ? unsetenv(name) : setenv(name, value.c_str(), /*overwrite=*/1);
  };
  const std::string files = ended_image + '\n' + preferences.message_file;
  publish(kMessageFilesVariable, files, files == "\n");
  publish(kMessagePartsVariable, std::to_string(preferences.message_parts),
          preferences.message_parts == kWholeMessage);
}

}  // namespace starlet::dcl
