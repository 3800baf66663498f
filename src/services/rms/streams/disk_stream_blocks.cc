// $READ, $WRITE and $SPACE.

#include <algorithm>

#include "services/rms/streams/disk_stream.h"

namespace starlet {
namespace {

constexpr std::size_t kLongestPiece = 1 << 20;

constexpr std::uint64_t BlocksFor(std::uint64_t bytes) {
  return (bytes + rms::kBlockSize - 1) / rms::kBlockSize;
}

}  // namespace

Status DiskStream::Read(RAB& rab) {
  const RabBuffer buffer = UserBuffer(rab);
  ReportRecord(rab, buffer.data, 0);
  if (buffer.size == 0) return Status{RMS$_USZ};
  if (!Reaches(buffer.data, buffer.size, Touch::kWrite)) return Status{RMS$_UBF};
  rms::SequentialFile& blocks = *TRY(file().Blocks());
  const std::uint64_t first = rab.rab$l_bkt != 0 ? rab.rab$l_bkt - 1 : next_block_;
  std::size_t done = 0;
  while (done < buffer.size) {
    const std::size_t wanted = std::min(buffer.size - done, kLongestPiece);
    const std::string_view piece = TRY(blocks.ReadBytes(first * rms::kBlockSize + done, wanted));
    done += piece.copy(buffer.data + done, piece.size());
    if (piece.size() < wanted) break;
  }
  if (done == 0) return Status{RMS$_EOF};
  next_block_ = first + BlocksFor(done);
  ReportRecord(rab, buffer.data, done);
  ReportRfa(rab, rms::RfaAt(first * rms::kBlockSize));
  return Ended(rab, kNormal);
}

Status DiskStream::Write(RAB& rab) {
  const RabBuffer buffer = RecordBuffer(rab);
  if (buffer.size == 0) return Status{RMS$_RSZ};
  if (!Reaches(buffer.data, buffer.size, Touch::kRead)) return Status{RMS$_RBF};
  const bool truncates = rab.rab$v_tpt && file().sequential != nullptr;
  if (truncates && (access & FAB$M_TRN) == 0) return Status{RMS$_FAC};
  const std::uint64_t first = rab.rab$l_bkt != 0 ? rab.rab$l_bkt - 1 : next_block_;
  rms::SequentialFile& blocks = *TRY(file().Blocks());
  TRY(blocks.WriteBytes(first * rms::kBlockSize, {buffer.data, buffer.size}, truncates));
  next_block_ = first + BlocksFor(buffer.size);
  ReportRfa(rab, rms::RfaAt(first * rms::kBlockSize));
  return Ended(rab, kNormal);
}

// RAB$L_STV is how many blocks were passed, either way.
Status DiskStream::Space(RAB& rab) {
  const std::int64_t count = static_cast<std::int32_t>(rab.rab$l_bkt);
  const std::uint64_t passed = count < 0 ? std::min<std::uint64_t>(-count, next_block_) : count;
  next_block_ = count < 0 ? next_block_ - passed : next_block_ + passed;
  rab.rab$l_stv = static_cast<unsigned>(passed);
  return count < 0 && std::cmp_less(passed, -count) ? Status{RMS$_BOF} : kRmsNormal;
}

}  // namespace starlet
