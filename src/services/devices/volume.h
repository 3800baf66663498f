// What $GETDVI says of the volume in the one disk.
#pragma once

#include "services/item_list.h"

namespace starlet {

// Linux joins many file systems in one tree. This is the one that holds `file` or, if that is -1,
// the default directory.
class Volume {
 public:
  explicit Volume(int file);
  Volume() = default;  // Of a device that is no disk

  bool is_read_only() const { return read_only_; }

  // SS$_BADPARAM for an item that is not about a volume.
  Result<ItemValue> Item(int code) const;

 private:
  bool mounted_ = false;
  bool read_only_ = false;
  std::uint64_t blocks_ = 0;
  std::uint64_t free_blocks_ = 0;
  std::uint64_t most_files_ = 0;
  std::uint32_t cluster_ = 0;
  std::uint32_t serial_number_ = 0;
};

}  // namespace starlet
