// What VMS would keep in a file's header. It is read without opening the file, so no lock or
// protection of the file's own stands in the way.
#pragma once

#include <string>

#include "base/ids.h"
#include "base/time.h"
#include "rms/client/file_names.h"
#include "rms/names/file_facts.h"
#include "rms/names/file_name.h"
#include "rms/records/attributes.h"

namespace starlet::dcl {

struct FileHeader {
  // Fails with a client::FileError.
  static FileHeader Of(const client::FileName& name);

  std::uint64_t used_blocks() const;
  std::uint64_t allocated_blocks() const;
  Uic owner() const;

  // `which` is CREATED, MODIFIED, EXPIRED or BACKUP. Zero if there is none.
  Time date(std::string_view which) const;

  files::FoundFile file;
  files::FileFacts facts;
  rms::Attributes attributes;
};

inline constexpr std::string_view kDateKeywords[] = {"CREATED", "MODIFIED", "EXPIRED", "BACKUP"};

// By FAB$B_RFM.
inline constexpr std::string_view kFormatCodes[] = {"UDF", "FIX",   "VAR",  "VFC",
                                                    "STM", "STMLF", "STMCR"};

bool IsDirectory(const client::FileName& name);

// `spec`, or the VMS name of the directory if it is a Linux path to one.
std::string WithDirectoryAsPlace(const std::string& spec);

std::string FileIdText(const files::Fid& id);  // "(5826,106,0)"

}  // namespace starlet::dcl
