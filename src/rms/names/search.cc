#include "rms/names/search.h"

#include <rmsdef.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "rms/names/directory_walk.h"
#include "rms/names/listing.h"

namespace starlet::files {
class FileSearch::Walk {
 public:
  explicit Walk(Places places) : places_(std::move(places)) {}

  Result<FoundFile> Next() {
    while (!ended_) {
      if (listing_) {
        if (std::optional<FoundFile> file = listing_->Next()) return Found(*std::move(file));
        listing_.reset();
      } else if (directories_) {
        TRY(EnterDirectory());
      } else if (started_ < places_.size()) {
        FileName& place = places_[started_++];
        if (place.is_record_device()) return Found(TRY(FindFile({place})));
        EnterPlace(place);
      } else {
        ended_ = true;
      }
    }
    return found_ && IsAbsence(failure_) ? Status{RMS$_NMF} : failure_;
  }

  bool ended() const { return ended_; }
  const FileName& place() const { return places_[std::max<std::size_t>(started_, 1) - 1]; }

 private:
  FoundFile Found(FoundFile file) {
    found_ = true;
    return file;
  }

  void Fail(Status status) {
    failure_ = status;
    ended_ = !IsAbsence(status);
  }

  void EnterPlace(FileName& place) {
    failure_ = Status{RMS$_FNF};
    const Status version = CheckNamesOneFile({.version = place.spec.version});
    if (version == Status{RMS$_VER}) return Fail(version);
    Result<std::string> top = Locate(place);
    if (!top.ok()) return Fail(top.status());
    const std::vector<std::string>& names = place.spec.directory->names;
    const int wild = FirstWildLevel(place.spec);
    directories_.emplace(*std::move(top),
                         std::vector(wild < 0 ? names.end() : names.begin() + wild, names.end()),
                         place.case_sensitive);
  }

  // Fails only for a directory that the search can go on from.
  Status EnterDirectory() {
    const std::optional<DirectoryWalk::Stop> stop = TRY(directories_->Next());
    if (!stop) {
      directories_.reset();
      return kNormal;
    }
    FileName name = place();
    const int wild = FirstWildLevel(name.spec);
    std::vector<std::string>& names = name.spec.directory->names;
    if (wild >= 0) names.resize(wild);
    names.insert(names.end(), stop->names.begin(), stop->names.end());
    const Status read = listing_.emplace(stop->path, std::move(name)).Read();
    if (read.ok() || (wild >= 0 && read == Status{RMS$_DNF})) return kNormal;
    if (wild >= 0) return read;
    Fail(read);
    return kNormal;
  }

  Places places_;
  std::size_t started_ = 0;
  std::optional<DirectoryWalk> directories_;
  std::optional<Listing> listing_;
  Status failure_{RMS$_FNF};
  bool found_ = false;
  bool ended_ = false;
};

FileSearch::FileSearch(Places places) : walk_(std::make_unique<Walk>(std::move(places))) {}
FileSearch::FileSearch(FileSearch&&) noexcept = default;
FileSearch& FileSearch::operator=(FileSearch&&) noexcept = default;
FileSearch::~FileSearch() = default;

Result<FoundFile> FileSearch::Next() { return walk_->Next(); }
bool FileSearch::ended() const { return walk_->ended(); }
const FileName& FileSearch::place() const { return walk_->place(); }

}  // namespace starlet::files
