#include "crtl/files/record_io.h"

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <climits>
#include <cstdlib>

#include "crtl/crtl.h"
#include "crtl/descriptor_table.h"
#include "crtl/features.h"
#include "crtl/files/record_stream.h"

namespace starlet::crtl {
namespace {

constinit DescriptorTable<RecordStream> record_streams;

int Outcome(Status status) { return status.ok() ? 0 : Fail(status); }

template <typename Number, typename T>
Number Outcome(Result<T> result) {
  return result.ok() ? static_cast<Number>(*result) : Fail(result.status());
}

RecordStream* RecordsOf(std::FILE* stream) {
  RecordStream* const records = record_streams.Find(stream->_fileno);
  return records != nullptr && records->stream == stream ? records : nullptr;
}

// The cookie is the descriptor.
std::FILE* MakeStream(int descriptor, const char* mode) {
  static constexpr auto kDescriptor = [](void* cookie) {
    return static_cast<int>(reinterpret_cast<std::intptr_t>(cookie));
  };
  const cookie_io_functions_t functions{
      [](void* cookie, char* bytes, size_t size) -> ssize_t {
        return __decc_read(kDescriptor(cookie), bytes, size);
      },
      [](void* cookie, const char* bytes, size_t size) -> ssize_t {
        RecordStream* const records = record_streams.Find(kDescriptor(cookie));
        const bool wrote = records != nullptr && Outcome(records->Write({bytes, size})) == 0;
        return wrote ? static_cast<ssize_t>(size) : 0;
      },
      [](void* cookie, off64_t* offset, int whence) {
        *offset = __decc_lseek64(kDescriptor(cookie), *offset, whence);
        return *offset < 0 ? -1 : 0;
      },
      [](void* cookie) { return __decc_close(kDescriptor(cookie)); }};
  std::FILE* const stream =
      fopencookie(reinterpret_cast<void*>(std::intptr_t{descriptor}), mode, functions);
  if (stream == nullptr) return nullptr;
  stream->_fileno = descriptor;
  // A mailbox's reader is waiting for each line.
  if (lseek64(descriptor, 0, SEEK_END) < 0) setlinebuf(stream);
  return stream;
}

Status FlushStream(RecordStream& records) {
  if (records.stream != nullptr && std::fflush(records.stream) != 0) {
    return Status{static_cast<std::uint32_t>(__decc_vms_errno)};
  }
  return records.EndRecord();
}

// This runs after the program's exit handlers, and before stdio flushes its streams.
[[gnu::destructor]] void CloseRecordStreams() {
  record_streams.ForEach([](RecordStream& records) {
    if (records.owner != getpid()) return;
    FlushStream(records).Ignore();
    records.Close().Ignore();
  });
}

}  // namespace

Status EnterRecordMode(int descriptor, std::string_view name, int flags,
                       const RmsOptions& options) {
  RecordStream* const records = record_streams.Add(descriptor);
  if (records == nullptr) return kInsfMem;
  records->owner = getpid();
  const Status status = records->Open(name, flags, options);
  if (!status.ok()) std::free(record_streams.Take(descriptor));
  return status;
}

Status LeaveRecordMode(int descriptor) {
  RecordStream* const records = record_streams.Take(descriptor);
  if (records == nullptr) return kNormal;
  const Status status = records->owner == getpid() ? records->Close() : kNormal;
  std::free(records);
  return status;
}

bool IsInRecordMode(int descriptor) { return record_streams.Find(descriptor) != nullptr; }

Status LeaveRecordModeForLines(int descriptor) {
  const RecordStream* const records = record_streams.Find(descriptor);
  return records == nullptr || records->lies_in_lines() ? LeaveRecordMode(descriptor)
                                                        : kUnsupported;
}

int CopyIfInRecordMode(int descriptor) {
  if (!IsInRecordMode(descriptor)) return descriptor;
  const int copy = memfd_create("records", 0);
  char bytes[BUFSIZ];
  ssize_t count = copy < 0 ? -1 : 1;
  while (count > 0) {
    count = __decc_read(descriptor, bytes, sizeof bytes);
    if (count > 0 && write(copy, bytes, count) != count) count = -1;
  }
  const int error = errno;
  __decc_close(descriptor);
  if (count == 0 && lseek64(copy, 0, SEEK_SET) == 0) return copy;
  close(copy);
  errno = error;
  return -1;
}

STARLET_CRTL ssize_t __decc_read(int descriptor, void* bytes, size_t size) {
  RecordStream* const records = record_streams.Find(descriptor);
  if (records == nullptr) return read(descriptor, bytes, size);
  return Outcome<ssize_t>(records->Read({static_cast<char*>(bytes), size}));
}

STARLET_CRTL ssize_t __decc_write(int descriptor, const void* bytes, size_t size) {
  RecordStream* const records = record_streams.Find(descriptor);
  if (records == nullptr) return write(descriptor, bytes, size);
  Status status = records->Write({static_cast<const char*>(bytes), size});
  if (status.ok() && !records->ends_records_itself()) status = records->EndRecord();
  return status.ok() ? static_cast<ssize_t>(size) : Fail(status);
}

STARLET_CRTL long long __decc_lseek64(int descriptor, long long offset, int whence) {
  RecordStream* const records = record_streams.Find(descriptor);
  if (records == nullptr) return lseek64(descriptor, offset, whence);
  return Outcome<long long>(records->Seek(offset, whence));
}

STARLET_CRTL long __decc_lseek(int descriptor, long offset, int whence) {
  const long long position = __decc_lseek64(descriptor, offset, whence);
  if (position <= LONG_MAX) return static_cast<long>(position);
  errno = EOVERFLOW;
  return -1;
}

STARLET_CRTL int __decc_fsync(int descriptor) {
  RecordStream* const records = record_streams.Find(descriptor);
  return records == nullptr ? fsync(descriptor) : Outcome(records->Flush());
}

STARLET_CRTL int __decc_close(int descriptor) {
  const Status status = LeaveRecordMode(descriptor);
  return close(descriptor) != 0 ? -1 : Outcome(status);
}

STARLET_CRTL std::FILE* __decc_fdopen(int descriptor, const char* mode) {
  RecordStream* const records = record_streams.Find(descriptor);
  if (records == nullptr) return fdopen(descriptor, mode);
  return records->stream = MakeStream(descriptor, mode);
}

STARLET_CRTL int __decc_fflush(std::FILE* stream) {
  if (stream == nullptr)
    record_streams.ForEach([](RecordStream& each) { FlushStream(each).Ignore(); });
  RecordStream* const records = stream == nullptr ? nullptr : RecordsOf(stream);
  return records == nullptr ? std::fflush(stream) : Outcome(FlushStream(*records));
}

// In record mode each item is a record, as if write had been called for it.
STARLET_CRTL size_t __decc_fwrite(const void* items, size_t size, size_t count, std::FILE* stream) {
  RecordStream* const records = RecordsOf(stream);
  if (records == nullptr || size == 0 || !records->has_a_record_per_item() ||
      IsEnabled("DECC$STDIO_CTX_EOL")) {
    return std::fwrite(items, size, count, stream);
  }
  for (size_t done = 0; done < count; ++done) {
    const char* const item = static_cast<const char*>(items) + done * size;
    if (std::fwrite(item, size, 1, stream) != 1 || __decc_fflush(stream) != 0) return done;
  }
  return count;
}

STARLET_CRTL int decc$record_read(std::FILE* stream, void* bytes, int size) {
  return static_cast<int>(__decc_read(fileno(stream), bytes, std::max(size, 0)));
}

STARLET_CRTL int decc$record_write(std::FILE* stream, const void* bytes, int size) {
  if (std::fflush(stream) != 0) return -1;
  return static_cast<int>(__decc_write(fileno(stream), bytes, std::max(size, 0)));
}

}  // namespace starlet::crtl
