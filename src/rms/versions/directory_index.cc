#include "rms/versions/directory_index.h"

#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <chrono>
#include <tuple>

#include "base/ascii.h"
#include "base/time.h"

namespace starlet::files {
namespace {

constexpr std::size_t kFewestRemembered = 200;  // Entries in a directory
constexpr int kLifeInReadings = 20;

bool IsMixedCase(std::string_view name) {
  return std::any_of(name.begin(), name.end(), IsUpper) &&
         std::any_of(name.begin(), name.end(), IsLower);
}

// Device, inode and time of change.
using Stamp = std::tuple<std::uint64_t, std::uint64_t, std::int64_t, long>;

Stamp StampOf(const std::string& directory) {
  struct stat64 facts {};
  if (stat64(directory.c_str(), &facts) != 0) return {};
  return {facts.st_dev, facts.st_ino, facts.st_ctim.tv_sec, facts.st_ctim.tv_nsec};
}

struct Reading {
  std::string directory;
  Stamp stamp;
  Ticks expiry{};
  KinTable table;
};

using Readings = std::array<Reading, 4>;
constinit Readings* readings = nullptr;
constinit std::atomic<bool> readings_in_use = false;
constinit std::atomic<bool> readings_missed_a_change = false;

// Nobody waits for the readings, since a fork may have left their user behind.
class Memory {
 public:
  Memory() : held_(!readings_in_use.exchange(true)) {
    if (held_ && readings_missed_a_change.exchange(false) && readings != nullptr) *readings = {};
  }
  Memory(const Memory&) = delete;
  ~Memory() {
    if (held_) readings_in_use = false;
  }

  bool held() const { return held_; }

  Reading* Find(std::string_view directory) const {
    if (!held_ || readings == nullptr || directory.empty()) return nullptr;
    for (Reading& reading : *readings) {
      if (reading.directory == directory) return &reading;
    }
    return nullptr;
  }

  Reading* FindCurrent(std::string_view directory) const {
    Reading* reading = Find(directory);
    if (reading == nullptr) return nullptr;
    if (Uptime() < reading->expiry && reading->stamp == StampOf(reading->directory)) return reading;
    *reading = {};
    return nullptr;
  }

  void Keep(Reading reading) const {
    if (!held_) return;
    if (readings == nullptr) readings = new Readings;
    *std::min_element(readings->begin(), readings->end(), [](const Reading& a, const Reading& b) {
      return a.expiry < b.expiry;
    }) = std::move(reading);
  }

 private:
  bool held_;
};

std::string_view DirectoryPart(std::string_view path) {
  return path.substr(0, path.rfind('/') + 1);
}

EntryName EntryPart(std::string_view path) { return SplitEntry(path.substr(path.rfind('/') + 1)); }

}  // namespace

void KinTable::Append(EntryName entry) {
  if (entry.number != 0) {
    kin_[Upcase(entry.file())].older[std::string(entry.stem)].push_back(entry.number);
  } else if (IsMixedCase(entry.stem)) {
    kin_[Upcase(entry.stem)].mixed_case.emplace_back(entry.stem);
  }
}

void KinTable::Sort() {
  for (auto& [name, kin] : kin_) {
    for (auto& [stem, numbers] : kin.older) std::sort(numbers.begin(), numbers.end());
  }
}

void KinTable::Add(EntryName entry) {
  Remove(entry);
  if (entry.number == 0) return Append(entry);
  std::vector<int>& numbers = kin_[Upcase(entry.file())].older[std::string(entry.stem)];
  numbers.insert(std::lower_bound(numbers.begin(), numbers.end(), entry.number), entry.number);
}

void KinTable::Remove(EntryName entry) {
  const auto found = kin_.find(Upcase(entry.file()));
  if (found == kin_.end()) return;
  Kin& kin = found->second;
  if (entry.number == 0) {
    std::erase(kin.mixed_case, entry.stem);
  } else if (const auto older = kin.older.find(entry.stem); older != kin.older.end()) {
    std::erase(older->second, entry.number);
    if (older->second.empty()) kin.older.erase(older);
  }
}

Kin KinTable::Of(std::string_view name) const {
  const auto found = kin_.find(Upcase(name));
  return found != kin_.end() ? found->second : Kin();
}

Kin KinOf(const std::string& directory, std::string_view name) {
  const Memory memory;
  if (const Reading* reading = memory.FindCurrent(directory)) {
    Kin kin = reading->table.Of(name);
    kin.remembered = true;
    return kin;
  }
  const Ticks start = Uptime();
  Reading reading{directory, StampOf(directory)};
  const Result<std::size_t> count =
      ForEachEntry(directory, [&](const Entry& entry) { reading.table.Append(entry.name); });
  reading.table.Sort();
  Kin kin = reading.table.Of(name);
  if (count.value_or(0) >= kFewestRemembered) {
    const Ticks now = Uptime();
    reading.expiry = now + std::chrono::seconds(1) + kLifeInReadings * (now - start);
    memory.Keep(std::move(reading));
  }
  return kin;
}

void ForgetDirectory(const std::string& directory) {
  const Memory memory;
  if (!memory.held()) readings_missed_a_change = true;
  if (Reading* reading = memory.Find(directory)) *reading = {};
}

int ChangeEntries(const std::string& added, const std::string& removed,
                  const std::function<int()>& change) {
  const Memory memory;
  Reading* const gaining = memory.FindCurrent(DirectoryPart(added));
  Reading* const losing = DirectoryPart(added) == DirectoryPart(removed)
                              ? gaining
                              : memory.FindCurrent(DirectoryPart(removed));
  const int result = change();
  if (!memory.held()) readings_missed_a_change = true;
  if (result != 0) return result;
  if (losing != nullptr) losing->table.Remove(EntryPart(removed));
  if (gaining != nullptr) {
    gaining->table.Add(EntryPart(added));
    gaining->stamp = StampOf(gaining->directory);
  }
  if (losing != nullptr && losing != gaining) losing->stamp = StampOf(losing->directory);
  return 0;
}

}  // namespace starlet::files
