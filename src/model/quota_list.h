#pragma once

#include <cstdint>
#include <string>

#include "model/quotas.h"

namespace starlet {

// The quota argument of $CREPRC, as a caller builds it: packed, five bytes to an entry.
class QuotaList {
 public:
  void Add(Quota quota, std::uint32_t value) {
    bytes_ += static_cast<char>(quota);
    bytes_.append(reinterpret_cast<const char*>(&value), sizeof value);
  }

  // The string's terminator is PQL$_LISTEND.
  const void* get() const { return bytes_.c_str(); }

 private:
  std::string bytes_;
};

}  // namespace starlet
