// DEC C's search for a program's headers. The system's own are left to the host's compiler.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "dialect/rewriter.h"
#include "driver/command.h"
#include "modules/library.h"
#include "verbs/cc/unit.h"

namespace starlet::cc {

class HeaderSearch {
 public:
  // Reads the text libraries. Throws client::FileError and verbs::Refusal.
  explicit HeaderSearch(const Unit& unit);

  // `includer` and `primary` are Linux paths.
  std::optional<driver::Source> Find(const dialect::Include& include, const std::string& includer,
                                     const std::string& primary);

 private:
  // A Linux directory, and a path below it that is matched in any case.
  struct Place {
    std::string directory;
    std::string below = {};
  };
  using Places = std::vector<Place>;

  static Places PlacesOf(const std::string& text, int depth = 0);
  void AddLibrary(const std::string& spec);
  std::optional<std::string> FindFile(const std::string& name, const Places& places) const;
  std::optional<driver::Source> FindModule(std::string_view name) const;

  std::string nesting_;
  bool adds_type_;
  Places given_;
  Places for_quotes_;
  Places for_angles_;
  std::vector<std::pair<std::string, modules::Library>> libraries_;  // With their paths.
};

}  // namespace starlet::cc
