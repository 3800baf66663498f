// DELETE and PURGE.
#include <algorithm>
#include <map>
#include <set>

#include "dcl/commands/files/file_header.h"
#include "dcl/commands/files/file_utility.h"
#include "dcl/commands/files/selection.h"
#include "text/file_spec.h"

namespace starlet::dcl {
namespace {

constexpr UtilityTraits kDelete{{"DELETE", DELETE$_FACILITY}, STS$K_WARNING};
constexpr UtilityTraits kPurge{{"PURGE", DELETE$_FACILITY}, STS$K_WARNING};

class Eraser {
 public:
  Eraser(FileUtility& utility, std::uint32_t done) : utility_(utility), done_(done) {
    utility.Refuse({"ERASE"});
  }

  void Erase(const client::FileName& name) {
    const std::string shown = utility_.NameOf(name);
    if (!utility_.Confirm("DELETE " + shown)) return;
    const bool logs = utility_.command.Has("LOG");
    const std::uint64_t blocks = logs && name.on_disk ? FileHeader::Of(name).allocated_blocks() : 0;
    client::Erase(name.full());
    utility_.Log(done_, STS$K_INFO, {shown, std::to_string(blocks)});
    ++files_;
    blocks_ += blocks;
  }

  void Total() const {
    if (files_ < 2) return;
    utility_.Log(SHR$_TOTAL, STS$K_INFO, {std::to_string(files_), std::to_string(blocks_)});
  }

  bool has_erased() const { return files_ != 0; }

 private:
  FileUtility& utility_;
  std::uint32_t done_;
  std::uint64_t files_ = 0;
  std::uint64_t blocks_ = 0;
};

// A relative version would mean another file after each deletion, so all are found first. With
// /TREE the deepest go first, which empties each directory before its turn.
Status DeleteCommand(FileUtility& utility) {
  Eraser eraser(utility, SHR$_FILDEL);
  const auto has_version = [&](const std::string& spec, const client::FileName& pattern) {
    const bool has = IsLinuxPath(spec) || spec.ends_with(';') || pattern.version != ";";
    if (!has) utility.Tell(SHR$_DELVER, STS$K_ERROR, {});
    return has;
  };
  std::vector<ListedFile> files =
      utility.Gather({.specs = utility.command.Parameters(0), .accepts = has_version});
  if (utility.command.Has("TREE")) {
    std::ranges::stable_sort(files, std::greater(),
                             [](const ListedFile& file) { return file.name.directory.size(); });
  }
  std::set<std::string> seen;
  for (const ListedFile& file : files) {
    if (seen.insert(file.name.full()).second) utility.Try([&] { eraser.Erase(file.name); });
    utility.Poll();
  }
  eraser.Total();
  return kQuietSuccess;
}

// The versions that are kept are counted before any qualifier chooses among the rest.
Status PurgeCommand(FileUtility& utility) {
  Eraser eraser(utility, SHR$_FILPURG);
  const FileSelection selection(utility.command);
  const std::uint32_t keep = utility.command.Number("KEEP", 1, 1, INT16_MAX);
  const auto has_no_version = [&](const std::string&, const client::FileName& pattern) {
    if (pattern.Is(NAM$M_EXP_VER)) utility.Tell(SHR$_PURGEVER, STS$K_ERROR, {});
    return !pattern.Is(NAM$M_EXP_VER);
  };
  FileList list{utility.command.Parameters(0), "*.*;*", false, false, has_no_version};
  if (list.specs.empty()) list = {.specs = {"*.*;*"}, .may_be_empty = true};
  // A search list may lead to one directory twice.
  std::map<std::string, std::set<std::string>> versions;
  utility.ForEachNamed(list, [&](const ListedFile& file) {
    std::set<std::string>& newer = versions[file.name.place() + file.name.name + file.name.type];
    const bool is_new = newer.insert(file.name.version).second;
    if (is_new && newer.size() > keep && selection.Admits(file.name)) eraser.Erase(file.name);
  });
  eraser.Total();
  if (!eraser.has_erased()) utility.Log(SHR$_NOFILPURG, STS$K_INFO, {});
  return kQuietSuccess;
}

}  // namespace

void AddDeleteCommands(Session& session) {
  session.dcl.Add(session, Commands{{"DELETE", FileCommand<kDelete, DeleteCommand>},
                                    {"PURGE", FileCommand<kPurge, PurgeCommand>}});
}

}  // namespace starlet::dcl
