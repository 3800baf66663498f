#include "protocol/transport/context_copy.h"

#include <fcntl.h>
#include <unistd.h>

#include "protocol/codec.h"

namespace starlet::protocol {
namespace {

// The log may be this much longer than the context before the context is written again.
constexpr std::size_t kLogSlack = 64 << 10;

bool IsUnchanged(const std::string& log, std::string_view heading, std::size_t size) {
  const os::Fd file = os::Open(log, O_RDONLY);
  std::string start(heading.size(), '\0');
  return read(file.get(), start.data(), start.size()) > 0 && start == heading &&
         std::cmp_equal(lseek64(file.get(), 0, SEEK_END), size);
}

}  // namespace

// If this is cut short between the two, the old log only repeats what the new context has.
Status Store(const ContextFiles& files, const DclContext& context) {
  TRY(Store(files.context, context));
  if (files.log.empty()) return kNormal;
  const os::Fd log = os::Open(files.log, O_WRONLY | O_TRUNC);
  return os::WriteAll(log.get(), Encode(LogHeading{.begun = Uptime()})) ? kNormal : kCliError;
}

Status ContextCopy::Refresh(const ContextFiles& files) {
  if (!heading_.empty() && IsUnchanged(files.log, heading_, log_size_)) return kNormal;
  heading_.clear();
  files_ = files;
  settings_ = TRY(LoadContext(files.context));
  rewrite_at_ = kLogSlack + Encode(settings_).size();
  symbols_ = DclSymbols(std::exchange(settings_.symbols, {}));
  if (files.log.empty()) return kNormal;

  const std::string log = os::ReadFile(files.log).value_or("");
  Reader reader(log);
  const auto heading = reader.Next<LogHeading>();
  if (!reader.ok() || heading.version != LogHeading().version) return kCliError;
  heading_ = Encode(heading);
  log_size_ = log.size();
  Replay(std::string_view(log).substr(heading_.size()));
  return kNormal;
}

DclContext ContextCopy::Whole() const {
  DclContext whole = settings_;
  whole.symbols = symbols_.List();
  return whole;
}

Status ContextCopy::Make(const SymbolChange& change) {
  Apply(change);
  if (files_.context.empty()) return kNormal;
  if (files_.log.empty() || log_size_ >= rewrite_at_) {
    heading_.clear();
    return Store(files_, Whole());
  }
  const std::string record = Encode(change);
  log_size_ += record.size();
  if (os::WriteAll(os::Open(files_.log, O_WRONLY | O_APPEND).get(), record)) return kNormal;
  heading_.clear();
  return kNoCliMemory;
}

void ContextCopy::Apply(const SymbolChange& change) {
  change.deleted ? symbols_.Delete(change.symbol) : symbols_.Set(change.symbol);
}

void ContextCopy::Replay(std::string_view log) {
  Reader reader(log);
  while (!reader.at_end()) {
    const auto change = reader.Next<SymbolChange>();
    if (reader.ok()) Apply(change);
  }
  // Nothing may follow a change that was cut short.
  if (!reader.ok()) rewrite_at_ = 0;
}

}  // namespace starlet::protocol
