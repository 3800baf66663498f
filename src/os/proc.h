// What Linux says of a process or a thread.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/cpu_set.h"
#include "base/ids.h"
#include "base/time.h"

namespace starlet::os {

constexpr int Native(Pid pid) { return static_cast<int>(pid); }
constexpr Pid PidOf(int native) { return Pid{static_cast<std::uint32_t>(native)}; }

std::string ProcPath(Pid pid, std::string_view file);

// The present name of a file that this process has open, or an empty one.
std::string PathOf(int fd);

// From /proc/PID/stat. Times and faults are the whole process's.
struct Stat {
  std::string command;
  char state = 0;
  Pid parent = kNobody;
  bool has_terminal = false;
  std::uint64_t page_faults = 0;
  CpuTicks user_time{};
  CpuTicks system_time{};
  CpuTicks children_time{};
  int nice = 0;
  std::uint64_t start_time = 0;
  std::uint32_t caught_signals = 0;  // Bit n is signal n + 1.
  std::uint32_t last_cpu = 0;
  int real_time_priority = 0;
  int policy = 0;
  Pid group = kNobody;
  Pid session = kNobody;
  std::uint64_t stack_start = 0;  // Linux shows this only to those who may trace the process.
};
std::optional<Stat> ReadStat(Pid pid);

// A number from a file of "Label: number ..." lines, such as /proc/PID/status; 0 if it is absent.
std::uint64_t NumberAfter(std::string_view text, std::string_view label, int column = 0);

// The entries of a directory whose names are numbers.
std::vector<std::uint32_t> NumbersIn(const std::string& directory);

struct Mapping {
  std::uintptr_t begin = 0;
  std::uintptr_t end = 0;
  int protection = 0;  // PROT_READ and its like.
  std::uint64_t inode = 0;
  std::string file;
};
std::vector<Mapping> MappingsOf(Pid process);

// Whether all the pages that this process has mapped of a file are known to be as they are on disk.
bool MappedPagesAreClean(std::uint64_t inode);

std::vector<Pid> ChildrenOf(Pid process);
std::vector<Pid> ThreadsOf(Pid process);
bool IsThreadOf(Pid process, Pid thread);

// Empty if the thread has gone. To either function, kNobody is the calling thread.
CpuSet AffinityOf(Pid thread);
bool SetAffinity(Pid thread, const CpuSet& cpus);

}  // namespace starlet::os
