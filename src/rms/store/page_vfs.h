#pragma once

#include <string>
#include <utility>

#include "rms/store/page_file.h"
#include "rms/store/sqlite.h"

namespace starlet::rms::store {

// A file system for SQLite, whose only file is a PageFile. SQLite keeps no journal and takes no
// lock in it, and what it writes waits for PageFile::Commit.
class PageVfs {
 public:
  explicit PageVfs(PageFile& pages);
  PageVfs(const PageVfs&) = delete;
  PageVfs& operator=(const PageVfs&) = delete;
  ~PageVfs();

  const char* name() const { return name_.c_str(); }

  // Why a read has failed, if one has since the last call.
  Status TakeFailure() { return std::exchange(failure_, kNormal); }

 private:
  static int Open(sqlite3_vfs* vfs, const char* name, sqlite3_file* file, int flags, int* granted);
  int Read(void* bytes, int size, sqlite3_int64 offset);
  int ReadPage(PageNumber number, Page& page);
  int Write(const void* bytes, int size, sqlite3_int64 offset);

  PageFile& pages_;
  const std::string name_;
  sqlite3_vfs vfs_{};
  sqlite3_io_methods methods_{};
  Status failure_;
};

}  // namespace starlet::rms::store
