#include "sort/engine/run.h"

#include <rmsdef.h>

#include <algorithm>
#include <cstring>

namespace starlet::sort {

RunReader::RunReader(const Run& run, std::span<char> buffer) : buffer_(buffer) {
  if (run.file == nullptr) {
    at_hand_ = {run.memory, static_cast<std::size_t>(run.size)};
  } else {
    unread_ = run;
  }
}

Status RunReader::Refill() {
  const std::size_t kept = at_hand_.size();
  if (kept != 0) std::memmove(buffer_.data(), at_hand_.data(), kept);
  const auto size =
      static_cast<std::size_t>(std::min<std::uint64_t>(buffer_.size() - kept, unread_.size));
  TRY(unread_.file->Read(unread_.offset, buffer_.data() + kept, size));
  unread_.offset += size;
  unread_.size -= size;
  at_hand_ = {buffer_.data(), kept + size};
  return HasWholeItem() ? kNormal : Status{RMS$_IRC};
}

Result<const Item*> RunReader::Next() {
  if (!HasWholeItem()) {
    if (unread_.size == 0) return nullptr;
    TRY(Refill());
  }
  const Stored stored(at_hand_.data());
  item_ = stored.Read(at_hand_.data());
  at_hand_.remove_prefix(stored.size());
  // A merge reads more runs at once than the processor can follow by itself.
  constexpr std::size_t kAhead = 192;
  if (at_hand_.size() > kAhead) __builtin_prefetch(at_hand_.data() + kAhead);
  return &item_;
}

Result<Run> WriteRun(Source& source, WorkFile& file, std::span<char> buffer) {
  const std::uint64_t offset = file.size();
  std::size_t used = 0;
  while (const Item* const item = TRY(source.Next())) {
    const Stored stored(*item);
    if (used + stored.size() > buffer.size()) {
      TRY(file.Append({buffer.data(), used}));
      used = 0;
    }
    stored.Write(*item, buffer.data() + used);
    used += stored.size();
  }
  TRY(file.Append({buffer.data(), used}));
  return Run{file.size() - offset, nullptr, &file, offset};
}

}  // namespace starlet::sort
