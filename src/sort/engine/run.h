// Items that are in order, one after another, in memory or in a work file.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

#include "sort/engine/item.h"
#include "sort/engine/work_file.h"

namespace starlet::sort {

struct Run {
  std::uint64_t size = 0;
  const char* memory = nullptr;
  WorkFile* file = nullptr;  // If it is not in memory.
  std::uint64_t offset = 0;
};

class RunReader final : public Source {
 public:
  // A run in a file needs a buffer that can hold its largest item.
  RunReader(const Run& run, std::span<char> buffer);

  Result<const Item*> Next() override;

 private:
  bool HasWholeItem() const {
    return at_hand_.size() >= sizeof(Stored) && at_hand_.size() >= Stored(at_hand_.data()).size();
  }
  Status Refill();

  std::string_view at_hand_;
  Run unread_;
  std::span<char> buffer_;
  Item item_;
};

// Adds all of `source` to the end of `file`. `buffer` can hold its largest item.
Result<Run> WriteRun(Source& source, WorkFile& file, std::span<char> buffer);

}  // namespace starlet::sort
