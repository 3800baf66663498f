#include "kernel/tables.h"

namespace starlet::kernel {

void Tables::Insert(std::uint32_t number, std::unique_ptr<AnyTable> table) {
  Expects(Numbered(number) == nullptr);
  if (by_number_.size() <= number) by_number_.resize(number + 1);
  all_.push_back(table.get());
  by_number_[number] = std::move(table);
}

AnyTable* Tables::Numbered(std::uint32_t number) const {
  return number < by_number_.size() ? by_number_[number].get() : nullptr;
}

void Tables::Commit() {
  for (AnyTable* table : changed_) table->Commit();
  changed_.clear();
}

void Tables::Rollback() {
  for (AnyTable* table : changed_) table->Rollback();
  changed_.clear();
}

void Tables::Clear() {
  Commit();
  for (AnyTable* table : all_) table->Clear();
}

}  // namespace starlet::kernel
