// What SORT, CONVERT and FDL have to say. A utility shows it, and a routine signals or returns it.
// One that ends the work is thrown.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "base/result.h"

namespace starlet {

struct Diagnostic {
  Status status;
  std::vector<std::string> parameters = {};  // One for each !AS in its text.
  Status cause = kNormal;                    // RMS's status, if that explains it,
  std::uint32_t cause_detail = 0;            // and the STV.
};

using Reporter = std::function<void(const Diagnostic&)>;

template <typename T>
T ValueOrThrow(Result<T> result) {
  if (!result.ok()) throw Diagnostic{result.status()};
  return *std::move(result);
}

inline void SucceedOrThrow(Status status) {
  if (!status.ok()) throw Diagnostic{status};
}

}  // namespace starlet
