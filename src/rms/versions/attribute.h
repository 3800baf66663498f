// Extended attributes, which a file system may lack and a copy may lose.
#pragma once

#include <string>
#include <string_view>

namespace starlet::files {

// A file, by its descriptor or else by its path.
struct FileHandle {
  FileHandle(int open) : fd(open) {}
  FileHandle(const std::string& named) : path(named.c_str()) {}

  int fd = -1;
  const char* path = nullptr;
};

// Empty if there is none.
std::string ReadAttribute(FileHandle file, const char* name);

// A file's owner may do this even if the file is read-only. A failure leaves errno set.
bool WriteAttribute(FileHandle file, const char* name, std::string_view value);

// The attribute user.starlet.version, which is the text "1 NUMBER LIMIT NAME". The first figure is
// that of the format.
struct VersionMark {
  int number =
      0;  // Zero if the mark was made for another name: Linux has moved or linked the file.
  int limit = 0;
};

VersionMark ReadMark(FileHandle file, std::string_view name);
bool WriteMark(FileHandle file, std::string_view name, VersionMark mark);

}  // namespace starlet::files
