// The selections of processes that F$CONTEXT builds and F$PID walks.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace starlet::dcl {

struct Criterion {
  std::uint16_t code;
  std::uint32_t flags;
  std::uint32_t number = 0;
  std::string bytes = {};  // If the value goes by reference.
};

struct Selection {
  std::vector<Criterion> criteria;
  std::uint32_t context = 0;  // $PROCESS_SCAN's, once F$PID has begun.
};

// By the number that the context symbol holds.
using Selections = std::map<std::int32_t, Selection>;

}  // namespace starlet::dcl
