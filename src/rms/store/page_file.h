// The pages of a database, changed a whole transaction at a time; layout.h has the format.
//
// A process that is killed leaves the last transaction that it committed. A power failure leaves
// the last that was synced, or a later one. A page that is not as it was written is never returned.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "base/result.h"
#include "rms/store/layout.h"

namespace starlet::rms::store {

// The caller sees that nobody else uses the file during a change, or changes it during a read.
class PageFile {
 public:
  explicit PageFile(int fd) : fd_(fd) {}

  // Learns what others have committed. True if there was any.
  Result<bool> CatchUp();

  std::uint32_t size() const { return size_; }

  Status Read(PageNumber number, Page& page);

  // These are kept in memory until Commit or Discard.
  void Write(PageNumber number, const void* body);
  void Resize(std::uint32_t pages) { size_ = pages; }

  Status Commit();
  void Discard();

  // Puts all that has been committed on disk.
  Status Sync();

  // The same, and leaves the file with no log if there is room to.
  Status Tidy();

  // Where the last page that could not be read lies.
  Place fault() const { return fault_; }

 private:
  // How much of the log has been taken in.
  struct Progress {
    std::uint32_t length = 0;
    std::uint32_t last_checksum = 0;
    std::uint32_t size = 0;  // Of the database.
  };

  Status ReadLog(const Anchor& anchor);
  Status ReadPlace(Place place, Page& page);
  void TakeIn(PageNumber number);
  Status Append();
  Status Checkpoint();
  Status WriteAnchor(Anchor anchor);
  Status SyncFile();

  const int fd_;
  Anchor anchor_;
  Progress known_;
  std::map<PageNumber, std::uint32_t> logged_;  // Where in the log each one's latest copy is.
  std::uint32_t size_ = 0;
  std::vector<Page> pending_;
  std::optional<Page> first_;  // SQLite looks at page 1 in each transaction on a shared file.
  Place fault_ = 0;
  Status sync_failure_;
};

}  // namespace starlet::rms::store
