// The standard streams, and their redirection.
#pragma once

#include <array>
#include <cstddef>
#include <list>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "base/status.h"
#include "os/descriptor.h"

namespace starlet::dcl {

class Records;

Status WriteAll(int fd, std::string_view bytes);
os::Fd Duplicate(int fd);
os::Fd FileHolding(std::string_view contents);

// SYS$INPUT, SYS$OUTPUT and SYS$ERROR, by their descriptors.
enum Stream { kInput, kOutput, kError };
std::optional<Stream> StreamNamed(std::string_view logical_name);
bool IsCommandInput(std::string_view logical_name);  // SYS$COMMAND or TT
std::string WithoutColon(std::string name);

// Redirection of output replaces the process's own descriptor, so images and subprocesses follow
// it. Standard input stays as it is, for it is SYS$COMMAND.
class Streams {
 public:
  using Hold = std::shared_ptr<void>;

  struct Input {
    os::Fd fd;
    std::optional<std::size_t> level = {};  // PIPE's does not reach into the procedures it calls.
    std::shared_ptr<Records> records = {};  // DCL's own reader of it, once there is one.
  };

  // Each lasts as long as its result, which need not be released in any order.
  Hold Redirect(Stream stream, os::Fd fd);
  Hold RedirectInput(Input input);

  // What DEFINE does to a stream's logical name. In user mode it lasts for one image or utility.
  void Assign(Stream stream, os::Fd fd, bool user_mode);
  void Deassign(Stream stream);
  std::array<Hold, 3> TakeUserAssignments();

  // What stands for SYS$INPUT at this level of procedures, if anything does.
  Input* input(std::size_t level);

  // The stream as it was before any redirection, and as the next image will have it.
  int original(Stream stream) const;
  int next(Stream stream) const { return user_mode_[stream] ? user_mode_[stream].get() : stream; }

 private:
  std::array<std::list<os::Fd>, 3> layers_;  // The original, then each redirection in force.
  std::list<Input> inputs_;
  std::array<Hold, 3> assigned_;
  std::array<os::Fd, 3> user_mode_;
};

}  // namespace starlet::dcl
