// Copies records to a file of any organization and format, as CONVERT does.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "fdl/language/definition.h"
#include "sort/job/request.h"
#include "text/diagnostic.h"

namespace starlet::fdl {

struct Conversion {
  // What becomes of an output file that exists.
  enum class Mode { kCreate, kOverwrite, kAppend, kMerge };
  static constexpr Mode ModeOf(bool creates, bool appends, bool merges) {
    return appends   ? Mode::kAppend
           : merges  ? Mode::kMerge
           : creates ? Mode::kCreate
                     : Mode::kOverwrite;
  }

  std::vector<std::string> inputs;
  std::string output;
  std::optional<Definition> definition;  // By default, the first input's.
  std::optional<std::string> exceptions;
  Mode mode = Mode::kCreate;
  std::uint8_t key = 0;  // By which an indexed input is read.
  std::optional<char> pad;
  bool truncates = false;
  bool moves_control = false;  // A VFC header is the start of a record of another format.
  bool exits = false;          // At the first exception.
  bool shares = false;
  bool sorts = true;
  std::size_t work_files = sort::kDefaultWorkFiles;
  bool may_use_thread = false;
  Reporter warn;
};

struct ConversionFigures {
  std::uint64_t files = 0;
  std::uint64_t records = 0;
  std::uint64_t exceptions = 0;
  std::uint64_t valid = 0;
};

// A failure throws a Diagnostic or a FileError, and deletes an output file that was created.
void Convert(const Conversion& conversion, ConversionFigures& figures);

}  // namespace starlet::fdl
