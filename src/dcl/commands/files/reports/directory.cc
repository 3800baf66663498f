// DIRECTORY.
#include <utility>

#include "dcl/algorithms/protection.h"
#include "dcl/commands/files/file_utility.h"
#include "dcl/commands/files/reports/full_entry.h"
#include "text/fao.h"

namespace starlet::dcl {
namespace {

constexpr UtilityTraits kDirectory{{"DIRECT"}, STS$K_ERROR, SHR$_OPENIN, "DIRECTORY.LIS"};

struct Tally {
  std::uint64_t files = 0;
  std::uint64_t used = 0;
  std::uint64_t allocated = 0;
};

std::string Counted(std::uint64_t count, std::string_view one, std::string_view many) {
  return absl::StrFormat("%u %s", count, count == 1 ? one : many);
}

class DirectoryListing {
 public:
  explicit DirectoryListing(FileUtility& utility) : utility_(utility), command_(utility.command) {
    command_.AllowOneOf({"BRIEF", "FULL"});
    for (const std::string_view date : kDateKeywords) {
      const bool is_default = date == kDateKeywords[0] && command_.List("DATE").empty();
      if (command_.Has("DATE.ALL") || command_.Has("DATE." + std::string(date)) ||
          (command_.Has("DATE") && is_default)) {
        dates_.push_back(date);
      }
    }
  }

  void Add(const client::FileName& name) {
    if (!name.on_disk) throw client::FileError{SHR$_OPENIN, name.device, Status{SS$_NOTFILEDEV}};
    const std::string stem = name.place() + name.name + name.type;
    // Files whose names differ only in case must be told apart.
    if (stem != stem_) is_twin_ = EqualsCaseBlind(stem, stem_);
    versions_ = std::exchange(stem_, stem) == stem ? versions_ + 1 : 1;
    if (versions_ > most_versions_) return;

    std::optional<FileHeader> header;
    if (full_ || has_details() || command_.Has("SELECT")) {
      if (!utility_.Try([&] { header = FileHeader::Of(name); })) return;
      if (header->used_blocks() < smallest_ || header->used_blocks() > largest_) return;
    }
    if (name.place() != place_) StartDirectory(name.place());
    for (Tally* tally : {&here_, &all_}) {
      ++tally->files;
      tally->used += header ? header->used_blocks() : 0;
      tally->allocated += header ? header->allocated_blocks() : 0;
    }
    if (command_.Has("TOTAL") || grand_only_) return;
    const std::string shown =
        (headings_ ? "" : place_) + (is_twin_ ? name.file() : utility_.InStyle(name.file()));
    if (full_) {
      if (here_.files > 1) utility_.List("");
      for (const std::string& line : FullEntry(shown, name, *header)) utility_.Print("%s", line);
    } else if (has_details()) {
      AddDetails(shown, *header);
    } else {
      AddToColumns(shown);
    }
  }

  // False if there were no files.
  bool Conclude() {
    EndDirectory();
    if (directories_ == 0 || !(grand_only_ || (trailers_ && directories_ > 1))) {
      return directories_ > 0;
    }
    utility_.List("");
    utility_.Print("Grand total of %s, %s.", Counted(directories_, "directory", "directories"),
                   TotalText(all_));
    return true;
  }

 private:
  bool has_details() const {
    return !size_.empty() || !dates_.empty() || owner_ || protection_ || id_;
  }

  void StartDirectory(const std::string& place) {
    EndDirectory();
    place_ = place;
    ++directories_;
    if (!headings_ || grand_only_) return;
    utility_.List("");
    utility_.Print("Directory %s", place);
    if (!command_.Has("TOTAL")) utility_.List("");
  }

  void EndDirectory() {
    EndRow();
    const Tally tally = std::exchange(here_, {});
    if (tally.files == 0 || !trailers_ || grand_only_) return;
    utility_.List("");
    utility_.Print("Total of %s.", TotalText(tally));
  }

  std::string TotalText(const Tally& tally) const {
    std::string files = Counted(tally.files, "file", "files");
    if (full_ || size_ == "ALL") {
      return absl::StrFormat("%s, %u/%u blocks", files, tally.used, tally.allocated);
    }
    if (size_.empty()) return files;
    return files + ", " +
           Counted(size_ == "USED" ? tally.used : tally.allocated, "block", "blocks");
  }

  // A long name takes as many columns as it needs.
  void AddToColumns(std::string shown) {
    if (!headings_ || columns_ == 1) return utility_.Print("%s", shown);
    const std::size_t column = name_width_ + 1;
    shown.resize((shown.size() / column + 1) * column, ' ');
    if (row_.size() + shown.size() > std::min(columns_ * column, display_width_)) EndRow();
    row_ += shown;
  }

  void EndRow() {
    if (!row_.empty()) utility_.Print("%s", std::exchange(row_, {}));
  }

  void AddDetails(const std::string& shown, const FileHeader& header) {
    const bool fits = shown.size() < name_width_;
    if (!fits) utility_.Print("%s", shown);
    std::string line = fits ? shown : "";
    line.resize(name_width_, ' ');
    if (id_) line += absl::StrFormat("  %-22s", FileIdText(header.facts.id));
    if (!size_.empty()) {
      line +=
          absl::StrFormat("  %*u", size_width_,
                          size_ == "ALLOCATION" ? header.allocated_blocks() : header.used_blocks());
    }
    if (size_ == "ALL") line += absl::StrFormat("/%-*u", size_width_, header.allocated_blocks());
    for (const std::string_view date : dates_)
      line += absl::StrFormat("  %-23s", DateText(header, date));
    if (owner_) {
      line += absl::StrFormat("  %-*s", owner_width_, FormatIdentifier(header.owner().longword()));
    }
    if (protection_)
      line += "  " + ProtectionText(header.facts.protection, ProtectionStyle::kBrief);
    utility_.Print("%s", TrimTrailingBlanks(line));
  }

  FileUtility& utility_;
  const Command& command_;
  const bool full_ = command_.Has("FULL");
  const bool grand_only_ = command_.Has("GRAND_TOTAL");
  const bool headings_ = !command_.Negates("HEADING");
  const bool trailers_ = !command_.Negates("TRAILING");
  const bool id_ = command_.Has("FILE_ID");
  const bool owner_ = command_.Has("OWNER") || command_.Has("SECURITY");
  const bool protection_ = command_.Has("PROTECTION") || command_.Has("SECURITY");
  const std::string size_ = command_.Has("SIZE") ? command_.Text("SIZE") : "";
  const std::size_t columns_ = command_.Number("COLUMNS", 4, 1, 255);
  const std::size_t name_width_ = command_.Number("WIDTH.FILENAME", 19, 1, 255);
  const std::size_t display_width_ = command_.Number("WIDTH.DISPLAY", INT16_MAX, 1, INT16_MAX);
  const int size_width_ = static_cast<int>(command_.Number("WIDTH.SIZE", 7, 1, 255));
  const int owner_width_ = static_cast<int>(command_.Number("WIDTH.OWNER", 31, 1, 255));
  const std::uint32_t most_versions_ = command_.Number("VERSIONS", INT16_MAX, 1, INT16_MAX);
  const std::uint64_t smallest_ = command_.Number("SELECT.SIZE.MINIMUM");
  const std::uint64_t largest_ =
      command_.Has("SELECT.SIZE.MAXIMUM") ? command_.Number("SELECT.SIZE.MAXIMUM") : UINT64_MAX;
  std::vector<std::string_view> dates_;

  std::string place_;
  std::string stem_;  // The last file, without its version.
  std::uint32_t versions_ = 0;
  bool is_twin_ = false;
  std::string row_;
  Tally here_;
  Tally all_;
  std::uint64_t directories_ = 0;
};

Status DirectoryCommand(FileUtility& utility) {
  utility.Refuse({"ACL", "PAGE"});
  FileList list{.specs = utility.command.Parameters(0), .defaults = "*.*;*", .may_be_empty = true};
  if (list.specs.empty()) list.specs = {list.defaults};
  for (std::string& spec : list.specs) spec = WithDirectoryAsPlace(spec);
  DirectoryListing listing(utility);
  utility.ForEach(list, [&](const ListedFile& file) { listing.Add(file.name); });
  if (listing.Conclude() || utility.has_failed()) return kNormal;
  utility.Remark("W-NOFILES", "no files found");
  return Reported(WithSeverity(RMS$_FNF, STS$K_WARNING));
}

}  // namespace

void AddDirectory(Session& session) {
  session.dcl.Add(session, Commands{{"DIRECTORY", FileCommand<kDirectory, DirectoryCommand>}});
}

}  // namespace starlet::dcl
