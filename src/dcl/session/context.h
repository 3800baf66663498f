// The part of a session that its images and subprocesses see.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "dcl/language/interpreter.h"
#include "protocol/transport/dcl_context.h"

namespace starlet::dcl {

// The settings that a subprocess inherits, beside those that the interpreter holds.
struct Preferences {
  std::string prompt = "$ ";
  bool carriage_control = true;            // The prompt starts a line of its own.
  unsigned message_parts = kWholeMessage;  // SET MESSAGE
  std::string message_file = {};           // Also that, but it is not inherited.
};

// Puts them in the environment, where both DCL's own $GETMSG and its images' look. The image that
// has just ended comes first, since the status that it has left may be its own.
void PublishMessageSettings(const Preferences& preferences, const std::string& ended_image = {});

protocol::DclContext ContextOf(Interpreter& dcl, const Preferences& preferences);
void Inherit(const protocol::DclContext& context, Interpreter& dcl, Preferences& preferences);

class SharedContext {
 public:
  // Puts them, and the definitions, where LIB$GET_SYMBOL, LIB$SPAWN and their like find them.
  void Publish(protocol::DclContext context, const protocol::ImageCommand& command = {});

  const protocol::DclDefinitions& definitions() const { return definitions_; }
  protocol::DclDefinitions& EditDefinitions() {
    definitions_changed_ = true;
    return definitions_;
  }

  // Makes in `dcl` the changes that an image has made to the symbols since then.
  void Collect(Interpreter& dcl);

 private:
  std::optional<protocol::MemoryFile> file_;
  std::optional<protocol::MemoryFile> log_;
  std::optional<protocol::MemoryFile> command_file_;
  std::optional<protocol::MemoryFile> definitions_file_;
  std::vector<protocol::DclSymbol> published_;
  protocol::DclDefinitions definitions_;
  bool definitions_changed_ = false;
};

}  // namespace starlet::dcl
