// Copies of the program's files, in a form that the host's preprocessor can read. Each starts with
// a #line that names its original, and includes the other copies.
#pragma once

#include <deque>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>

#include "dialect/rewriter.h"
#include "driver/command.h"
#include "driver/host.h"

namespace starlet::driver {

class Stage {
 public:
  // `system_directories` runs the compiler, and is called only for a name that needs respelling.
  Stage(const Command& command, Host& host, std::function<Words()> system_directories);

  // Copies a file and all of the program's that it includes. Returns the copy's path.
  std::string Add(const std::string& path);
  std::string Add(const Source& source);
  // The same for texts that are to be read one after another. The whole goes by `name`.
  std::string Join(const std::string& name, const std::vector<Source>& parts);

  // Finds the files that are included by way of a macro. `preprocess` is a command that writes the
  // preprocessed text to standard output, and is run only if there are any.
  void ResolveComputedIncludes(Words preprocess);

  // Puts the originals' names back in preprocessed text, and in a makefile's rules.
  std::string RestoreInSource(std::string text) const;
  std::string RestoreInRules(std::string text) const;

 private:
  // An `#include MACRO`. In the copy it includes `file`, which includes what has been found.
  struct ComputedInclude {
    std::string operand;
    std::string includer;
    int line;
    std::string file;
    std::set<std::string> values = {};  // What the operand was last seen to stand for.
    std::optional<std::string> found = {};
    int changes = 0;
  };

  std::string Copy(const Source& source);
  std::string AdaptDirectives(const std::string& text, const std::string& name);
  void Write(const ComputedInclude& include) const;
  std::optional<std::string> Resolve(const dialect::Include& include, const std::string& includer);
  std::optional<Source> FindOwnHeader(const dialect::Include& include,
                                      const std::string& includer) const;
  std::optional<std::string> FindSystemHeader(const std::string& name);

  const Command& command_;
  Host& host_;
  std::function<Words()> ask_for_system_directories_;
  std::optional<Words> system_directories_;
  std::set<std::string, std::less<>> macros_;
  std::deque<ComputedInclude> computed_;
  std::map<std::string, std::string> copy_of_;      // By canonical path.
  std::map<std::string, std::string> original_of_;  // By the copy's path.
};

}  // namespace starlet::driver
