#include "rms/names/directory_walk.h"

#include <rmsdef.h>
#include <sys/stat.h>

#include <algorithm>
#include <chrono>

#include "base/ascii.h"
#include "rms/versions/entries.h"
#include "text/file_spec.h"
#include "text/wildcard.h"

namespace starlet::files {

bool MatchesName(std::string_view name, std::string_view pattern, bool case_sensitive) {
  return case_sensitive ? MatchesWildcard(name, pattern, kAnyRun, kAnyOne)
                        : MatchesWildcard(Upcase(name), Upcase(pattern), kAnyRun, kAnyOne);
}

DirectoryWalk::DirectoryWalk(std::string top, std::vector<std::string> pattern, bool case_sensitive)
    : pattern_(std::move(pattern)), case_sensitive_(case_sensitive) {
  Progress start(pattern_.size() + 1);
  start[0] = true;
  levels_.push_back({{std::move(top)}, Closed(std::move(start))});
}

// An ellipsis may stand for no directory at all.
DirectoryWalk::Progress DirectoryWalk::Closed(Progress progress) const {
  for (std::size_t i = 0; i < pattern_.size(); ++i) {
    if (progress[i] && pattern_[i] == DirectorySpec::kEllipsis) progress[i + 1] = true;
  }
  return progress;
}

DirectoryWalk::Progress DirectoryWalk::After(const Progress& progress,
                                             const std::string& name) const {
  Progress next(progress.size());
  for (std::size_t i = 0; i < pattern_.size(); ++i) {
    if (!progress[i]) continue;
    if (pattern_[i] == DirectorySpec::kEllipsis) {
      next[i] = true;
    } else if (MatchesName(name, pattern_[i], case_sensitive_)) {
      next[i + 1] = true;
    }
  }
  return Closed(std::move(next));
}

// As on VMS, a directory that is made ahead of the walk is found. A large parent that keeps
// changing is read again only now and then, and at its end, so that the cost stays linear.
Status DirectoryWalk::Refresh(Level& level) const {
  constexpr std::size_t kEntriesPerStep = 64;
  constexpr Ticks kCoarsestClock = std::chrono::milliseconds(20);
  if (level.read && !level.below.empty() && level.taken * kEntriesPerStep < level.entries) {
    return kNormal;
  }
  // Without its slash, the path of a symbolic link that has taken a directory's place is no
  // directory.
  const std::string& path = level.stop.path;
  const std::string itself = level.stop.names.empty() ? path : path.substr(0, path.size() - 1);
  struct stat64 facts {};
  if (lstat64(itself.c_str(), &facts) != 0 || !S_ISDIR(facts.st_mode)) return Status{RMS$_DNF};
  const Ticks changed = TicksOf(facts.st_ctim);
  if (level.changed == changed) return kNormal;
  level.changed = UnixNow() - changed > kCoarsestClock ? std::optional(changed) : std::nullopt;

  level.below.clear();
  level.entries = TRY(ForEachEntry(path, [&](const Entry& entry) {
    if (!entry.is_directory) return;
    std::pair<std::string, std::string> key(Upcase(entry.text) + '.', entry.text);
    if (key > level.last) level.below.push_back(std::move(key));
  }));
  std::sort(level.below.rbegin(), level.below.rend());
  level.taken = 0;
  level.read = true;
  return kNormal;
}

Result<std::optional<DirectoryWalk::Stop>> DirectoryWalk::Next() {
  const auto any = [](auto begin, auto end) { return std::find(begin, end, true) != end; };
  while (!levels_.empty()) {
    Level& level = levels_.back();
    const bool matches = level.progress.back();
    if (!std::exchange(level.visited, true) && matches) return std::optional(level.stop);

    const bool leads_on = any(level.progress.begin(), level.progress.end() - 1);
    const Status read = leads_on ? Refresh(level) : kNormal;
    if (!read.ok() || level.below.empty()) {
      levels_.pop_back();
      // Whoever searched a directory that matched has met its failure already.
      if (!read.ok() && !matches && read != Status{RMS$_DNF}) return read;
      continue;
    }
    level.last = std::move(level.below.back());
    level.below.pop_back();
    ++level.taken;
    Level inner{level.stop, After(level.progress, level.last.second)};
    if (!any(inner.progress.begin(), inner.progress.end())) continue;
    inner.stop.path += level.last.second + '/';
    inner.stop.names.push_back(level.last.second);
    levels_.push_back(std::move(inner));
  }
  return std::optional<Stop>();
}

}  // namespace starlet::files
