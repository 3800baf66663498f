// The names of process states, modes and job types.
#pragma once

#include <jpidef.h>
#include <rsndef.h>
#include <statedef.h>

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "dcl/language/failure.h"

namespace starlet::dcl {

struct NamedCode {
  std::string_view name;
  std::uint32_t code;
};

inline constexpr NamedCode kStates[] = {
    {"CEF", SCH$C_CEF},   {"COLPG", SCH$C_COLPG}, {"COM", SCH$C_COM},     {"COMO", SCH$C_COMO},
    {"CUR", SCH$C_CUR},   {"FPG", SCH$C_FPG},     {"HIB", SCH$C_HIB},     {"HIBO", SCH$C_HIBO},
    {"LEF", SCH$C_LEF},   {"LEFO", SCH$C_LEFO},   {"MWAIT", SCH$C_MWAIT}, {"PFW", SCH$C_PFW},
    {"SUSP", SCH$C_SUSP}, {"SUSPO", SCH$C_SUSPO}};

// What a process in MWAIT waits for.
inline constexpr NamedCode kResourceWaits[] = {{"RWAST", RSN$_ASTWAIT},
                                               {"RWMBX", RSN$_MAILBOX},
                                               {"MUTEX", RSN$_JQUOTA},
                                               {"RWCAP", RSN$_CPUCAP}};

inline constexpr NamedCode kModes[] = {{"OTHER", JPI$K_OTHER},
                                       {"NETWORK", JPI$K_NETWORK},
                                       {"BATCH", JPI$K_BATCH},
                                       {"INTERACTIVE", JPI$K_INTERACTIVE}};

inline constexpr NamedCode kJobTypes[] = {{"DETACHED", JPI$K_DETACHED}, {"NETWORK", JPI$K_NETWORK},
                                          {"BATCH", JPI$K_BATCH},       {"LOCAL", JPI$K_LOCAL},
                                          {"DIALUP", JPI$K_DIALUP},     {"REMOTE", JPI$K_REMOTE}};

// Empty if the code has none.
inline std::string_view NameOfCode(std::span<const NamedCode> table, std::uint32_t code) {
  for (const NamedCode& row : table) {
    if (row.code == code) return row.name;
  }
  return {};
}

inline std::uint32_t CodeOfName(std::span<const NamedCode> table, std::string_view name) {
  for (const NamedCode& row : table) {
    if (row.name == name) return row.code;
  }
  Fail(CLI$_IVKEYW, name);
}

}  // namespace starlet::dcl
