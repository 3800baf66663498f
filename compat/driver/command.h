// A cc command line, sorted by which of starlet-cc's steps needs each part.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "dialect/rewriter.h"
#include "model/architecture.h"
#include "modules/module_note.h"

namespace starlet::driver {

using Words = std::vector<std::string>;

inline void operator+=(Words& words, const Words& more) {
  words.insert(words.end(), more.begin(), more.end());
}

enum class Goal { kPreprocess, kCompile, kLinkProgram, kLinkLibrary, kLinkObject };

// A file, or a module of a text library.
struct Source {
  std::string name;
  std::string bytes;
};

struct Input {
  // Only CXX gives kCxx. Any other C++ goes to the compiler as it is.
  enum Kind { kC, kPreprocessedC, kCxx, kOther };

  std::string path;
  Kind kind;
  std::string language;  // From -x; "none" if the name decides.
  size_t position;       // How many options precede it, since order matters to the linker.
  std::vector<Source> parts = {};  // If there are any, they are read in turn in the file's place.
};

struct Command {
  bool Has(std::string_view prefix) const;
  bool Links() const;

  Goal goal = Goal::kLinkProgram;
  bool m32 = false;
  bool vms_defaults = false;
  const Architecture* architecture = &kAlpha;
  Words options;  // All but those below.
  std::vector<Input> inputs;
  std::optional<std::string> output;
  Words dependency_options;  // -M and its relatives, less -MF.
  std::optional<std::string> dependency_file;
  Words forced_headers;       // -include
  Words quote_directories;    // -iquote, which also stays among the options, as do the next two.
  Words include_directories;  // -I
  Words macros;               // The names given to -D.

  // What CC adds: its own search for the program's headers, and a note for LINK in each object.
  std::function<std::optional<Source>(const dialect::Include&, const std::string& includer)>
      find_header;
  std::optional<modules::ModuleNote> note;
};

// Throws sources::Failure for what cannot be done.
Command ParseCommand(const Words& arguments);

}  // namespace starlet::driver
