// Every bound on what the language accepts. docs/reference/dcl.md states them.
#pragma once

#include <cstddef>

namespace starlet::dcl {

inline constexpr std::size_t kLongestCommand = 8192;  // After continuation and substitution.
inline constexpr std::size_t kLongestString = 8192;
inline constexpr std::size_t kLongestRecord = 32767;
inline constexpr std::size_t kLargestProcedure = 16 << 20;
inline constexpr std::size_t kLongestSymbolName = 255;
inline constexpr std::size_t kMostParameters = 8;
inline constexpr std::size_t kDeepestProcedure = 32;
inline constexpr std::size_t kDeepestGosub = 64;
inline constexpr int kDeepestNesting = 64;  // Of an expression, and of commands on one line.
inline constexpr int kMostSubstitutions = 1000;

}  // namespace starlet::dcl
