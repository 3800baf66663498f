/* See keyed_work.h. SQLite is as durable here as an indexed file is: each record outlives a kill,
 * and a power failure loses only what came after the last sync. Its cache and its log are of the
 * same sizes too. The variants are `addressed`, in which a record has a number that could serve as
 * its RFA, and `clustered`, in which it has none. */
#include <sqlite3.h>

#include "keyed_work.h"

static sqlite3* database;
static sqlite3_stmt* insert;
static sqlite3_stmt* query;

static int Run(const char* sql) { return sqlite3_exec(database, sql, 0, 0, 0) == SQLITE_OK; }

static int Prepare(const char* sql, sqlite3_stmt** statement) {
  return sqlite3_prepare_v2(database, sql, -1, statement, 0) == SQLITE_OK;
}

static int Open(const char* variant, char* path, int create) {
  const char* const schema = strcmp(variant, "clustered") == 0
                                 ? "CREATE TABLE t (key BLOB PRIMARY KEY, data BLOB) WITHOUT ROWID"
                                 : "CREATE TABLE t (key BLOB PRIMARY KEY, data BLOB)";
  const int flags = SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE | SQLITE_OPEN_NOMUTEX;
  return sqlite3_open_v2(path, &database, flags, 0) == SQLITE_OK &&
         Run("PRAGMA locking_mode = EXCLUSIVE; PRAGMA journal_mode = WAL;"
             "PRAGMA synchronous = NORMAL; PRAGMA wal_autocheckpoint = 2048;"
             "PRAGMA cache_size = -8192; PRAGMA secure_delete = OFF") &&
         (!create || Run(schema)) && Prepare("INSERT INTO t VALUES (?, ?)", &insert) &&
         Prepare("SELECT data FROM t WHERE key = ?", &query);
}

static int Put(char* record) {
  sqlite3_bind_blob(insert, 1, record, kKeySize, SQLITE_STATIC);
  sqlite3_bind_blob(insert, 2, record, kRecordSize, SQLITE_STATIC);
  return sqlite3_step(insert) == SQLITE_DONE && sqlite3_reset(insert) == SQLITE_OK;
}

static int Get(char* key, char* record) {
  sqlite3_bind_blob(query, 1, key, kKeySize, SQLITE_STATIC);
  if (sqlite3_step(query) != SQLITE_ROW) return 0;
  memcpy(record, sqlite3_column_blob(query, 0), kRecordSize);
  return sqlite3_reset(query) == SQLITE_OK;
}

static int Close(void) {
  sqlite3_finalize(insert);
  sqlite3_finalize(query);
  return sqlite3_close(database) == SQLITE_OK;
}

int main(int argc, char** argv) { return RunWork(argc, argv); }
