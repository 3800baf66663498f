#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/ids.h"
#include "os/kept_fd.h"
#include "protocol/transport/directory.h"

namespace starlet::protocol {

// A fresh system in a temporary directory, whose executive is the caller's child. It stops, and its
// processes are deleted, when the caller says so or dies.
class PrivateSystem {
 public:
  // `options` are for starletd.
  explicit PrivateSystem(std::vector<std::string> options) : options_(std::move(options)) {}
  PrivateSystem(const PrivateSystem&) = delete;
  PrivateSystem& operator=(const PrivateSystem&) = delete;
  ~PrivateSystem() { Stop(); }

  // Returns the lines that say why, if it cannot. `settings` is the text of a configuration file.
  std::optional<std::string> Boot(std::string_view settings = {});

  const std::string& path() const { return path_; }

  // The caller has reaped a child. If that was the executive, and it was killed, another starts.
  void NoteEnding(Pid child, int wait_status);

  // The first leaves the directory, and the second removes it too.
  void Halt();
  void Stop();

  // In the child of a fork: leaves the system to the parent.
  void Disown();

 private:
  bool StartExecutive();

  const std::vector<std::string> options_;
  std::string path_;
  os::KeptFd lifeline_;
  Pid executive_ = kNobody;
  int crashes_ = 0;
};

// How often an executive is started again after dying by its own fault.
inline constexpr int kMostCrashes = 5;

}  // namespace starlet::protocol
