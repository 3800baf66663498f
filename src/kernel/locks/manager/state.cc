#include "kernel/locks/manager/state.h"

namespace starlet::kernel::locks {

void State::AddTo(Tables& tables, Table<Pid, Owner>::Price price) {
  tables.Add(kTotals);
  tables.Add(kLocks);
  tables.Add(kResources);
  tables.Add(kOwners, price);
  tables.Add(kWaits);
  tables.Add(kSearches);
  tables.Add(kVacated);
}

void State::Index() {
  for (const auto& [key, wait] : waits) {
    if (wait.is_searched()) searches.Edit({wait.patience.until, key.second});
  }
}

}  // namespace starlet::kernel::locks
