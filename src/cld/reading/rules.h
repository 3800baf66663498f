// DISALLOW: reading its expressions, and holding a command to them.
#pragma once

#include <vector>

#include "cld/command.h"
#include "cld/definitions.h"
#include "cld/reading/definition_text.h"

namespace starlet::cld {

inline constexpr int kDeepestRule = 64;

Rule ReadRule(DefinitionText& text);

// Fails with CONFLICT if a rule holds for the command, or for one value with its local qualifiers.
// What is there only by default does not count.
void EnforceRules(const std::vector<Rule>& rules, const Command& command);

}  // namespace starlet::cld
