// The Linux processes in a system, written down apart from its saved state. If that is lost, to a
// full file system or to damage, the next executive can still let them go.
//
// The file is the line "Starlet roster 1", Linux's boot id on a line, and then an Entry for each
// process, in the machine's own byte order. One that has died stays until its place is needed.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "base/ids.h"
#include "os/descriptor.h"

namespace starlet::host {

class Roster {
 public:
  // Each has a copy. The second is memory that a personal executive's supervisor holds, which
  // outlasts the directory.
  enum class Place { kDirectory, kSupervisor };

  Roster();

  // Whether images are told to connect again, which may make them start an executive.
  enum class Recall : bool { kNo, kYes };

  // Continues each process in the files that has ever been stopped, whoever wrote it there. False
  // if no process in them is alive.
  bool Release(Recall recall) const;

  // Writes over what the file holds, and keeps it up to date. False if there is no room.
  bool KeepIn(Place place, os::Fd file);

  void Enter(Pid process, std::uint64_t birth);
  void Remove(Pid process);

  // Comes before a SIGSTOP, which must not be sent if this fails.
  bool NoteStop(Pid process);

 private:
  struct Entry {
    Pid process = kNobody;
    std::uint32_t was_stopped = 0;  // At any time, so that a second suspension writes nothing.
    std::uint64_t birth = 0;
  };

  static bool Release(const Entry& entry, Recall recall);
  bool Write(std::size_t index);

  std::string heading_;
  std::array<os::Fd, 2> files_;
  std::vector<Entry> entries_;
  std::vector<std::size_t> vacancies_;
  absl::flat_hash_map<Pid, std::size_t> indexes_;
};

}  // namespace starlet::host
