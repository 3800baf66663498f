// Files and mailboxes as DCL reads and writes them, a record at a time, and its standard streams.
#pragma once

#include <array>
#include <list>
#include <memory>
#include <optional>
#include <string>

#include "dcl/language/failure.h"
#include "dcl/session/events.h"
#include "os/descriptor.h"

namespace starlet::dcl {

enum class OpenMode { kRead, kWrite, kAppend, kReadWrite };

class RecordFile {
 public:
  virtual ~RecordFile() = default;
  // Nothing at the end of the file. Fails with RMS$_TMO at the deadline.
  virtual std::optional<std::string> Read(Deadline deadline) = 0;
  virtual void Write(std::string_view record) = 0;
};

// Each fails with an OPENIN or OPENOUT message that names the file. Locate gives what Resolve does.
std::string Locate(const std::string& spec, std::string_view default_spec, OpenMode mode);
std::unique_ptr<RecordFile> OpenRecordFile(Events& events, const std::string& spec,
                                           std::string_view default_spec, OpenMode mode);
os::Fd OpenLinuxFile(const std::string& spec, std::string_view default_spec, OpenMode mode);

std::unique_ptr<RecordFile> RecordsOf(Events& events, os::Fd fd);
std::string ReadAll(int fd);
Status WriteAll(int fd, std::string_view bytes);
os::Fd Duplicate(int fd);
os::Fd FileHolding(std::string_view contents);

// SYS$INPUT, SYS$OUTPUT and SYS$ERROR, by their descriptors.
enum Stream { kInput, kOutput, kError };
std::optional<Stream> StreamNamed(std::string_view logical_name);
bool IsCommandInput(std::string_view logical_name);  // SYS$COMMAND or TT
std::string WithoutColon(std::string name);

// Redirection replaces the process's own descriptor, so images and subprocesses follow it.
class Streams {
 public:
  using Hold = std::shared_ptr<void>;

  // Lasts as long as the result, which need not be released in any order.
  Hold Redirect(Stream stream, os::Fd fd);

  // What DEFINE does to a stream's logical name. In user mode it lasts for one image or utility.
  void Assign(Stream stream, const std::string& spec, bool user_mode);
  void Deassign(Stream stream);
  std::array<Hold, 3> TakeUserAssignments();

  // The input that DEFINE has given to images, or -1.
  int assigned_input() const { return assigned_input_.get(); }
  os::Fd TakeUserInput() { return std::move(user_mode_[kInput]); }

  // The stream as it was before any redirection.
  int original(Stream stream) const;

 private:
  std::array<std::list<os::Fd>, 3> layers_;  // The original, then each redirection in force.
  std::array<Hold, 3> assigned_;
  os::Fd assigned_input_;
  std::array<os::Fd, 3> user_mode_;
};

}  // namespace starlet::dcl
