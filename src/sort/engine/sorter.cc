#include "sort/engine/sorter.h"

#include <sordef.h>

#include <algorithm>
#include <memory>
#include <utility>

namespace starlet::sort {
namespace {

constexpr std::size_t kKiB = 1024;
constexpr std::size_t kPage = 4 * kKiB;
constexpr std::size_t kSmallestBatch = kPage;
constexpr std::size_t kLargestBatch = 8 * kKiB * kKiB;
constexpr std::size_t kBatchesAtWork = 4;  // Two, the staging block, and what a batch's sort needs.
constexpr std::size_t kAheadBlocksToABatch = 4;
constexpr std::size_t kSmallestRead = 64 * kKiB;  // Unless memory is very short.
constexpr std::size_t kLargestRead = 256 * kKiB;

}  // namespace

Sorter::Sorter(const Resources& resources, Comparison comparison)
    : resources_(resources),
      memory_(std::max(resources.memory, kBatchesAtWork * kSmallestBatch)),
      batch_size_(std::clamp(memory_ / (2 * kBatchesAtWork), kSmallestBatch, kLargestBatch)),
      comparison_(std::move(comparison)) {}

const WorkFile* Sorter::FailedFile() {
  helper_.Await().Ignore();
  const auto file = std::ranges::find_if(files_, &WorkFile::has_failed);
  return file == files_.end() ? nullptr : &*file;
}

Status Sorter::AddToNextBatch(const Item& item) {
  if (filling_.count() != 0) TRY(StartSorting(false));
  if (filling_.Add(item)) return kNormal;
  Block block = TRY(Block::Map(std::max(batch_size_, Batch::RoomFor(Stored(item).size()))));
  filling_ = Batch(std::move(block));
  filling_.Add(item);
  return kNormal;
}

// Null if there is none in memory.
char* Sorter::FindRoom(std::size_t size) {
  size = (size + kPage - 1) / kPage * kPage;
  if (size > memory_ - kBatchesAtWork * batch_size_ - resident_bytes_) return nullptr;
  Result<Block> block = Block::Map(size, MAP_POPULATE);
  if (!block.ok()) return nullptr;
  resident_bytes_ += size;
  return resident_.emplace_back(*std::move(block)).data();
}

Result<WorkFile*> Sorter::NextFile() {
  if (resources_.work_files == 0) return Status{SOR$_NO_WRK};
  if (files_.size() < resources_.work_files) {
    files_.emplace_back(resources_.work_directory(files_.size()));
  }
  return &files_[next_file_++ % resources_.work_files];
}

Status Sorter::StartSorting(bool is_last) {
  char* room = FindRoom(filling_.bytes());
  TRY(helper_.Await());
  std::swap(filling_, sorting_);
  figures_.largest_batch = std::max(figures_.largest_batch, sorting_.count());
  figures_.largest_item = std::max(figures_.largest_item, sorting_.largest_item());
  Run run{sorting_.bytes(), room};
  if (room == nullptr) {
    run.file = TRY(NextFile());
    run.offset = run.file->size();
    if (staging_.size() < run.size) staging_ = TRY(Block::Map(sorting_.capacity()));
    room = staging_.data();
  }
  runs_.push_back(run);
  const auto sort = [this, run, room] {
    sorting_.SortInto(room, comparison_);
    if (run.file == nullptr) return kNormal;
    return run.file->Append({room, static_cast<std::size_t>(run.size)});
  };
  return uses_thread() && !is_last && helper_.Start(sort) ? kNormal : sort();
}

Status Sorter::MoveRunsToFiles() {
  for (Run& run : runs_) {
    if (run.file != nullptr) continue;
    run.file = TRY(NextFile());
    run.offset = run.file->size();
    TRY(run.file->Append({run.memory, static_cast<std::size_t>(run.size)}));
  }
  resident_.clear();
  resident_bytes_ = 0;
  return kNormal;
}

// Each run that is in a file takes `each` bytes of `buffers`.
Merger Sorter::MergerOf(std::span<const Run> runs, std::span<char> buffers,
                        std::size_t each) const {
  std::vector<std::unique_ptr<Source>> readers;
  for (const Run& run : runs) {
    const std::size_t size = run.file == nullptr ? 0 : each;
    readers.push_back(std::make_unique<RunReader>(run, buffers.first(size)));
    buffers = buffers.subspan(size);
  }
  return {std::move(readers), comparison_};
}

// One pass, which stops as soon as a single merge can finish the job. It merges only neighbours,
// which keeps equal items in order.
Status Sorter::MergeSome(std::size_t order) {
  const std::span buffers(buffers_.data(), buffers_.size());
  const std::size_t each = buffers.size() / (order + 1);
  std::vector<Run> merged;
  std::span<const Run> left = runs_;
  while (left.size() > 1 && merged.size() + left.size() > order) {
    const std::size_t surplus = merged.size() + left.size() - order;
    const std::span group = left.first(std::min({order, left.size(), surplus + 1}));
    left = left.subspan(group.size());
    Merger merger = MergerOf(group, buffers, each);
    WorkFile* const file = TRY(NextFile());
    merged.push_back(TRY(WriteRun(merger, *file, buffers.last(each))));
    for (const Run& run : group) run.file->Discard(run.offset, run.size);
  }
  merged.insert(merged.end(), left.begin(), left.end());
  runs_ = std::move(merged);
  ++figures_.merge_passes;
  return kNormal;
}

Status Sorter::Finish() {
  if (filling_.count() != 0) TRY(StartSorting(true));
  TRY(helper_.Await());
  filling_ = Batch();
  sorting_ = Batch();
  staging_ = Block();

  const std::size_t ahead = batch_size_ / kAheadBlocksToABatch;
  if (uses_thread() && runs_.size() > 1 && figures_.largest_item <= ahead) {
    ahead_buffers_ = TRY(Block::Map(2 * ahead));
  }
  const std::size_t memory = memory_ - ahead_buffers_.size();

  std::size_t each = 0;
  std::size_t in_files = std::ranges::count_if(runs_, [](const Run& run) { return run.file; });
  if (in_files != 0) {
    figures_.initial_runs = runs_.size();
    const std::size_t least =
        std::max(std::min(kSmallestRead, batch_size_ / 2), figures_.largest_item);
    if (in_files > (memory - resident_bytes_) / least) {
      TRY(MoveRunsToFiles());
      const std::size_t order = std::max<std::size_t>(memory / least, 3) - 1;
      buffers_ = TRY(Block::Map((order + 1) * least));
      while (runs_.size() > order) TRY(MergeSome(order));
      buffers_ = Block();
      in_files = runs_.size();
    }
    each = std::max(least, std::min((memory - resident_bytes_) / in_files, kLargestRead));
    buffers_ = TRY(Block::Map(in_files * each));
    figures_.merge_order = runs_.size();
    ++figures_.merge_passes;
    for (const WorkFile& file : files_) figures_.work_bytes += file.size();
  }
  merger_ = std::make_unique<Merger>(MergerOf(runs_, {buffers_.data(), buffers_.size()}, each));
  if (ahead_buffers_.size() != 0) {
    ahead_.emplace(*merger_, std::span(ahead_buffers_.data(), ahead_buffers_.size()), helper_);
  }
  return kNormal;
}

}  // namespace starlet::sort
