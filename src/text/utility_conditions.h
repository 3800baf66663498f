// The facilities of DCL's file commands, and the condition values that procedures test for.
#pragma once

#include <shrdef.h>

#include <cstdint>

namespace starlet {

inline constexpr std::uint32_t COPY$_FACILITY = 0x67;
inline constexpr std::uint32_t DIFF$_FACILITY = 0x6C;
inline constexpr std::uint32_t CREATE$_FACILITY = 0x91;
inline constexpr std::uint32_t DELETE$_FACILITY = 0x93;
inline constexpr std::uint32_t TYPE$_FACILITY = 0x95;
inline constexpr std::uint32_t SEARCH$_FACILITY = 0x8D7;

inline constexpr std::uint32_t DIFF$_SAMEFILE = 0x006C8009;
inline constexpr std::uint32_t DIFF$_FILAREDIF = 0x006C8013;
inline constexpr std::uint32_t DIFF$_MAXDIF = 0x006C8018;
inline constexpr std::uint32_t SEARCH$_NOMATCHES = 0x08D78053;

// Shared messages whose identifications are not their symbols' names.
inline constexpr std::uint32_t BLOCKS$_COPIED = SHR$_COPIEDB;
inline constexpr std::uint32_t RECORDS$_COPIED = SHR$_COPIEDR;
inline constexpr std::uint32_t RECORDS$_APPENDED = SHR$_APPENDEDR;

}  // namespace starlet
