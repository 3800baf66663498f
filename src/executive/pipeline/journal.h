// The saved state, from which a new executive takes up where one that died left off.
//
// The file is a series of frames: a length and a CRC-32, each four bytes and little-endian, and
// then that many bytes in the encoding of protocol/codec.h. The first frame is the Heading. Each of
// the others is one transaction, or some of a compaction's rows, as a list of (table number, key,
// row or nothing). A frame is written before its request is answered, but not synced, since no
// process outlives Linux.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "executive/pipeline/compaction.h"
#include "kernel/kernel.h"
#include "os/descriptor.h"

namespace starlet::executive {

// Each version has all the tables and members of those before it.
inline constexpr std::uint32_t kStateVersion = 2;

// Fills an empty database from a file's contents, or says why it cannot. A last frame that was cut
// short is no fault: its request was never answered.
std::optional<std::string> Replay(std::string_view contents, std::string_view boot_id,
                                  kernel::Database& db);

// A whole database, as the contents of a file.
std::string Snapshot(const kernel::Database& db, std::string_view boot_id);

// The open transaction, as what is added to such a file.
std::string FrameOfChanges(const kernel::Database& db);

// Where transactions are saved.
class Store {
 public:
  virtual ~Store() = default;
  virtual void Append(const kernel::Database& db) = 0;
};

class Journal : public Store {
 public:
  explicit Journal(std::string path);

  // False if there is nothing to restore. A file that cannot be used is set aside, and the
  // processes that it shows to be stopped are let go.
  bool Restore(kernel::Kernel& k);

  void Append(const kernel::Database& db) override;

  // Begins the file anew, there. False if it cannot be written.
  bool SaveIn(std::string path, const kernel::Database& db);

  void Discard();

 private:
  void Rewrite(const kernel::Database& db);  // All at once
  void Compact(const kernel::Database& db, std::string_view frame);

  std::string path_;
  const std::string boot_id_;
  os::Fd file_;
  std::optional<Compaction> compaction_;
  Retirement old_file_;
  std::size_t size_ = 0;
  std::size_t rewrite_at_ = 0;
  bool is_failing_ = false;
};

}  // namespace starlet::executive
