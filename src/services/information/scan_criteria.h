#pragma once

#include <cstdint>
#include <vector>

#include "model/process.h"
#include "runtime/link/lookup.h"
#include "services/item_list.h"

namespace starlet {

// What a $PROCESS_SCAN item list asks of a process.
class ScanCriteria {
 public:
  struct Field;

  // Copies the list and all that it points to.
  static Result<ScanCriteria> Read(ItemList list);

  bool Match(const ThreadSummary& thread, const Asker& asker) const;
  bool every_thread() const { return every_thread_; }

 private:
  struct Test {
    const Field* field;
    std::uint32_t flags;  // PSCAN$M_ bits
    ItemValue value;
  };

  std::vector<Test> tests_;
  bool every_thread_ = false;
};

}  // namespace starlet
