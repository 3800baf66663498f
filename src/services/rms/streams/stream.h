// What a RAB is connected to. An operation that must wait says what is to be done afterwards, and
// returns kStalled. So the same code serves a caller that waits and one that has set RAB$V_ASY.
#pragma once

#include <rms.h>

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <functional>
#include <memory>
#include <optional>

#include "runtime/asts/completion.h"
#include "runtime/calls/trusted_pages.h"
#include "services/rms/control_blocks.h"
#include "services/rms/files/open_file.h"

namespace starlet {

inline constexpr Status kRmsNormal{RMS$_NORMAL};
inline constexpr Status kStalled{RMS$_PENDING};
inline constexpr Status kInvalidOperation{RMS$_IOP};

class Stream {
 public:
  explicit Stream(std::shared_ptr<OpenFile> file) : file_(std::move(file)) {}
  virtual ~Stream() = default;

  // The file's access allows each that is called.
  virtual Status Get(RAB& rab) = 0;
  virtual Status Put(RAB& rab) = 0;
  virtual Status Find(RAB& /*rab*/) { return kInvalidOperation; }
  virtual Status Update(RAB& /*rab*/) { return kInvalidOperation; }
  virtual Status Delete(RAB& /*rab*/) { return kInvalidOperation; }
  virtual Status Truncate(RAB& /*rab*/) { return kInvalidOperation; }
  virtual Status Rewind(RAB& /*rab*/) { return kRmsNormal; }
  virtual Status Flush(RAB& /*rab*/) { return kRmsNormal; }
  virtual Status Free(RAB& /*rab*/) { return Status{RMS$_RNL}; }
  virtual Status Release(RAB& /*rab*/) { return Status{RMS$_RNL}; }
  virtual Status Read(RAB& rab) { return Get(rab); }
  virtual Status Write(RAB& rab) { return Put(rab); }
  virtual Status Space(RAB& /*rab*/) { return kInvalidOperation; }
  Status NextVolume(RAB& /*rab*/) { return kInvalidOperation; }

  OpenFile& file() const { return *file_; }
  const std::shared_ptr<OpenFile>& shared_file() const { return file_; }

  // A device's operations may block, and have nothing of the file's to guard.
  std::mutex* mutex() const {
    return file_->kind == OpenFile::Kind::kDisk ? &file_->mutex : nullptr;
  }

  // Whether the caller's memory can be touched. A busy stream is spared most probes.
  bool Reaches(const void* address, std::size_t size, Touch access) {
    return trusted_pages.Allow(AddressOf(address), size, access) || Probe(address, size, access);
  }

  bool is_stalled() const { return stall_.then != nullptr; }

  // Whether what a stalled operation waits for has come, or its time is up.
  bool MayAdvance() const;

  // Carries it on, as far as it will go.
  Status Advance(RAB& rab);

  Isi isi{};
  std::uint8_t access = 0;  // FAB$B_FAC, less what the kind of connection rules out
  bool by_records = false;
  bool by_blocks = false;

  // Of the operation that is stalled.
  RAB* waiting_rab = nullptr;
  CompletionRoutines routines;

 protected:
  using Sequel = std::function<Status(RAB& rab, StatusBlock outcome, bool timed_out)>;

  // For the one request that an operation then stalls on.
  Completion Expect(const RAB& rab);

  // After `limit`, `cancel` is called, and must make the request complete.
  Status Stall(const RAB& rab, Sequel then, std::optional<std::chrono::seconds> limit = {},
               std::function<void()> cancel = {});

 private:
  struct Stalled {
    StatusBlock outcome;
    StatusBlock alarm;
    std::optional<Token> timer;
    bool timed_out = false;
    Sequel then;
    std::function<void()> cancel;
  };

  [[gnu::noinline]] bool Probe(const void* address, std::size_t size, Touch access);
  Completion CompletionInto(StatusBlock& block, const RAB& rab) const;
  void StopTimer();

  const std::shared_ptr<OpenFile> file_;
  std::uint32_t probes_ = 0;
  Stalled stall_;
};

// Carries on a stream's asynchronous operation. It runs as an AST.
void ResumeStream(std::uintptr_t isi);

// A buffer that a RAB names, in its own fields or in those that a RAB64 adds.
struct RabBuffer {
  char* data;
  std::size_t size;
};

inline const RAB64* WideFields(const RAB& rab, const void* address) {
  const bool wide =
      reinterpret_cast<std::intptr_t>(address) == -1 && rab.rab$b_bln >= RAB64$C_BLN64;
  return wide ? reinterpret_cast<const RAB64*>(&rab) : nullptr;
}

inline std::size_t NarrowSize(std::uint64_t size) {
  return static_cast<std::size_t>(std::min<std::uint64_t>(size, INT32_MAX));
}

inline RabBuffer UserBuffer(const RAB& rab) {
  const RAB64* const wide = WideFields(rab, rab.rab$l_ubf);
  if (wide == nullptr) return {rab.rab$l_ubf, rab.rab$w_usz};
  return {wide->rab64$pq_ubf, NarrowSize(wide->rab64$q_usz)};
}

inline RabBuffer RecordBuffer(const RAB& rab) {
  const RAB64* const wide = WideFields(rab, rab.rab$l_rbf);
  if (wide == nullptr) return {rab.rab$l_rbf, rab.rab$w_rsz};
  return {wide->rab64$pq_rbf, NarrowSize(wide->rab64$q_rsz)};
}

inline char* HeaderBuffer(const RAB& rab) {
  const RAB64* const wide = WideFields(rab, rab.rab$l_rhb);
  return wide == nullptr ? rab.rab$l_rhb : wide->rab64$pq_rhb;
}

inline const char* KeyBuffer(const RAB& rab) {
  const RAB64* const wide = WideFields(rab, rab.rab$l_kbf);
  return static_cast<const char*>(wide == nullptr ? rab.rab$l_kbf : wide->rab64$pq_kbf);
}

// Says where the record that was read is, in the fields that go with the user buffer's.
inline void ReportRecord(RAB& rab, const char* data, std::size_t size) {
  if (auto* const wide = const_cast<RAB64*>(WideFields(rab, rab.rab$l_ubf))) {
    wide->rab64$pq_rbf = const_cast<char*>(data);
    wide->rab64$q_rsz = size;
  } else {
    rab.rab$l_rbf = const_cast<char*>(data);
    rab.rab$w_rsz = static_cast<std::uint16_t>(size);
  }
}

inline rms::Rfa RfaIn(const RAB& rab) {
  return rms::Rfa{std::uint64_t{rab.rab$w_rfa4} << 32 | rab.rab$l_rfa0};
}

inline void ReportRfa(RAB& rab, rms::Rfa rfa) {
  rab.rab$l_rfa0 = static_cast<std::uint32_t>(rfa);
  rab.rab$w_rfa4 = static_cast<std::uint16_t>(Number(rfa) >> 32);
}

// Moves as much of a record as fits to the user buffer. RMS$_RTB if that is not all, or UBF.
inline Status MoveRecord(Stream& stream, RAB& rab, std::string_view record) {
  const RabBuffer buffer = UserBuffer(rab);
  const std::size_t size = std::min(record.size(), buffer.size);
  if (!stream.Reaches(buffer.data, size, Touch::kWrite)) return Status{RMS$_UBF};
  if (size != 0) std::memmove(buffer.data, record.data(), size);
  ReportRecord(rab, buffer.data, size);
  if (size == record.size()) return kRmsNormal;
  rab.rab$l_stv = static_cast<unsigned>(record.size());
  return Status{RMS$_RTB};
}

}  // namespace starlet
