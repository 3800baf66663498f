// One sort or merge, from its inputs to its output. Each failure throws a Diagnostic or a
// FileError, after which the job can only be destroyed.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "rms/client/record_file.h"
#include "sort/engine/duplicates.h"
#include "sort/engine/merger.h"
#include "sort/engine/sorter.h"
#include "sort/job/intake.h"
#include "sort/job/request.h"

namespace starlet::sort {

struct Figures {
  std::uint64_t read = 0;
  std::uint64_t sorted = 0;
  std::uint64_t output = 0;
  std::size_t longest_input = 0;
  std::size_t longest_output = 0;
  SorterFigures engine;

  std::uint64_t work_blocks() const {
    return (engine.work_bytes + client::kBlockSize - 1) / client::kBlockSize;
  }
};

class Job {
 public:
  explicit Job(Request request);
  Job(const Job&) = delete;
  Job& operator=(const Job&) = delete;

  const Request& request() const { return request_; }

  // Gives a record to a sort that has no input files.
  void Release(std::string_view record) { Add(record, {}); }

  // Reads any input files, puts the records in order, and writes any output file.
  void Run();

  // After that, if there is no output file. The record lasts until the next call.
  std::optional<std::string_view> Return();

  Figures figures() const;

 private:
  client::FileFormat OpenFirstInput();
  client::RecordFile& Input(std::size_t index);
  client::Naming OutputNaming() const;
  void Add(std::string_view record, const Origin& origin);
  void Sort();
  void Merge();
  void FilterDuplicates();
  std::optional<std::string_view> Next();
  void Write();

  Request request_;
  std::vector<client::FileName> names_;
  std::vector<std::optional<client::RecordFile>> inputs_;
  std::size_t longest_known_ = 0;  // Before the records are read.
  client::FileFormat first_format_;
  Intake intake_;

  std::optional<Sorter> sorter_;
  std::optional<Merger> merger_;
  std::optional<DuplicateFilter> filter_;
  Source* ordered_ = nullptr;
  std::uint64_t output_count_ = 0;
};

}  // namespace starlet::sort
