// An SQLite database in a PageFile: its statements and its transactions.
#pragma once

#include <absl/functional/function_ref.h>

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "base/result.h"
#include "rms/store/page_file.h"
#include "rms/store/page_io.h"
#include "rms/store/page_vfs.h"
#include "rms/store/tenancy.h"

namespace starlet::rms::store {

using Value = std::variant<std::int64_t, std::string_view>;

// The first row of a query's answer, if it had one. Its bytes last as long as it does.
class Row {
 public:
  explicit Row(sqlite3_stmt* statement = nullptr) : statement_(statement) {}
  Row(Row&& other) noexcept : statement_(std::exchange(other.statement_, nullptr)) {}
  ~Row() {
    if (statement_ != nullptr) sqlite.reset(statement_);
  }

  explicit operator bool() const { return statement_ != nullptr; }
  std::int64_t Number(int column) const { return sqlite.column_int64(statement_, column); }
  std::string_view Bytes(int column) const;

 private:
  sqlite3_stmt* statement_;
};

// SQLite must have been loaded. It is for one thread at a time.
class Database {
 public:
  Database(int fd, Use use) : fd_(fd), use_(use), pages_(fd), vfs_(pages_) {}
  ~Database();

  // A writer gives a database that is still empty the `schema`.
  Status Open(const char* schema);

  // Others see all of the changes that `work` makes, or if it fails, none. A failure after a change
  // is slow, so `work` should check first.
  Status Transact(Intent intent, absl::FunctionRef<Status()> work);

  // Within a transaction. A statement is known by its address, and is compiled once.
  Result<Row> Query(const char* sql, std::initializer_list<Value> values = {});
  Result<bool> Change(const char* sql, std::initializer_list<Value> values);  // Whether a row did.

  // Goes up when what was learnt from the database may no longer be so: someone else has written to
  // it, or a transaction was undone.
  std::uint64_t epoch() const { return epoch_; }

  // After either, all that has been committed is on disk.
  Status Flush();
  Status Close();

  Place fault() const { return pages_.fault(); }

 private:
  Status InTurn(Intent intent, absl::FunctionRef<Status()> work);
  Status Connect();
  void Disconnect();
  void Undo();
  Status Check(int code);

  const int fd_;
  const Use use_;
  const std::optional<os::FileId> file_ = IdentityOf(fd_);
  PageFile pages_;
  PageVfs vfs_;
  sqlite3* connection_ = nullptr;
  std::vector<std::pair<const char*, sqlite3_stmt*>> statements_;
  std::uint64_t epoch_ = 0;
  bool changed_ = false;  // In this transaction.
};

}  // namespace starlet::rms::store
