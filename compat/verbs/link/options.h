// The linker's options files.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace starlet::link {

// A file of the command or of an options file.
struct Input {
  std::string spec;
  bool is_searched = false;  // /LIBRARY
  bool is_shareable = false;
  std::vector<std::string> included = {};  // Modules of a library.
  bool in_cluster = false;                 // It goes before the files that are in none.
  bool takes_context = true;               // It may lie beside the file before it.
};

struct VectorEntry {
  std::string universal;  // What other images call it.
  std::string internal;   // "*" stands for every symbol, under its own name.
};

struct ImageMatch {
  std::string keyword;
  std::uint32_t major = 0;
  std::uint32_t minor = 0;
};

struct Options {
  std::vector<Input> inputs;
  std::vector<VectorEntry> symbol_vector;
  std::vector<std::pair<std::string, std::uint64_t>> symbols;
  std::optional<ImageMatch> match;
  std::string name;
  std::string identification;
  bool case_sensitive = false;
  bool related_context = true;
};

struct OptionsError {
  std::size_t line;  // The last of those that are joined.
  std::string cause;
};

// Adds what a file says to `options`. Throws OptionsError.
void ParseOptions(std::string_view bytes, Options& options);

}  // namespace starlet::link
