// A cc command line, sorted by which of starlet-cc's steps needs each part.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace starlet::driver {

using Words = std::vector<std::string>;

inline void operator+=(Words& words, const Words& more) {
  words.insert(words.end(), more.begin(), more.end());
}

enum class Goal { kPreprocess, kCompile, kLinkProgram, kLinkLibrary, kLinkObject };

struct Input {
  enum Kind { kC, kPreprocessedC, kOther };

  std::string path;
  Kind kind;
  std::string language;  // From -x; "none" if the name decides.
  size_t position;       // How many options precede it, since order matters to the linker.
};

struct Command {
  bool Has(std::string_view prefix) const;
  bool Links() const;

  Goal goal = Goal::kLinkProgram;
  bool m32 = false;
  Words options;  // All but those below.
  std::vector<Input> inputs;
  std::optional<std::string> output;
  Words dependency_options;  // -M and its relatives, less -MF.
  std::optional<std::string> dependency_file;
  Words forced_headers;       // -include
  Words quote_directories;    // -iquote, which also stays among the options, as do the next two.
  Words include_directories;  // -I
  Words macros;               // The names given to -D.
};

// Throws sources::Failure for what cannot be done.
Command ParseCommand(const Words& arguments);

}  // namespace starlet::driver
