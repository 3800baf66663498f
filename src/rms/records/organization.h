// What the RMS services ask of a file, whatever its organization.
//
// The services check the control blocks and the file's access, keep each stream's current record,
// and take every lock. An organization keeps the bytes right: each call is atomic, also against
// other processes when the file is shared, and what has succeeded survives the death of this one.
// Calls on one file never overlap. A failure is an RMS status, and changes nothing.
#pragma once

#include <rmsdef.h>

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "base/result.h"
#include "rms/records/attributes.h"

namespace starlet::rms {

// A record's file address: RAB$L_RFA0 in the low 32 bits and RAB$W_RFA4 above. A record keeps it
// for life, and it names the record's lock.
enum class Rfa : std::uint64_t { kNone = 0 };

enum class AccessBy : std::uint8_t {
  kSequence,
  kKey,
  kRfa,
  kCurrent,  // The record last settled on, as for a sequential $GET after a $FIND
};

// Which record an operation means.
struct Selection {
  AccessBy by = AccessBy::kSequence;
  std::uint32_t options = 0;  // RAB$L_ROP, for KGE, KGT, REV, LIM, NXR, CDK, UIF and TPT
  std::uint8_t key_of_reference = 0;
  // With kKey, or RAB$M_LIM. A record number is four bytes.
  std::string_view key;
  Rfa rfa = Rfa::kNone;
  std::uint16_t undefined_size = kBlockSize;  // How much makes a record of a file that has none
};

struct Record {
  std::string_view data;
  std::string_view control;  // A VFC record's fixed part. To write, empty stands for zeros.
  Rfa rfa = Rfa::kNone;
  std::uint32_t number = 0;  // RAB$L_BKT of a relative file
};

// How a stream came to a record, which decides where it goes next.
enum class Arrival : std::uint8_t { kGet, kFind };

// One stream's place in a file. It does not outlive the file.
class Cursor {
 public:
  virtual ~Cursor() = default;

  // Finds a record, and does not move: the services may fail to lock it, or ask again once they
  // have. Its bytes last until the next call on the file, but for Settle. Success may be
  // RMS$_OK_LIM, OK_DUP, OK_DEL or OK_RNF.
  virtual Status Locate(const Selection& selection, Record& found) = 0;

  // Moves to the record that the last call, a Locate, found.
  virtual void Settle(Arrival arrival) = 0;

  // Sets the record's `rfa` and `number`. Without RAB$M_UIF it overwrites nothing, and is RMS$_REX,
  // DUP or NEF; then `rfa` is that of the record which RAB$M_UIF would overwrite, if there is one.
  virtual Status Put(const Selection& selection, Record& record) = 0;

  // The record that Put would write, if that is known beforehand and can be locked, as a cell can.
  virtual Rfa Target(const Selection& /*selection*/) const { return Rfa::kNone; }

  // These act on the record at `rfa`, which this cursor last settled on.
  virtual Status Update(const Record& record) = 0;
  virtual Status Delete(Rfa /*rfa*/) { return Status{RMS$_IOP}; }
  virtual Status Truncate(Rfa /*rfa*/) { return Status{RMS$_IOP}; }

  virtual Status Rewind(std::uint8_t key_of_reference) = 0;

  // For RAB$M_EOF at $CONNECT. An indexed file ignores it.
  virtual Status SkipToEnd() = 0;

  // The STV that goes with a failure. The services take it, and leave 0.
  std::uint32_t detail = 0;
};

// An open file. Destroying it unclosed does what it can, and reports nothing.
class RecordFile {
 public:
  virtual ~RecordFile() = default;

  virtual const Attributes& attributes() const = 0;

  virtual Result<std::unique_ptr<Cursor>> Connect(std::uint8_t key_of_reference) = 0;

  // How many bytes of a key buffer to read, given RAB$B_KSZ, which may be 0. RMS$_KRF or KSZ.
  virtual Result<std::size_t> KeySize(std::uint8_t /*key_of_reference*/, std::uint8_t given) const {
    if (given != 0 && given != sizeof(std::uint32_t)) return Status{RMS$_KSZ};
    return sizeof(std::uint32_t);
  }

  // Each returns once all that was written is on disk. Close follows the last cursor's end.
  virtual Status Flush() = 0;
  virtual Status Close() = 0;
};

// A regular file that has been opened, or just made and is empty, and whose sharing is settled.
struct Opening {
  int fd = -1;       // O_RDWR if writable. It stays the caller's, and open until the file has gone.
  std::string path;  // Absolute. Only its directory need exist. Empty if it is never to have one.
  Attributes attributes;
  bool is_new = false;  // Then the organization stores the attributes.
  bool writable = false;
  bool others_read = false;  // Another accessor may read meanwhile, in this process or another.
  bool others_write = false;
  bool may_lag = false;  // FAB$V_UPI: what has been read ahead may be used, whatever others write.
};

}  // namespace starlet::rms
