// Writes the saved state afresh, a little with each transaction, so that no request waits long
// however large the database is.
//
// The new file gets each transaction as the old one does, and between them the rows of each table
// in turn, as they are at that moment. The last mention of any row is thus its latest state.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "kernel/database.h"
#include "os/descriptor.h"

namespace starlet::executive {

class Compaction {
 public:
  // Makes the file, which it removes again unless it is taken.
  Compaction(std::string path, std::string first_frame);
  Compaction(const Compaction&) = delete;
  Compaction& operator=(const Compaction&) = delete;
  ~Compaction();

  enum class Progress { kUnderWay, kComplete, kFailed };
  Progress Advance(const kernel::Database& db, std::string_view frame_of_changes);

  // Renames a file that is complete. Nothing if it cannot.
  os::Fd TakeAs(const std::string& path);

  std::size_t size() const { return size_; }

 private:
  const std::string path_;
  os::Fd file_;
  std::string unwritten_;
  std::size_t size_ = 0;
  std::int64_t credit_;  // How many bytes of rows it may copy now.
  std::size_t table_ = 0;
  kernel::AnyTable::Place place_;
};

// Gives back a file's memory by degrees. To close a large one would take a tenth of a second.
class Retirement {
 public:
  void Begin(os::Fd file, std::size_t size);
  void Advance();

 private:
  os::Fd file_;
  std::size_t size_ = 0;
};

}  // namespace starlet::executive
