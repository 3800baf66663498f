// The files that a sort, a merge or a conversion reads and writes. Each failure is thrown.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "rms/client/record_file.h"
#include "sort/job/request.h"

namespace starlet::sort {

// Each with its version, so that a new file of the same name cannot be taken for it. The first
// has the default type .DAT, and each other takes its defaults from the one before.
std::vector<client::FileName> FindInputs(const std::vector<std::string>& specs);

// The input that `output` now names, if there is one. While it is open RMS can make a new version,
// but refuses to write over it, as it would at a Linux path.
[[nodiscard]] std::optional<client::RecordFile> ProtectInput(
    const client::Naming& output, std::span<const client::FileName> inputs);

// A file that is deleted unless it is finished.
class Output {
 public:
  explicit Output(client::RecordFile file) : file_(std::move(file)) {}
  Output(const Output&) = delete;
  Output& operator=(const Output&) = delete;
  ~Output() {
    if (!finished_) file_.Discard();
  }

  client::RecordFile* operator->() { return &file_; }

  void Finish() {
    file_.Close();
    finished_ = true;
  }

 private:
  client::RecordFile file_;
  bool finished_ = false;
};

// `model` has what the request does not say, and `longest` is the size of the longest record.
client::RecordFile OpenOutput(const OutputRequest& request, const client::Naming& naming,
                              client::FileFormat model, std::size_t longest);

}  // namespace starlet::sort
