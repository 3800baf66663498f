// Makes items of records, as a request says, and later makes records of them again.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "rms/client/record_file.h"
#include "sort/engine/item.h"
#include "sort/job/request.h"
#include "sort/keys/shaper.h"

namespace starlet::sort {

// Where a record came from. One that a program gave has no file.
struct Origin {
  client::RecordFile* file = nullptr;
  std::size_t index = 0;  // Of the file or the stream.
};

class Intake {
 public:
  // `control_size` bytes of a VFC record's header are kept at the end of its item.
  Intake(const Request& request, std::size_t input_count, std::size_t control_size);

  Process process() const { return process_; }
  bool reformats() const { return shaper_.reformats(); }

  // Nothing if the record is omitted. The item lasts until the next call, and while `record` does.
  std::optional<Item> Take(std::string_view record, const Origin& origin);

  // An item's record in a tag sort says where the real one is. ReadAgain gives the item's record
  // that a record sort would have had.
  static std::size_t FileOfTag(std::string_view tag);
  std::string_view ReadAgain(std::string_view tag, client::RecordFile& file);

  std::size_t control_size() const { return control_size_; }
  std::size_t LongestOutput(std::size_t longest_input) const;

  std::uint64_t read() const { return read_; }
  std::uint64_t taken() const { return taken_; }
  std::size_t longest() const { return longest_; }

 private:
  std::string_view Whole(const Format& format, std::string_view record, client::RecordFile* file);
  std::string_view AddressOf(const Format& format, std::string_view record, const Origin& origin);

  Shaper shaper_;
  const Process process_;
  const bool compares_records_;
  const std::size_t file_number_size_;
  const std::size_t control_size_;
  std::string record_;
  std::uint64_t read_ = 0;
  std::uint64_t taken_ = 0;
  std::size_t longest_ = 0;
};

}  // namespace starlet::sort
