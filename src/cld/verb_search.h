// Which command a line is, before there is a definition to read it by.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "cld/command_table.h"
#include "cld/scanner.h"

namespace starlet::cld {

// The verbs that `word` abbreviates, or else that its first four letters do.
CommandTable::Names VerbsFor(std::string_view word, const CommandTable& table);

// Whether its verb has CLIFLAGS(FOREIGN), and so takes the rest of the line unread.
bool HasForeignVerb(std::string_view line, const CommandTable& table);

// The qualifier, if any, that makes `verb` another command, as /CPU does STOP. It may be anywhere.
std::string_view FindVariant(const std::string& verb, Scanner rest, const CommandTable& table);

// Whether a word that starts with a slash is a Linux path, as /bin/date is, and not qualifiers.
// `is_last_chance`: nothing else is left to be a parameter that is required, so /tmp is a path.
bool IsAbsolutePath(std::string_view word,
                    const std::function<bool(const std::string&)>& is_qualifier,
                    bool is_last_chance);

}  // namespace starlet::cld
