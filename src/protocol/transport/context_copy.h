// How an image changes DCL's symbols without reading or writing them all each time.
//
// Beside the context's file is a log, in the encoding of protocol/codec.h: a LogHeading, and then a
// SymbolChange for each change since the context was written. Whoever writes the context begins
// the log anew. The first release knows of no log: its DCL offers none, and its library writes the
// whole context.
#pragma once

#include <cstdint>
#include <string>

#include "base/time.h"
#include "protocol/transport/dcl_context.h"
#include "protocol/transport/dcl_symbols.h"

namespace starlet::protocol {

struct LogHeading {
  std::uint32_t version = 1;
  Ticks begun{};  // Tells one log from the next.
  STARLET_FIELDS(version, begun)
};

struct SymbolChange {
  DclSymbol symbol;
  bool deleted = false;
  STARLET_FIELDS(symbol, deleted)
};

// The values of DCL$CONTEXT. Any but the first may be missing.
struct ContextFiles {
  std::string context;
  std::string log;
  std::string command = {};
  std::string definitions = {};
};

Status Store(const ContextFiles& files, const DclContext& context);

// A context in this process's memory. Once it has been read from files, its changes are made there
// too, or else not at all.
class ContextCopy {
 public:
  // Reads the files, unless they are as this last left them.
  Status Refresh(const ContextFiles& files);

  const DclSymbols& symbols() const { return symbols_; }
  DclContext Whole() const;

  Status Set(const DclSymbol& symbol) { return Make({symbol}); }
  Status Delete(const DclSymbol& symbol) { return Make({{symbol.table, symbol.name}, true}); }

 private:
  Status Make(const SymbolChange& change);
  void Apply(const SymbolChange& change);
  void Replay(std::string_view log);

  ContextFiles files_;
  DclContext settings_;  // With no symbols.
  DclSymbols symbols_;
  std::string heading_;  // As it is in the log. Empty if the files must be read again.
  std::size_t log_size_ = 0;
  std::size_t rewrite_at_ = 0;
};

}  // namespace starlet::protocol
