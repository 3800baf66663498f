// Formatted ASCII output: the control strings of $FAO, of message texts and of F$FAO.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "base/result.h"

namespace starlet {

// Where the formatter gets its parameters, and what those that are addresses point to.
class FaoParameters {
 public:
  virtual Result<std::uint64_t> At(std::size_t index) = 0;
  virtual Result<std::string> Bytes(std::uint64_t address, std::size_t size) = 0;
  virtual Result<std::string> Described(std::uint64_t descriptor) = 0;

  // The text before a null character. Nothing after that is read.
  virtual Result<std::string> Terminated(std::uint64_t address);

 protected:
  ~FaoParameters() = default;
};

// The longest result that a descriptor of the 32-bit form can take.
inline constexpr std::size_t kLongestFaoText = 65535;

// After a failure `text` is what came before it. Text that is too long is cut, with SS$_BUFFEROVF.
struct FaoOutput {
  std::string text;
  Status status;
};

FaoOutput FormatFao(std::string_view control, FaoParameters& parameters);

// How many parameters `control` takes, if every count that is given by # is zero.
std::size_t CountFaoParameters(std::string_view control);

// As !%I: "[SYSTEM]", "[200,12]", or "%X80010002" for what is not a UIC.
std::string FormatIdentifier(std::uint32_t identifier);

}  // namespace starlet
