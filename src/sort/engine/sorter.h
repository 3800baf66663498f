// A stable sort of any number of items in a bounded amount of memory.
//
// Each batch of items is sorted into a run. Runs stay in memory while there is room, and go to work
// files after that. All are then merged: at once, if there is memory to read so many.
#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "sort/engine/batch.h"
#include "sort/engine/helper.h"
#include "sort/engine/merger.h"
#include "sort/engine/read_ahead.h"
#include "sort/engine/run.h"

namespace starlet::sort {

struct Resources {
  std::size_t memory;
  std::size_t work_files;
  std::function<std::string(std::size_t)> work_directory;  // Of the nth, when it is first needed.
  // Another thread sorts each batch while the next is filled, and merges while items are used.
  bool may_use_thread = false;
};

struct SorterFigures {
  std::size_t largest_item = 0;
  std::size_t largest_batch = 0;  // In items.
  // These are 0 for a sort that needed no work file.
  std::size_t initial_runs = 0;
  std::size_t merge_order = 0;
  std::size_t merge_passes = 0;
  std::uint64_t work_bytes = 0;
};

class Sorter final : public Source {
 public:
  Sorter(const Resources& resources, Comparison comparison);

  // All the items are added, then Finish is called, and then Next gives them back. After a failure,
  // nothing more may be. SOR$_NO_WRK if a work file was needed and there is none.
  Status Add(const Item& item) { return filling_.Add(item) ? kNormal : AddToNextBatch(item); }
  Status Finish();
  Result<const Item*> Next() override { return ahead_ ? ahead_->Next() : merger_->Next(); }

  const SorterFigures& figures() const { return figures_; }

  // After a failure, the work file that caused it, if one did.
  const WorkFile* FailedFile();

 private:
  bool uses_thread() const { return resources_.may_use_thread && !comparison_; }
  Status AddToNextBatch(const Item& item);
  Status StartSorting(bool is_last);
  char* FindRoom(std::size_t size);
  Result<WorkFile*> NextFile();
  Status MoveRunsToFiles();
  Status MergeSome(std::size_t order);
  Merger MergerOf(std::span<const Run> runs, std::span<char> buffers, std::size_t each) const;

  const Resources resources_;
  const std::size_t memory_;
  const std::size_t batch_size_;
  const Comparison comparison_;
  SorterFigures figures_;

  Batch filling_;
  Batch sorting_;
  Block staging_;  // For a run on its way to a file.

  std::vector<Block> resident_;  // For the runs in memory.
  std::size_t resident_bytes_ = 0;

  std::deque<WorkFile> files_;
  std::size_t next_file_ = 0;
  std::vector<Run> runs_;

  Block buffers_;
  std::unique_ptr<Merger> merger_;  // Apart, so that two threads write to no one cache line.
  Block ahead_buffers_;
  std::optional<ReadAhead> ahead_;

  Helper helper_;  // It is last, so that it ends first.
};

}  // namespace starlet::sort
