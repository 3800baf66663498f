// A specification file, whose language docs/reference/sort.md gives.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sort/keys/plan.h"

namespace starlet::sort {

enum class Process { kRecord, kTag, kIndex, kAddress };
inline constexpr std::string_view kProcessNames = "RECORD TAG INDEX ADDRESS";

struct Specification {
  Plan plan;
  Process process = Process::kRecord;
  bool keeps_duplicates = true;
  std::optional<bool> checks_sequence;
  std::vector<std::string> work_devices;
};

// Throws a Diagnostic, whose parameter is the line.
Specification ParseSpecification(std::string_view text);

// Keys that may each have a NUMBER, in order of priority. One that has none follows the one before
// it. Nothing if two come to have the same.
struct NumberedKey {
  Key key;
  std::optional<std::size_t> number;
};
std::optional<std::vector<Key>> ByPriority(const std::vector<NumberedKey>& keys);

}  // namespace starlet::sort
