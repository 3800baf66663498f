// The line that follows PIPE: commands, joined by | && || ; and &, with their redirections.
#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

namespace starlet::dcl {

struct PipeSegment {
  std::string command;  // Of a subshell, what its parentheses hold.
  bool is_subshell = false;
  std::array<std::string, 3> files = {};  // After <, > and 2>.
  std::string text = {};                  // All of it, as typed.
};

struct Pipeline {
  enum class When { kAlways, kAfterSuccess, kAfterFailure };

  When when = When::kAlways;
  std::vector<PipeSegment> segments = {};
};

// All up to an ampersand, or after the last.
struct PipeJob {
  std::vector<Pipeline> pipelines;
  bool in_background = false;
  std::string text = {};
};

inline constexpr std::size_t kMostPipeSegments = 64;

// Checks the subshells too. Fails with NULLPIPE, INVNULLCMD, UNTERMSUBSH, DUPREDSYN, INCREDSYN,
// INVREDSYN, LBLNOTALLINPIP, TOOMANYPIPCMD or COMPLX.
std::vector<PipeJob> ParsePipe(std::string_view line);

}  // namespace starlet::dcl
