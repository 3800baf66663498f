// Cutting up the text of a description file. None of it looks at the disk.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace starlet::mms {

using Words = std::vector<std::string>;

// The first of `wanted` that is not inside parentheses or braces, or npos.
std::size_t FindOutside(std::string_view text, std::string_view wanted, std::size_t from = 0);

// The pieces between any of `separators` outside parentheses, less the empty ones.
Words Split(std::string_view text, std::string_view separators = " \t");

std::string Join(const Words& words, std::string_view separator = " ");

// A file specification or a Linux path, as it is written. Each part has its punctuation.
struct FileParts {
  explicit FileParts(std::string_view spec);

  std::string place;  // The device and the directory
  std::string name;
  std::string type;
  std::string version;
};

}  // namespace starlet::mms
