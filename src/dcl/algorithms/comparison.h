// Finds where two files differ, as DIFFERENCES does: from each mismatch to the nearest place at
// which enough records in a row are the same again.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace starlet::dcl {

struct Ignored {
  bool blank_lines = false;
  bool letter_case = false;
  bool form_feeds = false;
  bool spacing = false;  // A run of blanks and tabs is one blank.
  bool trailing_spaces = false;
  bool white_space = false;
  std::string comment_marks = {};  // A letter starts a comment only in the first column.
};

// What is compared of a record, or nothing if it is passed over.
std::optional<std::string> Essence(std::string_view record, const Ignored& ignored);

struct Stretch {
  std::size_t first = 0;
  std::size_t count = 0;

  std::size_t end() const { return first + count; }
  bool operator==(const Stretch&) const = default;
};

struct Difference {
  Stretch master;
  Stretch revision;

  bool operator==(const Difference&) const = default;
};

// A difference ends where `match` records agree, or fewer and then the end of both files, or after
// `window` records. The time taken is in proportion to the number of records, times `match`.
std::vector<Difference> Compare(std::span<const std::string> master,
                                std::span<const std::string> revision, std::size_t match,
                                std::size_t window = SIZE_MAX);

}  // namespace starlet::dcl
