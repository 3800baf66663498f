#include "dcl/algorithms/comparison.h"

#include <algorithm>
#include <unordered_map>

#include "base/ascii.h"

namespace starlet::dcl {
namespace {

// A file as a string with a number for each different record. Zeros stand past its end.
using Numbered = std::u32string;

Numbered NumberRecords(std::span<const std::string> records, std::size_t padding,
                       std::unordered_map<std::string_view, char32_t>& numbers) {
  Numbered file;
  for (const std::string& record : records) {
    file += numbers.try_emplace(record, static_cast<char32_t>(numbers.size() + 1)).first->second;
  }
  return file.append(padding, 0);
}

// Looks one record further into both files at a time, so it looks no further than the length of the
// difference that it finds.
Difference Resynchronize(const Numbered (&files)[2], const std::size_t (&starts)[2],
                         std::size_t match, std::size_t window) {
  std::unordered_map<std::u32string_view, std::size_t> seen[2];
  const auto left = [&](int side) { return files[side].size() - match - starts[side]; };
  for (std::size_t depth = 0; depth <= window; ++depth) {
    std::optional<Difference> nearest;
    for (const int side : {0, 1}) {
      if (depth > left(side)) continue;
      const auto run = std::u32string_view(files[side]).substr(starts[side] + depth, match);
      seen[side].try_emplace(run, depth);
      const auto other = seen[1 - side].find(run);
      if (other == seen[1 - side].end()) continue;
      if (nearest && nearest->revision.count <= other->second) continue;
      nearest = {{starts[0], side == 0 ? depth : other->second},
                 {starts[1], side == 1 ? depth : other->second}};
    }
    if (nearest) return *nearest;
  }
  return {{starts[0], std::min(window, left(0))}, {starts[1], std::min(window, left(1))}};
}

std::size_t StartOfComment(std::string_view record, std::string_view marks) {
  for (std::size_t i = 0; i < record.size(); ++i) {
    if (marks.find(record[i]) != marks.npos && (i == 0 || !IsLetter(record[i]))) return i;
  }
  return record.npos;
}

}  // namespace

std::optional<std::string> Essence(std::string_view record, const Ignored& ignored) {
  const std::size_t comment = StartOfComment(record, ignored.comment_marks);
  std::string essence;
  for (const char c : record.substr(0, comment)) {
    if ((c == '\f' && ignored.form_feeds) || (IsBlank(c) && ignored.white_space)) continue;
    if (!IsBlank(c) || !ignored.spacing) {
      essence += ignored.letter_case ? ToUpper(c) : c;
    } else if (!essence.ends_with(' ')) {
      essence += ' ';
    }
  }
  const std::size_t length = TrimTrailingBlanks(essence).size();
  const bool only_form_feeds = ignored.form_feeds && essence.empty() && record.starts_with('\f');
  if (length == 0 && (ignored.blank_lines || comment != record.npos || only_form_feeds)) return {};
  if (ignored.trailing_spaces || comment != record.npos) essence.resize(length);
  return essence;
}

std::vector<Difference> Compare(std::span<const std::string> master,
                                std::span<const std::string> revision, std::size_t match,
                                std::size_t window) {
  std::unordered_map<std::string_view, char32_t> numbers;
  const Numbered files[] = {NumberRecords(master, match, numbers),
                            NumberRecords(revision, match, numbers)};
  std::vector<Difference> differences;
  for (std::size_t i = 0, j = 0; i < master.size() || j < revision.size();) {
    if (files[0][i] == files[1][j]) {
      ++i;
      ++j;
      continue;
    }
    const Difference& found = differences.emplace_back(Resynchronize(files, {i, j}, match, window));
    i = found.master.end();
    j = found.revision.end();
  }
  return differences;
}

}  // namespace starlet::dcl
