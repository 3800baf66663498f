// Finds the fields of the file specification with which a string starts, as $FILESCAN does. It
// stops at the first character that cannot belong, and judges nothing.
#pragma once

#include <string_view>

namespace starlet {

// Each is part of the string, has its punctuation, and follows the one before. Any may be empty.
struct ScannedFileSpec {
  std::string_view node;
  std::string_view device;
  std::string_view root;
  std::string_view directory;
  std::string_view name;
  std::string_view type;
  std::string_view version;

  std::string_view whole;

  // The parts of the node. Only the last has colons.
  std::string_view primary_node;
  std::string_view access_control;
  std::string_view further_nodes;
};

ScannedFileSpec ScanFileSpec(std::string_view text);

}  // namespace starlet
