// From the name that a program gives a file to its Linux path.
#pragma once

#include <climits>
#include <string_view>

#include "base/status.h"

namespace starlet::crtl {

class Path {
 public:
  enum Intent { kExisting, kCreate };

  // `name` is a VMS file specification, a logical name or a Linux path, and must outlive this.
  // `defaults` supplies the fields that a specification leaves out.
  Path(const char* name, Intent intent, const char* defaults = "");
  Path(const Path&) = delete;

  Status status() const { return status_; }
  bool ok() const { return status_.ok(); }
  const char* c_str() const { return path_; }

  // Whether the name was read as the specification of a file, which has versions.
  bool is_on_disk() const { return is_on_disk_; }
  // Null, unless the name is a mailbox's. That has no path, and its status is SS$_UNSUPPORTED.
  const char* mailbox() const { return status_ == kUnsupported ? resolved_ : nullptr; }

 private:
  Status Resolve(std::string_view name, Intent intent, const char* defaults);

  Status status_;
  const char* path_;
  bool is_on_disk_ = false;
  char resolved_[PATH_MAX];
};

// The first part of /SYS$LOGIN/A.B, which on VMS is a device or a logical name. It is empty if
// Linux has a file of that name, or nothing else has.
std::string_view LeadingDevice(const char* path);

// As starlet$respell_name.
Status Respell(std::string_view name, unsigned flags, char (&result)[PATH_MAX]);

// What Linux now calls an open file.
bool PathOfDescriptor(int descriptor, char (&path)[PATH_MAX]);

}  // namespace starlet::crtl
