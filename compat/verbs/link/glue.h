// What LINK writes for the host's linker: a module of its own, and scripts.
#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "verbs/link/options.h"
#include "verbs/link/symbols.h"

namespace starlet::link {

// C that defines a symbol as a number, for those who take its address and as a globalvalue.
std::string DefineSymbol(const std::string& name, std::uint64_t value);

// C for a main that calls `entry`, and takes its result for a Linux exit code.
std::string PosixMain(const std::string& entry);

// C that records a shareable image's GSMATCH.
std::string DefineMatch(const ImageMatch& match);

// The symbols that the image takes from each of the shareable images that LINK made.
using Imports = std::map<const Module*, std::set<std::string>>;
Imports ImportsOf(const SymbolTable& table);

// C that activates those images before anything else runs.
std::string Activate(const Imports& imports);

// A symbol vector, in the linker's terms.
struct Exports {
  std::string aliases;         // A linker script.
  std::string version_script;  // What is exported.
  std::string dynamic_list;    // What of that the program may have its own copy of.
  std::vector<std::string> undefined;
};
Exports ExportsOf(const SymbolTable& table, const std::vector<VectorEntry>& vector);

// A line of a linker script.
std::string Alias(const std::string& name, const std::string& target);

}  // namespace starlet::link
