// A file's name once nothing is left to default: RMS's expanded and resultant strings.
#pragma once

#include <cstdint>
#include <string>

#include "text/file_spec.h"

namespace starlet::files {

struct FileName {
  // The fields that the primary specification had, once its logical names were translated.
  struct Given {
    bool device = false;
    bool directory = false;
    bool name = false;
    bool type = false;
    bool version = false;
  };

  // The device is physical and in upper case. On the disk the directory is absolute.
  FileSpec spec;
  std::string concealed;   // The logical name that stands for the device and the root, if any.
  std::string linux_path;  // If the name was given as one. It is then exact, and has no versions.
  Given given;
  bool from_search_list = false;
  bool on_another_node = false;
  bool case_sensitive = false;
  bool has_twin = false;  // Another file's name differs only in case, so its own must be shown.

  bool on_disk() const { return spec.device == kDisk; }

  // The null device, a mailbox or a terminal.
  bool is_record_device() const;
};

struct NameStyle {
  bool upcase = true;  // The name and the type. A directory is spelled as Linux has it.
  bool conceal = true;
};

// Each field with its punctuation. A root is part of the directory.
struct NameText {
  std::string node;
  std::string device;
  std::string directory;
  std::string name;
  std::string type;
  std::string version;

  std::string whole() const { return node + device + directory + name + type + version; }
};

NameText TextOf(const FileName& name, NameStyle style = {});

// One version of a file, a directory, or a device that holds no files.
struct FoundFile {
  FileName name;       // As Linux spells it, with its version.
  std::string path;    // Absolute. NLA0: is /dev/null, and any other device has none.
  std::string device;  // "MBA12", "TTA1" or "NLA0". Empty on the disk.
  int version = 0;
  std::uint64_t inode = 0;  // Of a plain file, whose path a newer version may take. Else zero.
  bool is_directory = false;
};

}  // namespace starlet::files
