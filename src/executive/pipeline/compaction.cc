#include "executive/pipeline/compaction.h"

#include <fcntl.h>
#include <unistd.h>

#include <cstdio>

#include "executive/pipeline/frame.h"

namespace starlet::executive {
namespace {

// A small database is done at the first step. After that, a transaction pays for copying this many
// times its own size, which outruns any rows that it adds.
constexpr std::int64_t kFirstCredit = 128 << 10;
constexpr std::int64_t kPace = 2;

constexpr std::size_t kWorthWriting = 64 << 10;
constexpr std::size_t kRetiredAtOnce = 64 << 10;

}  // namespace

Compaction::Compaction(std::string path, std::string first_frame)
    : path_(std::move(path)),
      file_(os::Open(path_, O_WRONLY | O_CREAT | O_TRUNC, 0600)),
      unwritten_(std::move(first_frame)),
      credit_(kFirstCredit) {}

Compaction::~Compaction() {
  if (file_) unlink(path_.c_str());
}

Compaction::Progress Compaction::Advance(const kernel::Database& db,
                                         std::string_view frame_of_changes) {
  if (!file_) return Progress::kFailed;
  unwritten_ += frame_of_changes;
  credit_ += kPace * std::ssize(frame_of_changes);
  const auto tables = db.tables().all();
  protocol::Writer rows;
  while (table_ < tables.size() && std::ssize(rows.bytes()) < credit_) {
    place_ = tables[table_]->SaveSome(rows, place_);
    if (!place_) ++table_;
  }
  credit_ -= std::ssize(rows.bytes());
  if (!rows.bytes().empty()) unwritten_ += Frame(rows.bytes());

  const bool complete = table_ == tables.size();
  if (complete || unwritten_.size() >= kWorthWriting) {
    if (!os::WriteAll(file_.get(), unwritten_)) return Progress::kFailed;
    size_ += unwritten_.size();
    unwritten_.clear();
  }
  return complete ? Progress::kComplete : Progress::kUnderWay;
}

os::Fd Compaction::TakeAs(const std::string& path) {
  return std::rename(path_.c_str(), path.c_str()) == 0 ? std::move(file_) : os::Fd();
}

void Retirement::Begin(os::Fd file, std::size_t size) {
  file_ = std::move(file);
  size_ = size;
}

void Retirement::Advance() {
  if (!file_) return;
  size_ -= std::min(size_, kRetiredAtOnce);
  if (size_ == 0 || ftruncate(file_.get(), static_cast<off_t>(size_)) != 0) file_ = {};
}

}  // namespace starlet::executive
