// A FAB with its name block and their buffers. It serves the rest of this folder.
#pragma once

#include <rms.h>

#include <cstdint>

#include "rms/client/file_names.h"

namespace starlet::client {

class FileBlocks {
 public:
  explicit FileBlocks(Naming naming);
  FileBlocks(const FileBlocks&) = delete;
  FileBlocks& operator=(const FileBlocks&) = delete;
  ~FileBlocks();

  // The resultant name, or else the expanded one.
  FileName Name() const;

  // Throws what the FAB says, unless `returned` is a success.
  void Check(int returned, std::uint32_t attempt) const;
  FileError Error(std::uint32_t attempt, int sts, std::uint32_t stv) const;

  FAB fab = cc$rms_fab;
  NAML naml = cc$rms_naml;

 private:
  Naming naming_;
  NAML related_ = cc$rms_naml;
  char expanded_[NAML$C_MAXRSS];
  char result_[NAML$C_MAXRSS];
};

}  // namespace starlet::client
