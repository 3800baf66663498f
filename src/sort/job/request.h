// A sort or a merge, as a command or a program asks for it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sort/engine/duplicates.h"
#include "sort/specification/specification.h"
#include "text/diagnostic.h"

namespace starlet::sort {

inline constexpr std::size_t kDefaultWorkFiles = 2;

// What is not given is as the first input file has it.
struct OutputRequest {
  std::string spec;
  std::optional<std::uint8_t> organization;
  std::optional<std::uint8_t> record_format;
  std::optional<std::uint8_t> bucket_size;
  std::optional<std::uint8_t> control_size;
  std::optional<std::uint16_t> record_size;
  std::uint32_t options = 0;  // FAB$L_FOP. With CIF, a file that exists is added to.
};

// The next record of the nth stream of a merge, counting from 0. It lasts until the next call.
using RecordSupplier = std::function<std::optional<std::string_view>(std::size_t stream)>;

struct Request {
  bool merges = false;

  // With no input files, a sort is given its records, and a merge asks for them.
  std::vector<std::string> inputs;
  std::optional<std::size_t> longest_record;
  std::size_t streams = 0;
  RecordSupplier supplier;

  std::optional<OutputRequest> output;  // With none, the records are asked for.

  // The rest of these override the specification, if they are given.
  Specification specification;
  std::vector<Key> keys;
  std::optional<CollatingSequence::Kind> sequence;
  std::optional<Process> process;
  std::optional<bool> keeps_duplicates;
  std::optional<bool> checks_sequence;
  std::optional<std::size_t> work_files;

  Comparison comparison;  // Of whole records, in place of keys.
  Arbiter arbiter;

  bool may_use_thread = false;
  Reporter warn;
};

// Reads a specification file, whose default type is .SRT.
Specification ReadSpecification(const std::string& spec);

}  // namespace starlet::sort
