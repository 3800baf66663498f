#include "rms/client/file_names.h"

#include <starlet.h>
#include <starlet_files.h>

#include <algorithm>
#include <climits>
#include <utility>

#include "base/describe.h"
#include "rms/client/file_blocks.h"

namespace starlet::client {
namespace {

FileName ParseWith(const Naming& naming, std::uint32_t file_options, std::uint8_t name_options) {
  FileBlocks blocks(naming);
  blocks.fab.fab$l_fop = file_options;
  blocks.naml.naml$b_nop = name_options;
  blocks.Check(sys$parse(&blocks.fab), SHR$_PARSEFAIL);
  return blocks.Name();
}

}  // namespace

FileName Parse(const Naming& naming) { return ParseWith(naming, 0, 0); }
FileName ParseOutput(const Naming& naming) { return ParseWith(naming, FAB$M_OFP, 0); }
FileName ParseSyntax(const Naming& naming) { return ParseWith(naming, 0, NAML$M_SYNCHK); }

FileSearch::FileSearch(std::vector<std::string> specs, std::string defaults, FileName previous)
    : specs_(std::move(specs)), defaults_(std::move(defaults)), pattern_(std::move(previous)) {}
FileSearch::FileSearch(FileSearch&&) noexcept = default;
FileSearch::~FileSearch() = default;

std::optional<FileName> FileSearch::Next() {
  while (blocks_ != nullptr || next_ < specs_.size()) {
    if (blocks_ == nullptr) {
      const std::string related = pattern_.on_disk ? pattern_.full() : "";
      // The one before has had the defaults already, but gives no version.
      const std::size_t kept =
          related.empty() ? 0 : std::min(defaults_.find(';'), defaults_.size());
      auto blocks =
          std::make_unique<FileBlocks>(Naming{specs_[next_++], defaults_.substr(kept), related});
      const int parsed = sys$parse(&blocks->fab);
      pattern_ = blocks->Name();
      blocks->Check(parsed, SHR$_SEARCHFAIL);
      if (!pattern_.on_disk) return pattern_;
      blocks_ = std::move(blocks);
    }
    const int found = sys$search(&blocks_->fab);
    if ((found & STS$M_SUCCESS) != 0) {
      FileName name = blocks_->Name();
      if (!pattern_.Is(NAM$M_WILDCARD | NAM$M_SEARCH_LIST)) blocks_.reset();
      return name;
    }
    FileError error = blocks_->Error(SHR$_SEARCHFAIL, found, blocks_->fab.fab$l_stv);
    if (found == RMS$_FNF) error.file = pattern_.shown();
    if (found != RMS$_PRV || !pattern_.Is(NAM$M_WILD_DIR)) blocks_.reset();
    if (found != RMS$_NMF) throw FileError(std::move(error));
  }
  return std::nullopt;
}

std::optional<FileName> Find(const Naming& naming) {
  FileBlocks blocks(naming);
  const bool found = (sys$parse(&blocks.fab) & STS$M_SUCCESS) != 0 &&
                     (sys$search(&blocks.fab) & STS$M_SUCCESS) != 0;
  return found ? std::optional(blocks.Name()) : std::nullopt;
}

void Erase(const std::string& spec) {
  FileBlocks blocks({spec});
  blocks.Check(sys$erase(&blocks.fab), SHR$_FILNOTDEL);
}

FileName Rename(const std::string& spec, const Naming& to) {
  FileBlocks old_file({spec});
  FileBlocks new_file(to);
  new_file.fab.fab$l_fop = FAB$M_OFP;
  const int renamed = sys$rename(&old_file.fab, nullptr, nullptr, &new_file.fab);
  if ((renamed & STS$M_SUCCESS) == 0) {
    throw new_file.Error(SHR$_OPENOUT, renamed, old_file.fab.fab$l_stv);
  }
  FileName name = new_file.Name();
  name.on_disk = true;
  return name;
}

std::string LinuxPathOf(const std::string& spec, const std::string& defaults) {
  std::string path(PATH_MAX, '\0');
  std::uint16_t length = 0;
  dsc$descriptor_s wanted = Describe(spec), filler = Describe(defaults), result = Describe(path);
  const Status status{static_cast<std::uint32_t>(
      starlet$resolve_file(&wanted, defaults.empty() ? nullptr : &filler, 0, &result, &length))};
  if (!status.ok()) throw FileError{SHR$_OPENIN, spec, status};
  if (!path.starts_with('/')) throw FileError{SHR$_OPENIN, spec, Status{SS$_NOTFILEDEV}};
  return path.substr(0, length);
}

}  // namespace starlet::client
