#include "sort/engine/duplicates.h"

namespace starlet::sort {

Status DuplicateFilter::Fill(Copy& copy) {
  if (copy.present) return kNormal;
  const Item* const item = TRY(source_.Next());
  if (item == nullptr) return kNormal;
  copy.present = true;
  copy.key = item->key;
  copy.record = item->record;
  return kNormal;
}

Result<const Item*> DuplicateFilter::Next() {
  // The last call gave out the first, and perhaps read the one that follows it.
  first_.present = false;
  for (;;) {
    if (!first_.present) std::swap(first_, second_);
    TRY(Fill(first_));
    if (!first_.present) return nullptr;
    TRY(Fill(second_));
    if (!second_.present || Compare(comparison_, first_.key, second_.key) != 0) break;
    const Survivors survivors = arbiter_(first_.record, second_.record);
    if (survivors.first && survivors.second) break;
    first_.present = survivors.first;
    second_.present = survivors.second;
  }
  item_ = {first_.key, first_.record};
  return &item_;
}

}  // namespace starlet::sort
