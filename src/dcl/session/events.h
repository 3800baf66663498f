// The one place where DCL waits: for input, for an image, for an AST or for a control key.
#pragma once

#include <libclidef.h>

#include <chrono>
#include <csignal>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "os/descriptor.h"

namespace starlet::dcl {

using Deadline = std::optional<std::chrono::steady_clock::time_point>;

// Signals are blocked and read from a descriptor, so none can come between a test and a wait.
class Events {
 public:
  Events();

  // Takes SIGTSTP as Ctrl/Y and SIGQUIT as Ctrl/T, and has images ignore both.
  void WatchControlKeys();

  // Returns whether `fd` can be read. It also returns at a signal, at Notify(), or at the deadline.
  bool Wait(int fd = -1, Deadline deadline = std::nullopt);

  // An AST routine that ends the Wait() of its parameter.
  static void Notify(Events* events);

  // Ctrl/C differs from Ctrl/Y only in that an image gets it too.
  enum class Key { kNone, kControlC, kControlY };
  Key TakeKey();
  bool HasKey() const { return key_ != Key::kNone; }
  void RepeatControlY() { key_ = Key::kControlY; }
  void ThrowIfInterrupted();
  bool TakeAttach() { return std::exchange(attached_, false); }

  [[noreturn]] static void DieOfInterrupt();

  // LIB$M_CLI_CTRLY or LIB$M_CLI_CTRLT. An image may change either, even while it runs.
  static bool IsEnabled(std::uint32_t key);

  std::function<void()> on_control_t = [] {};

  // Wait() calls `on_relayed` if one of these descriptors can be read.
  std::vector<int> relayed;
  std::function<void()> on_relayed = [] {};

 private:
  void Watch(std::initializer_list<int> signals);
  void ReadSignals();

  sigset_t watched_;
  os::Fd signals_;
  os::Fd notified_;
  Key key_ = Key::kNone;
  bool attached_ = false;
};

}  // namespace starlet::dcl
