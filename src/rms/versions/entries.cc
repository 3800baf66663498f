#include "rms/versions/entries.h"

#include <dirent.h>
#include <fcntl.h>
#include <rmsdef.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <memory>
#include <vector>

#include "base/ascii.h"
#include "os/descriptor.h"
#include "os/file_error.h"
#include "text/file_spec.h"

namespace starlet::files {
namespace {

bool IsDirectoryEntry(int directory, const dirent64& entry) {
  if (entry.d_type != DT_UNKNOWN) return entry.d_type == DT_DIR;
  struct stat64 facts {};
  return fstatat64(directory, entry.d_name, &facts, AT_SYMLINK_NOFOLLOW) == 0 &&
         S_ISDIR(facts.st_mode);
}

// opendir would call the program's malloc, which an AST may have interrupted.
Status ReadEntries(const std::string& directory,
                   const std::function<void(std::string_view, bool is_directory)>& visit) {
  constexpr std::size_t kBufferBytes = 32 << 10;
  const os::Fd fd = os::Open(directory, O_RDONLY | O_DIRECTORY);
  if (!fd) return errno == ENOENT ? Status{RMS$_DNF} : NameFailure();
  const std::unique_ptr<char[]> buffer(new char[kBufferBytes]);
  for (;;) {
    const ssize_t filled = getdents64(fd.get(), buffer.get(), kBufferBytes);
    if (filled <= 0) return filled == 0 || errno == ENOENT ? kNormal : NameFailure();
    for (ssize_t at = 0; at < filled;) {
      const auto& entry = *reinterpret_cast<const dirent64*>(buffer.get() + at);
      at += entry.d_reclen;
      const std::string_view text = entry.d_name;
      if (text != "." && text != "..") visit(text, IsDirectoryEntry(fd.get(), entry));
    }
  }
}

}  // namespace

std::string_view EntryName::file() const {
  const bool drops_period = number != 0 && stem.size() > 1 && stem.ends_with('.');
  return stem.substr(0, stem.size() - (drops_period ? 1 : 0));
}

EntryName SplitEntry(std::string_view entry) {
  const std::size_t mark = entry.rfind(';');
  if (mark == entry.npos || mark == 0 || entry.substr(mark).starts_with(";0")) return {entry};
  const std::uint64_t number = ParseUnsigned(entry.substr(mark + 1)).value_or(0);
  if (number == 0 || number > kHighestVersion) return {entry};
  return {entry.substr(0, mark), static_cast<int>(number)};
}

std::string OlderEntry(std::string_view file, int number) {
  return std::string(file) + (file.ends_with('.') ? ".;" : ";") + std::to_string(number);
}

Result<std::size_t> ForEachEntry(const std::string& directory,
                                 const std::function<void(const Entry&)>& visit) {
  std::size_t count = 0;
  TRY(ReadEntries(directory, [&](std::string_view text, bool is_directory) {
    if (text.starts_with(kTransientPrefix)) return;
    ++count;
    visit({text, is_directory ? EntryName{text} : SplitEntry(text), is_directory});
  }));
  return count;
}

Status RemoveDirectory(const std::string& path) {
  if (rmdir(path.c_str()) == 0) return kNormal;
  if (errno != ENOTEMPTY && errno != EEXIST) return NameFailure();
  std::vector<std::string> transients;
  bool has_files = false;
  TRY(ReadEntries(path + '/', [&](std::string_view text, bool /*is_directory*/) {
    if (text.starts_with(kTransientPrefix)) {
      transients.push_back(path + '/' + std::string(text));
    } else {
      has_files = true;
    }
  }));
  if (has_files) return Status{RMS$_MKD};
  for (const std::string& transient : transients) unlink(transient.c_str());
  return rmdir(path.c_str()) == 0 ? kNormal : Status{RMS$_MKD};
}

Status NameFailure() {
  switch (errno) {
    case EEXIST:
    case ENOTEMPTY:
      return Status{RMS$_FEX};
    case ENAMETOOLONG:
      return Status{RMS$_FNM};
    case EXDEV:
      return Status{RMS$_DEV};
    case ELOOP:
      return Status{RMS$_ELOOP};
    default:
      return os::StatusOfErrno();
  }
}

}  // namespace starlet::files
