// Reads description files. A mistake throws an Error that says where it is.
#pragma once

#include "mms/description.h"
#include "mms/macros.h"

namespace starlet::mms {

// Adds what a file says to `description`, and defines its macros as coming from `origin`.
void ReadDescription(const SourceFile& file, Origin origin, Macros& macros,
                     Description& description);

// The built-in rules, their macros and the list of suffixes, as a description file.
SourceFile BuiltInRules();

// Defines the macros that say what is running: "MMS" or "MMK", on "Alpha", "IA64" or "x86_64".
void DefineReservedMacros(Macros& macros, const std::string& verb, const std::string& architecture);

}  // namespace starlet::mms
