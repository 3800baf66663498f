// A key of an indexed file, as a sort understands it.
#pragma once

#include <rms.h>

#include <cstddef>
#include <string_view>

#include "sort/keys/shaper.h"

namespace starlet::fdl {

class FileKey {
 public:
  explicit FileKey(const XABKEY& xab);

  bool FitsIn(std::string_view record) const { return record.size() >= end_; }

  // Whether the record belongs in this key's index: it has the key, which is not null.
  bool Indexes(std::string_view record);

  // Bytes in the order of the index. They last until the next call, and while `record` does.
  std::string_view Of(std::string_view record) {
    return shaper_.KeyOf(*shaper_.Select(record), record);
  }

 private:
  XABKEY xab_;
  sort::Shaper shaper_;
  std::size_t end_ = 0;
};

}  // namespace starlet::fdl
