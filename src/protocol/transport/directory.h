// A system is named by a directory, which holds these files.
#pragma once

#include <sys/types.h>

#include <optional>
#include <string>

#include "os/descriptor.h"

namespace starlet::protocol {

inline constexpr char kSystemVariable[] = "STARLET_SYSTEM";
inline constexpr char kStandardSharedDirectory[] = "/run/starlet";

class SystemDirectory {
 public:
  explicit SystemDirectory(std::string path);

  // The caller's: the one in the environment, or the standard shared one, or else its personal one.
  static SystemDirectory Chosen();

  // The personal one of a caller who has no $XDG_RUNTIME_DIR.
  static SystemDirectory OutsideLogins();

  static bool Trusts(uid_t user);

  const std::string& path() const { return path_; }
  std::string socket() const { return path_ + "/socket"; }
  std::string view() const { return path_ + "/view"; }
  std::string state() const { return path_ + "/state"; }
  std::string settings() const { return path_ + "/settings"; }
  std::string roster() const { return path_ + "/roster"; }
  std::string lock() const { return path_ + "/lock"; }
  std::string sections() const { return path_ + "/sections"; }
  std::string log() const { return path_ + "/log"; }

  // Exists if the system is private or shared, and so no client may start its executive.
  std::string managed() const { return path_ + "/managed"; }

  // Why nobody should use this directory, if so: only the caller and root may be able to change
  // what is in it, or where its path leads. One that does not exist passes if it could be made.
  std::optional<std::string> Objection() const;

  // True if it has neither a socket nor a saved state.
  bool is_stopped() const;

  // True if its file system, or the one where it would be made, has no room for a new system.
  bool is_full() const;

  // Takes the lock that the executive holds while it runs, or fails at once.
  os::Fd Lock() const;

  // Removes it and its files.
  void Remove() const;

  // Each packet that its connections receive comes with its sender's PID.
  os::Fd Listen() const;
  os::Fd Connect() const;

 private:
  std::string path_;
};

}  // namespace starlet::protocol
