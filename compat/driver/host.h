// The host's C compiler and its tools, and a place for the files that pass between their runs.
#pragma once

#include <unistd.h>

#include <csignal>
#include <optional>
#include <string>
#include <string_view>

#include "driver/command.h"
#include "os/descriptor.h"

namespace starlet::driver {

// A run of the compiler failed, and has said why.
struct CompilerFailed {
  int exit_code;
};

class Host {
 public:
  // Messages go to standard error, or are kept, in English and ASCII, for TakeMessages.
  enum class Messages { kShown, kKept };

  // Signals that would end this program wait until the scratch directory is gone.
  explicit Host(Messages messages = Messages::kShown);
  Host(const Host&) = delete;
  ~Host();

  // A path in the scratch directory that ends in `name`, and is new. An #include can spell it.
  std::string Scratch(const std::string& name);

  // The same, once `contents` are there.
  std::string Written(const std::string& name, std::string_view contents);

  // These throw CompilerFailed.
  void Run(const Words& arguments) { RunTool(compiler_, arguments); }
  void RunTool(const std::string& program, const Words& arguments);

  // What the compiler writes to one of its standard streams, whether or not it fails.
  std::string Ask(const Words& arguments, int stream = STDOUT_FILENO);

  // Where the compiler looks for <header>, given `options`.
  Words SystemDirectories(Words options);

  // Adds a line to the compiler's messages.
  void Say(std::string_view line);
  std::string TakeMessages();

 private:
  int Spawn(const std::string& program, const Words& arguments, int stream, std::string* output);

  std::string compiler_;
  std::string directory_;
  os::Fd opened_directory_;
  std::string directory_alias_;
  std::optional<std::string> kept_messages_;
  int scratch_count_ = 0;
  sigset_t inherited_mask_{};
};

}  // namespace starlet::driver
