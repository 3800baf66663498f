#include "executive/host/roster.h"

#include <unistd.h>

#include <csignal>
#include <cstring>

#include "executive/host/handles.h"
#include "os/proc.h"

namespace starlet::host {
namespace {

bool WriteAt(const os::Fd& file, const void* bytes, std::size_t size, std::size_t offset) {
  return std::cmp_equal(pwrite(file.get(), bytes, size, static_cast<off_t>(offset)), size);
}

}  // namespace

Roster::Roster()
    : heading_("Starlet roster 1\n" +
               os::ReadFile("/proc/sys/kernel/random/boot_id").value_or("\n")) {}

bool Roster::Release(Recall recall) const {
  bool any = false;
  for (const os::Fd& file : files_) {
    lseek(file.get(), 0, SEEK_SET);
    const std::string text = os::ReadAll(file.get()).value_or("");
    if (!text.starts_with(heading_)) continue;
    for (std::size_t at = heading_.size(); at + sizeof(Entry) <= text.size(); at += sizeof(Entry)) {
      Entry entry;
      std::memcpy(&entry, &text[at], sizeof entry);
      any |= Release(entry, recall);
    }
  }
  return any;
}

bool Roster::Release(const Entry& entry, Recall recall) {
  const os::Fd handle = HandleFor(entry.process);
  const std::optional<os::Stat> stat = os::ReadStat(entry.process);
  if (!handle || !stat || stat->start_time != entry.birth) return false;
  if (entry.was_stopped != 0) SendThrough(handle.get(), SIGCONT);
  if (recall == Recall::kYes) InterruptThrough(handle.get());
  return true;
}

bool Roster::KeepIn(Place place, os::Fd file) {
  // What an earlier boot left further on would pass for this one's.
  std::string start(heading_.size(), '\0');
  if (pread(file.get(), start.data(), start.size(), 0) > 0 && start != heading_) {
    std::ignore = ftruncate(file.get(), 0);
  }
  os::Fd& kept = files_[Number(place)] = std::move(file);
  return WriteAt(kept, heading_.data(), heading_.size(), 0) &&
         WriteAt(kept, entries_.data(), entries_.size() * sizeof(Entry), heading_.size());
}

void Roster::Enter(Pid process, std::uint64_t birth) {
  Remove(process);
  if (vacancies_.empty()) {
    vacancies_.push_back(entries_.size());
    entries_.emplace_back();
  }
  const std::size_t index = indexes_[process] = vacancies_.back();
  vacancies_.pop_back();
  entries_[index] = {.process = process, .birth = birth};
  Write(index);
}

void Roster::Remove(Pid process) {
  const auto found = indexes_.extract(process);
  if (!found) return;
  entries_[found.mapped()] = {};
  vacancies_.push_back(found.mapped());
}

bool Roster::NoteStop(Pid process) {
  const auto found = indexes_.find(process);
  if (found == indexes_.end()) return true;
  std::uint32_t& was_stopped = entries_[found->second].was_stopped;
  if (std::exchange(was_stopped, 1) == 0) was_stopped = Write(found->second);
  return was_stopped != 0;
}

bool Roster::Write(std::size_t index) {
  bool tried = false;
  bool written = false;
  for (const os::Fd& file : files_) {
    if (!file) continue;
    tried = true;
    written |=
        WriteAt(file, &entries_[index], sizeof(Entry), heading_.size() + index * sizeof(Entry));
  }
  return written || !tried;
}

}  // namespace starlet::host
