#include "rms/store/page_vfs.h"

#include <cstdint>
#include <cstring>
#include <new>

namespace starlet::rms::store {
namespace {

struct VfsFile : sqlite3_file {
  PageVfs* vfs;
};

PageVfs& OwnerOf(sqlite3_file* file) { return *static_cast<VfsFile*>(file)->vfs; }

PageNumber NumberAt(sqlite3_int64 offset) {
  return static_cast<PageNumber>(offset / kPageSize + 1);
}

// Where page 1 says how much of each page SQLite leaves alone.
constexpr int kTrailerSizeByte = 20;

constexpr auto kSucceed = [](auto...) { return SQLITE_OK; };

}  // namespace

PageVfs::PageVfs(PageFile& pages)
    : pages_(pages), name_("starlet-" + std::to_string(reinterpret_cast<std::uintptr_t>(this))) {
  vfs_ = *sqlite.vfs_find(nullptr);  // For the clock and the like.
  vfs_.szOsFile = sizeof(VfsFile);
  vfs_.zName = name();
  vfs_.pAppData = this;
  vfs_.xOpen = Open;
  vfs_.xDelete = kSucceed;
  vfs_.xAccess = [](sqlite3_vfs*, const char*, int, int* exists) {
    *exists = 0;
    return SQLITE_OK;
  };
  vfs_.xFullPathname = [](sqlite3_vfs*, const char* name, int size, char* full) {
    return memccpy(full, name, 0, size) != nullptr ? SQLITE_OK : SQLITE_CANTOPEN;
  };

  methods_.iVersion = 1;
  methods_.xClose = kSucceed;
  methods_.xSync = methods_.xLock = methods_.xUnlock = kSucceed;
  methods_.xRead = [](sqlite3_file* file, void* bytes, int size, sqlite3_int64 offset) {
    return OwnerOf(file).Read(bytes, size, offset);
  };
  methods_.xWrite = [](sqlite3_file* file, const void* bytes, int size, sqlite3_int64 offset) {
    return OwnerOf(file).Write(bytes, size, offset);
  };
  methods_.xTruncate = [](sqlite3_file* file, sqlite3_int64 size) {
    OwnerOf(file).pages_.Resize(NumberAt(size) - 1);
    return SQLITE_OK;
  };
  methods_.xFileSize = [](sqlite3_file* file, sqlite3_int64* size) {
    *size = sqlite3_int64{OwnerOf(file).pages_.size()} * kPageSize;
    return SQLITE_OK;
  };
  methods_.xCheckReservedLock = [](sqlite3_file*, int* held) {
    *held = 0;
    return SQLITE_OK;
  };
  methods_.xFileControl = [](sqlite3_file*, int, void*) { return SQLITE_NOTFOUND; };
  methods_.xSectorSize = [](sqlite3_file*) { return int{kPageSize}; };
  methods_.xDeviceCharacteristics = [](sqlite3_file*) { return SQLITE_IOCAP_POWERSAFE_OVERWRITE; };
  sqlite.vfs_register(&vfs_, 0);
}

PageVfs::~PageVfs() { sqlite.vfs_unregister(&vfs_); }

int PageVfs::Open(sqlite3_vfs* vfs, const char* /*name*/, sqlite3_file* file, int flags,
                  int* granted) {
  file->pMethods = nullptr;
  if (!(flags & SQLITE_OPEN_MAIN_DB)) return SQLITE_CANTOPEN;
  auto* const self = static_cast<PageVfs*>(vfs->pAppData);
  static_cast<VfsFile*>(file)->vfs = self;
  file->pMethods = &self->methods_;
  if (granted != nullptr) *granted = flags;
  return SQLITE_OK;
}

int PageVfs::Read(void* bytes, int size, sqlite3_int64 offset) {
  if (NumberAt(offset) > pages_.size()) {
    std::memset(bytes, 0, size);
    return SQLITE_IOERR_SHORT_READ;
  }
  if (size == kPageSize) return ReadPage(NumberAt(offset), *new (bytes) Page);
  const std::size_t from = offset % kPageSize;
  Page page;
  if (from + size > kPageSize) return SQLITE_CORRUPT;
  const int code = ReadPage(NumberAt(offset), page);
  std::memcpy(bytes, reinterpret_cast<const char*>(&page) + from, size);
  return code;
}

// SQLite sees zeros in place of the trailer.
int PageVfs::ReadPage(PageNumber number, Page& page) {
  const Status status = pages_.Read(number, page);
  std::memset(reinterpret_cast<char*>(&page) + sizeof page.body, 0, kTrailerSize);
  if (status.ok()) return SQLITE_OK;
  failure_ = status;
  return SQLITE_IOERR_READ;
}

int PageVfs::Write(const void* bytes, int size, sqlite3_int64 offset) try {
  if (size != kPageSize || offset % kPageSize != 0) return SQLITE_IOERR_WRITE;
  if (offset == 0 && static_cast<const char*>(bytes)[kTrailerSizeByte] != kTrailerSize) {
    return SQLITE_IOERR_WRITE;
  }
  pages_.Write(NumberAt(offset), bytes);
  return SQLITE_OK;
} catch (const std::bad_alloc&) {
  return SQLITE_NOMEM;  // It must not pass through SQLite's frames.
}

}  // namespace starlet::rms::store
