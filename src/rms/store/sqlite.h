// SQLite's routines, from a library that is loaded when they are first needed.
#pragma once

#include <sqlite3.h>

#include "base/status.h"

#define STARLET_SQLITE_ROUTINES(X) \
  X(bind_blob)                     \
  X(bind_int64)                    \
  X(changes)                       \
  X(close)                         \
  X(column_blob)                   \
  X(column_bytes)                  \
  X(column_int64)                  \
  X(db_config)                     \
  X(exec)                          \
  X(file_control)                  \
  X(finalize)                      \
  X(open_v2)                       \
  X(prepare_v2)                    \
  X(reset)                         \
  X(step)                          \
  X(vfs_find)                      \
  X(vfs_register)                  \
  X(vfs_unregister)

namespace starlet::rms::store {

struct Sqlite {
#define STARLET_MEMBER(name) decltype(&sqlite3_##name) name;  // NOLINT(bugprone-macro-parentheses)
  STARLET_SQLITE_ROUTINES(STARLET_MEMBER)
#undef STARLET_MEMBER
};
extern constinit Sqlite sqlite;

// Fills in `sqlite`. RMS$_ENV if the library is not installed, or is too old.
Status LoadSqlite();

// False in a 32-bit program, for which Debian has no SQLite by default. False also if the program
// has its own malloc or uses SQLite itself: an AST could interrupt either, and then call RMS. And
// false after a fork among threads, one of which may have been holding a lock of SQLite's.
bool CanHostSqlite();

}  // namespace starlet::rms::store
