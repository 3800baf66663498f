// The rights identifiers that a process holds because of how it came to be.
#pragma once

#include <cstdint>
#include <string_view>

#include "model/process.h"

namespace starlet {

// An entry of a rights list.
struct Right {
  std::uint32_t identifier = 0;
  std::uint32_t attributes = 0;
};

struct EnvironmentalRight {
  std::string_view name;
  std::uint32_t identifier;
  std::uint8_t Identity::*field;  // It is held if this
  std::uint8_t value;             // is that.
};

inline constexpr EnvironmentalRight kEnvironmentalRights[] = {
    {"BATCH", 0x80000001, &Identity::mode, JPI$K_BATCH},
    {"DIALUP", 0x80000002, &Identity::job_type, JPI$K_DIALUP},
    {"INTERACTIVE", 0x80000003, &Identity::mode, JPI$K_INTERACTIVE},
    {"LOCAL", 0x80000004, &Identity::job_type, JPI$K_LOCAL},
    {"NETWORK", 0x80000005, &Identity::mode, JPI$K_NETWORK},
    {"REMOTE", 0x80000006, &Identity::job_type, JPI$K_REMOTE}};

}  // namespace starlet
