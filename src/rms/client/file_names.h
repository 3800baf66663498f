// Parsing, finding, deleting and renaming files, in C++'s terms. Each failure throws a FileError.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "base/ascii.h"
#include "rms/client/file_error.h"

namespace starlet::client {

// A file as it is asked for. Each part that `spec` lacks comes from `defaults`, or else `related`.
struct Naming {
  std::string spec;
  std::string defaults = {};
  std::string related = {};  // For an output file it gives the name and type, and fills wildcards.
  int related_wild_level = -1;  // The `wild_level` of the search that found `related`.
};

// A whole specification. Each part has its punctuation.
struct FileName {
  std::string node;
  std::string device;
  std::string directory;
  std::string name;
  std::string type;
  std::string version;
  std::uint32_t flags = 0;  // NAM$M_EXP_VER, NAM$M_WILDCARD and the rest.
  bool on_disk = false;     // Not a mailbox, a terminal or the null device.
  int wild_level = -1;      // How many directories come before the first wild one.

  std::string place() const { return node + device + directory; }
  std::string file() const { return name + type + version; }
  std::string full() const { return place() + file(); }
  // As messages show it. full() keeps Linux's case, so that is what other files are named after.
  std::string shown() const { return place() + Upcase(file()); }
  bool Is(std::uint32_t any_of) const { return (flags & any_of) != 0; }
};

// Fails with PARSEFAIL. The first two need the directory to exist.
FileName Parse(const Naming& naming);
FileName ParseOutput(const Naming& naming);
FileName ParseSyntax(const Naming& naming);

// The files that a list of specifications names, wildcards and all. As in any VMS command, each
// takes what it lacks from the one before.
class FileSearch {
 public:
  explicit FileSearch(std::vector<std::string> specs, std::string defaults = {},
                      FileName previous = {});
  FileSearch(FileSearch&&) noexcept;
  ~FileSearch();

  // Nothing after the last. A specification that finds no file throws SEARCHFAIL, as does a
  // directory that cannot be read; the next call goes on from there. A device that holds no files,
  // such as a mailbox, is found once.
  std::optional<FileName> Next();

  // The specification that the last call was working on: its place in the list, and in full.
  std::size_t index() const { return next_ - 1; }
  const FileName& pattern() const { return pattern_; }

 private:
  std::vector<std::string> specs_;
  std::string defaults_;
  std::size_t next_ = 0;
  FileName pattern_;
  std::unique_ptr<class FileBlocks> blocks_;  // Of the search that is under way.
};

// The one file that `naming` finds first, if any.
std::optional<FileName> Find(const Naming& naming);

// Fails with FILNOTDEL.
void Erase(const std::string& spec);

// Returns the new name. Fails with OPENOUT.
FileName Rename(const std::string& spec, const Naming& to);

// The absolute Linux path of an existing file or directory. Fails with OPENIN.
std::string LinuxPathOf(const std::string& spec, const std::string& defaults = {});

}  // namespace starlet::client
