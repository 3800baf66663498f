// What DCL reads and writes a record at a time. Files on the disk are RMS's. DCL waits for a stream
// or a mailbox by itself, because RMS would not hear Ctrl/Y.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "dcl/language/failure.h"
#include "dcl/session/events.h"
#include "os/descriptor.h"
#include "rms/client/record_file.h"

namespace starlet::dcl {

// A failure is a client::FileError.
class Records {
 public:
  explicit Records(std::string name) : name_(std::move(name)) {}
  Records(const Records&) = delete;
  Records& operator=(const Records&) = delete;
  virtual ~Records() = default;

  // Nothing at the end of the file. Fails with RMS$_TMO at the deadline.
  virtual std::optional<std::string> Read(Deadline deadline);
  virtual void Write(std::string_view record);
  virtual void Close() {}

  // Says that all the rest will be read, so that no other reader needs to be left any.
  virtual void WillReadAll() {}

  virtual client::RecordFile* file() { return nullptr; }
  const std::string& name() const { return name_; }

 protected:
  void Require(Status status, std::uint32_t attempt) const;

 private:
  std::string name_;
};

std::shared_ptr<Records> StreamRecords(Events& events, os::Fd fd, std::string name);
std::shared_ptr<Records> MailboxRecords(Events& events, const std::string& device);

// If the file was opened with FAB$M_BRO, text is read as other systems' editors save it.
std::shared_ptr<Records> DiskRecords(client::RecordFile file);

// Closes `records`, unless it has another user.
void Release(std::shared_ptr<Records> records);

// As DCL reports a file that it cannot open for itself.
Failure AsFailure(const client::FileError& error);

template <typename Work>
auto AsDcl(Work work) {
  try {
    return work();
  } catch (const client::FileError& error) {
    throw AsFailure(error);
  }
}

bool HasPassed(Deadline deadline);

}  // namespace starlet::dcl
