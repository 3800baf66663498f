// A file or a mailbox in record mode: RMS's records, as the bytes that a C program reads and
// writes.
#pragma once

#include <devdef.h>
#include <rms.h>
#include <sys/types.h>

#include <cstdint>
#include <cstdio>
#include <span>
#include <string_view>

#include "base/result.h"
#include "crtl/files/rms_options.h"

namespace starlet::crtl {

class RecordStream {
 public:
  // Whether a file with these attributes needs one. If not, its bytes are what the program sees.
  static bool IsNeeded(const FAB& attributes, unsigned context);

  // `flags` are open's.
  Status Open(std::string_view name, int flags, const RmsOptions& options);
  Status Close();

  // Reads from one record at most. Zero is the end of the file.
  Result<std::size_t> Read(std::span<char> bytes);
  // A newline ends a record, as does one that is full.
  Status Write(std::string_view bytes);
  // Ends the record that has been begun, if one has.
  Status EndRecord();
  Status Flush();

  // Positions count the bytes that the program sees.
  Result<std::int64_t> Seek(std::int64_t offset, int whence);

  bool ends_records_itself() const { return (context_ & kExplicitContext) != 0; }
  bool has_a_record_per_item() const {
    return !ends_records_itself() && (fab_.fab$b_rfm == FAB$C_VAR || fab_.fab$b_rfm == FAB$C_VFC);
  }
  // Whether each line that Linux adds to the file is a record of it.
  bool lies_in_lines() const {
    return fab_.fab$b_org == FAB$C_SEQ && (fab_.fab$l_dev & DEV$M_MBX) == 0 &&
           (fab_.fab$b_rfm == FAB$C_VAR || fab_.fab$b_rfm == FAB$C_STM ||
            fab_.fab$b_rfm == FAB$C_STMLF);
  }

  pid_t owner = 0;              // A forked child leaves the file alone.
  std::FILE* stream = nullptr;  // The one that stdio has made of it, if any.

 private:
  static constexpr std::size_t kLongest = 32767;

  // A record from which to go on to a position nearby.
  struct Landmark {
    std::int64_t position;
    unsigned short rfa[3];
  };

  bool implies_newlines() const;
  bool converts_fortran() const;

  Result<bool> Fetch();
  void ConvertFortran();
  void NoteLandmark();
  Status ReturnTo(std::int64_t position);
  Status SkipTo(std::int64_t position);
  Status Overwrite(std::string_view& bytes);
  Status Put();

  FAB fab_;
  RAB rab_;
  unsigned context_ = 0;
  bool appends_ = false;
  bool at_end_ = false;
  bool is_lost_ = false;  // It began at the end, and has not counted what comes before.

  // `text_` has the record that was read or, at the end of the file, the one being written.
  std::int64_t start_ = 0;  // Its position
  std::size_t size_ = 0;
  std::size_t used_ = 0;
  char text_[kLongest + 2];

  Landmark* landmarks_ = nullptr;
  std::size_t landmark_count_ = 0;
};

}  // namespace starlet::crtl
