// The command that the cli$ routines answer about, with how far the program has read its lists.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "base/result.h"
#include "cld/command.h"
#include "runtime/calls/caller.h"

namespace starlet {

class ParsedCommand {
 public:
  // One that DCL did not parse, which has nothing but these two.
  ParsedCommand(std::string verb, std::string line)
      : verb_(std::move(verb)), line_(std::move(line)) {}

  // `routine` is 0 if it has none.
  ParsedCommand(const cld::Command& command, Address routine);

  // The one that started the image.
  static Result<ParsedCommand> OfImage();

  Address routine() const { return routine_; }

  // These give CLI$_ENTNF for a path that the command does not define.
  Status Presence(const std::string& path) const;
  Status NextValue(const std::string& path, std::string& value);

 private:
  using List = std::pair<const cld::Entity*, const cld::Item*>;
  struct Reading {
    cld::Command::Values values;
    std::size_t next = 0;
  };

  Status NextOfParameter(std::size_t parameter, std::string& value);

  std::string verb_;
  std::string line_;
  Address routine_{};
  std::optional<cld::Command> command_;
  std::optional<cld::Command> context_;  // As it is at the parameter's value that was last fetched.
  std::map<std::size_t, std::pair<std::vector<cld::Command>, std::size_t>> parameters_;
  std::map<List, Reading> lists_;
};

}  // namespace starlet
