#include "executive/pipeline/journal.h"

#include <absl/strings/str_cat.h>
#include <endian.h>
#include <fcntl.h>
#include <unistd.h>
#include <zlib.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstring>

#include "executive/administration/log.h"
#include "executive/pipeline/frame.h"
#include "protocol/codec.h"

namespace starlet::executive {
namespace {

constexpr std::string_view kMagic = "Starlet state";

// The file may grow by this much, and by the size that it began with, before it is rewritten.
constexpr std::size_t kSlack = 4 << 20;

struct Heading {
  std::string magic;
  std::uint32_t version = 0;
  std::string boot_id;
  STARLET_FIELDS(magic, version, boot_id)
};

std::string FrameOfHeading(std::string_view boot_id) {
  return Frame(protocol::Encode(Heading{std::string(kMagic), kStateVersion, std::string(boot_id)}));
}

bool ReplayRows(std::string_view body, kernel::Database& db) {
  protocol::Reader reader(body);
  while (!reader.at_end()) {
    kernel::AnyTable* table = db.tables().Numbered(reader.Next<std::uint32_t>());
    if (table == nullptr || !table->LoadRow(reader)) return false;
  }
  return reader.ok();
}

// Tells a frame whose length is damaged, which is all there, from one that was cut short.
bool BeginsWithWholeFrame(std::string_view bytes, std::uint32_t checksum) {
  uLong running = 0;
  return std::any_of(bytes.begin(), bytes.end(), [&](const char& byte) {
    return (running = crc32_z(running, reinterpret_cast<const Bytef*>(&byte), 1)) == checksum;
  });
}

// Checks each number that something is indexed by.
bool IsInBounds(const kernel::Database& db) {
  if (!db.counters.is_filled() || !db.cpus.is_filled()) return false;
  const std::uint32_t slots = db.counters->slots;
  const auto all = [](const auto& table, auto holds) {
    return std::all_of(table.begin(), table.end(),
                       [&](const auto& row) { return holds(row.first, row.second); });
  };
  return slots <= kernel::kSlotCount && Number(db.cpus->primary) < kMaxCpus &&
         all(db.free_slots, [&](std::uint32_t slot, Nothing) { return slot < slots; }) &&
         all(db.due_signals,
             [](kernel::Serial, const kernel::DueSignal& due) {
               return due.signal == kernel::Signal::kTerminate ||
                      due.signal == kernel::Signal::kKill;
             }) &&
         all(db.threads, [&](Pid id, const kernel::Thread& thread) {
           return Number(id) < kPidLimit && thread.slot < slots;
         });
}

void ContinueStopped(kernel::Kernel& k) {
  for (const auto& [id, member] : k.db.members) {
    if (!member.stopped) continue;
    const Result<kernel::LinuxProcess> found = k.host.Watch(id);
    if (found.ok() && found->birth == member.birth) {
      k.host.Send(id, kernel::Signal::kContinue).Ignore();
    }
    k.host.Unwatch(id);
  }
}

}  // namespace

std::optional<std::string> Replay(std::string_view contents, std::string_view boot_id,
                                  kernel::Database& db) {
  constexpr char kDamaged[] = "it is damaged";
  int frames = 0;
  for (FrameHeader header{}; contents.size() >= sizeof header; ++frames) {
    std::memcpy(&header, contents.data(), sizeof header);
    const std::string_view body = contents.substr(sizeof header, le32toh(header.length));
    if (body.size() < le32toh(header.length)) {
      if (BeginsWithWholeFrame(body, le32toh(header.checksum))) return kDamaged;
      break;
    }
    if (ChecksumOf(body) != le32toh(header.checksum)) return kDamaged;
    contents.remove_prefix(sizeof header + body.size());
    if (frames > 0) {
      if (!ReplayRows(body, db)) return kDamaged;
      continue;
    }
    const auto heading = protocol::Reader(body).Next<Heading>();
    if (heading.magic != kMagic) return kDamaged;
    if (heading.version > kStateVersion) return "a later release wrote it";
    if (heading.boot_id != boot_id) return "it is from an earlier boot";
  }
  // The first two frames appear together, by a rename.
  if (frames < 2 || !IsInBounds(db)) return kDamaged;
  return std::nullopt;
}

std::string Snapshot(const kernel::Database& db, std::string_view boot_id) {
  protocol::Writer rows;
  for (const kernel::AnyTable* table : db.tables().all()) table->SaveAll(rows);
  return FrameOfHeading(boot_id) + Frame(rows.bytes());
}

std::string FrameOfChanges(const kernel::Database& db) {
  protocol::Writer rows;
  for (const kernel::AnyTable* table : db.tables().changed()) table->SaveChanges(rows);
  return Frame(rows.bytes());
}

Journal::Journal(std::string path)
    : path_(std::move(path)),
      boot_id_(os::ReadFile("/proc/sys/kernel/random/boot_id").value_or("")) {}

bool Journal::Restore(kernel::Kernel& k) {
  const std::optional<std::string> contents = os::ReadFile(path_);
  if (!contents) return false;
  std::optional<std::string> fault = Replay(*contents, boot_id_, k.db);
  if (!fault) {
    const std::vector<std::string> inconsistencies = kernel::Restore(k);
    if (inconsistencies.empty()) return true;
    fault = "it contradicts itself: " + inconsistencies.front();
  }
  const std::string aside = absl::StrCat(path_, ".", std::time(nullptr), ".unused");
  std::rename(path_.c_str(), aside.c_str());
  Log(absl::StrCat("the saved state is set aside as ", aside, ": ", *fault));
  ContinueStopped(k);
  k.db.tables().Clear();
  return false;
}

void Journal::Append(const kernel::Database& db) {
  if (!file_ && size_ >= rewrite_at_) return Rewrite(db);
  const std::string frame = FrameOfChanges(db);
  size_ += frame.size();
  if (!file_) return;
  if (!os::WriteAll(file_.get(), frame)) return Rewrite(db);
  old_file_.Advance();
  if (size_ >= rewrite_at_) Compact(db, frame);
}

// If it fails, the old file still serves, and it is tried again later.
void Journal::Compact(const kernel::Database& db, std::string_view frame) {
  if (!compaction_) compaction_.emplace(path_ + ".new", FrameOfHeading(boot_id_));
  const Compaction::Progress progress = compaction_->Advance(db, frame);
  if (progress == Compaction::Progress::kUnderWay) return;
  os::Fd fresh =
      progress == Compaction::Progress::kComplete ? compaction_->TakeAs(path_) : os::Fd();
  if (fresh) {
    old_file_.Begin(std::exchange(file_, std::move(fresh)), size_);
    size_ = compaction_->size();
  }
  rewrite_at_ = 2 * size_ + kSlack;
  compaction_.reset();
}

bool Journal::SaveIn(std::string path, const kernel::Database& db) {
  path_ = std::move(path);
  Rewrite(db);
  return !is_failing_;
}

void Journal::Discard() {
  compaction_.reset();
  unlink(path_.c_str());
  file_ = {};
}

// If the state cannot be saved, an older one must not be restored in its place.
void Journal::Rewrite(const kernel::Database& db) {
  compaction_.reset();
  old_file_ = {};
  const std::string contents = Snapshot(db, boot_id_);
  size_ = contents.size();
  rewrite_at_ = 2 * size_ + kSlack;
  const std::string fresh = path_ + ".new";
  file_ = os::Open(fresh, O_WRONLY | O_CREAT | O_TRUNC, 0600);
  const bool failed = !file_ || !os::WriteAll(file_.get(), contents) ||
                      std::rename(fresh.c_str(), path_.c_str()) != 0;
  if (std::exchange(is_failing_, failed) != failed) {
    Log(failed ? absl::StrCat("cannot save the state in ", path_, ": ", std::strerror(errno))
               : "the state is saved again");
  }
  if (!failed) return;
  unlink(fresh.c_str());
  Discard();
}

}  // namespace starlet::executive
