#include "rms/store/database.h"

#include <algorithm>
#include <gsl/util>

namespace starlet::rms::store {
namespace {

// The PageFile makes a transaction atomic and durable, so SQLite need not.
constexpr char kSettings[] =
    "PRAGMA page_size = 4096; PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF;"
    "PRAGMA cache_size = -8192; PRAGMA cache_spill = OFF; PRAGMA temp_store = MEMORY;"
    "PRAGMA secure_delete = OFF";
constexpr char kTrustTheCache[] = "PRAGMA locking_mode = EXCLUSIVE";

int Bind(sqlite3_stmt* statement, int index, const Value& value) {
  if (const auto* number = std::get_if<std::int64_t>(&value)) {
    return sqlite.bind_int64(statement, index, *number);
  }
  const auto bytes = std::get<std::string_view>(value);
  return sqlite.bind_blob(statement, index, bytes.empty() ? "" : bytes.data(),
                          static_cast<int>(bytes.size()), SQLITE_STATIC);
}

}  // namespace

std::string_view Row::Bytes(int column) const {
  const auto* bytes = static_cast<const char*>(sqlite.column_blob(statement_, column));
  if (bytes == nullptr) return {};
  return {bytes, static_cast<std::size_t>(sqlite.column_bytes(statement_, column))};
}

Database::~Database() {
  Disconnect();
  if (IdentityOf(fd_) == file_) MoveOut(fd_);
}

Status Database::Open(const char* schema) {
  TRY(MoveIn(fd_, use_));
  if (!use_.shared()) TRY(pages_.CatchUp());
  return Transact(use_.writes ? Intent::kWrite : Intent::kRead, [&] {
    if (pages_.size() != 0) return kNormal;
    if (!use_.writes) return Status{RMS$_PLG};  // Its creator was stopped short.
    changed_ = true;
    return Check(sqlite.exec(connection_, schema, nullptr, nullptr, nullptr));
  });
}

Status Database::Connect() {
  const auto connect = [&] {
    constexpr int kFlags = SQLITE_OPEN_READWRITE | SQLITE_OPEN_NOMUTEX | SQLITE_OPEN_PRIVATECACHE;
    TRY(Check(sqlite.open_v2("records", &connection_, kFlags, vfs_.name())));
    // Whoever made the file does not get to run statements of their own.
    sqlite.db_config(connection_, SQLITE_DBCONFIG_ENABLE_TRIGGER, 0, nullptr);
    sqlite.db_config(connection_, SQLITE_DBCONFIG_ENABLE_VIEW, 0, nullptr);
    int trailer = kTrailerSize;
    TRY(Check(sqlite.file_control(connection_, nullptr, SQLITE_FCNTL_RESERVE_BYTES, &trailer)));
    TRY(Check(sqlite.exec(connection_, kSettings, nullptr, nullptr, nullptr)));
    if (use_.shared()) return kNormal;
    return Check(sqlite.exec(connection_, kTrustTheCache, nullptr, nullptr, nullptr));
  };
  const Status status = connect();
  if (!status.ok()) Disconnect();
  return status;
}

void Database::Disconnect() {
  for (const auto& [sql, statement] : statements_) sqlite.finalize(statement);
  statements_.clear();
  sqlite.close(std::exchange(connection_, nullptr));
}

// With no journal, the way to make SQLite forget a change is to drop its cache.
void Database::Undo() {
  Disconnect();
  pages_.Discard();
  ++epoch_;
}

Status Database::InTurn(Intent intent, absl::FunctionRef<Status()> work) {
  // The program may have closed every descriptor, and have a file of its own under this number.
  if (intent == Intent::kWrite && IdentityOf(fd_) != file_) return Status{RMS$_IFI};
  if (!use_.shared()) return work();
  TRY(TakeTurn(fd_, intent));
  const auto end_turn = gsl::finally([&] { EndTurn(fd_); });
  if (TRY(pages_.CatchUp())) ++epoch_;
  return work();
}

Status Database::Transact(Intent intent, absl::FunctionRef<Status()> work) {
  return InTurn(intent, [&]() -> Status {
    if (connection_ == nullptr) TRY(Connect());
    if (intent == Intent::kRead) return work();

    bool settled = false;
    const auto undo = gsl::finally([&] {
      if (!settled) Undo();
    });
    changed_ = false;
    TRY(Query("BEGIN"));
    const Status status = work();
    if (!status.ok() && changed_) return status;
    TRY(Query("COMMIT"));
    TRY(pages_.Commit());
    settled = true;
    return status;
  });
}

Result<Row> Database::Query(const char* sql, std::initializer_list<Value> values) {
  auto known = std::ranges::find(statements_, sql, [](const auto& one) { return one.first; });
  if (known == statements_.end()) {
    statements_.reserve(statements_.size() + 1);
    sqlite3_stmt* compiled = nullptr;
    TRY(Check(sqlite.prepare_v2(connection_, sql, -1, &compiled, nullptr)));
    known = statements_.emplace(statements_.end(), sql, compiled);
  }
  sqlite3_stmt* const statement = known->second;
  Row row(statement);
  int index = 0;
  for (const Value& value : values) TRY(Check(Bind(statement, ++index, value)));
  const int code = sqlite.step(statement);
  if (code == SQLITE_ROW) return row;
  if (code != SQLITE_DONE) return Check(code);
  return Row();
}

Result<bool> Database::Change(const char* sql, std::initializer_list<Value> values) {
  TRY(Query(sql, values));
  const bool any = sqlite.changes(connection_) != 0;
  changed_ = changed_ || any;
  return any;
}

Status Database::Check(int code) {
  if (code == SQLITE_OK) return kNormal;
  changed_ = true;  // For all we know.
  TRY(vfs_.TakeFailure());
  if (code == SQLITE_NOMEM) return Status{RMS$_DME};
  return code == SQLITE_FULL ? kDiskFull : kDamaged;
}

Status Database::Flush() {
  if (!use_.writes) return kNormal;
  return InTurn(Intent::kWrite, [&] { return pages_.Sync(); });
}

Status Database::Close() {
  Disconnect();
  if (!use_.writes) return kNormal;
  return InTurn(Intent::kWrite, [&] {
    if (IsOnlyWriter(fd_)) return pages_.Tidy();
    const Status synced = pages_.Sync();
    MoveOut(fd_);  // At once, so that of two who leave together, one is the last.
    return synced;
  });
}

}  // namespace starlet::rms::store
