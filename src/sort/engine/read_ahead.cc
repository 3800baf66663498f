#include "sort/engine/read_ahead.h"

namespace starlet::sort {

Status ReadAhead::Fill() {
  std::size_t filled = 0;
  const Item* item = left_over_ != nullptr ? left_over_ : TRY(source_.Next());
  while (item != nullptr) {
    const Stored stored(*item);
    if (filled + stored.size() > filling_.size()) break;
    stored.Write(*item, filling_.data() + filled);
    filled += stored.size();
    item = TRY(source_.Next());
  }
  filled_ = filled;
  left_over_ = item;
  return kNormal;
}

Result<const Item*> ReadAhead::Next() {
  if (reader_) {
    if (const Item* const item = TRY(reader_->Next())) return item;
  }
  TRY(is_ahead_ ? helper_.Await() : Fill());
  reader_.emplace(Run{filled_, filling_.data()}, std::span<char>());
  std::swap(filling_, spare_);
  is_ahead_ = left_over_ != nullptr && helper_.Start([this] { return Fill(); });
  return reader_->Next();
}

}  // namespace starlet::sort
