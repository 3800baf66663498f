// The terminal of an interactive session: line editing, history, completion and control keys.
#pragma once

#include <termios.h>
#include <unistd.h>

#include <atomic>
#include <cstdio>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "dcl/session/events.h"
#include "protocol/transport/dcl_definitions.h"

struct editline;
struct history;

namespace starlet::dcl {

class Terminal {
 public:
  using Completer = std::function<std::vector<std::string>(std::string_view line)>;

  // Takes over the terminal on standard input, and gives it back as it was found.
  Terminal(Events& events, Completer completer);
  Terminal(const Terminal&) = delete;
  Terminal& operator=(const Terminal&) = delete;
  ~Terminal();

  // Makes this process the one that gets typed lines and control keys, as after a subprocess.
  void Claim();

  // Takes the modes that the terminal has now for those that Claim() gives it.
  void AdoptModes() { tcgetattr(STDIN_FILENO, &own_modes_); }

  // Nothing at Ctrl/D. Ctrl/Y and Ctrl/C throw Interrupt, and the deadline fails with RMS$_TMO.
  std::optional<std::string> ReadLine(const std::string& prompt, Deadline deadline = std::nullopt);

  void Write(std::string_view text);

  // Has on_key say what to do at the key that sends ESC and `sequence`.
  void BindKey(std::string_view sequence);
  std::function<std::optional<protocol::KeyDefinition>(std::string_view sequence)> on_key;

  // Says that someone else has written over the line being edited. An AST may call it.
  void RedrawLine() { written_ = true; }

  // Leaves this process's group in the foreground when it ends.
  void KeepAtExit() { found_group_ = getpgrp(); }

 private:
  enum class Ending { kLine, kInterrupt, kTimeout };

  static Terminal& Of(editline* editor);
  static char* Prompt(editline* editor);
  static int GetCharacter(editline* editor, wchar_t* character);
  static unsigned char Complete(editline* editor, int key);
  static unsigned char TypeForKey(editline* editor, int key);
  int NextByte();
  const char* ReadUnseen(std::string& line);

  Events& events_;
  Completer completer_;
  termios found_modes_{};
  termios own_modes_{};
  pid_t found_group_;
  std::FILE* output_;
  editline* editor_ = nullptr;
  struct history* history_;
  std::string prompt_;
  std::string since_escape_;
  Deadline deadline_;
  Ending ending_ = Ending::kLine;
  std::atomic<bool> written_ = false;  // Since the line being edited was last drawn.
};

}  // namespace starlet::dcl
