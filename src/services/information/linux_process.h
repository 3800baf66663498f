// The items of $GETJPI that come from /proc.
#pragma once

#include <optional>
#include <string>

#include "model/process.h"
#include "os/proc.h"
#include "runtime/memory/address_space.h"
#include "services/item_list.h"

namespace starlet {

// What Linux will not tell the calling process reads as zero. The files that serve many items are
// read once.
class LinuxProcess {
 public:
  explicit LinuxProcess(const ThreadSummary& summary) : summary_(summary) {}

  // `room` is the size of the buffer, on which that of two items depends.
  Result<ItemValue> Item(int code, std::size_t room);

  const os::Stat& Stat();
  std::uint64_t Pagelets(std::string_view label);  // A line of /proc/PID/status
  std::size_t OpenFiles() const;

 private:
  std::string Read(std::string_view file) const;
  std::uint64_t StatusNumber(std::string_view label);

  std::int32_t Cpu();
  CpuTicks CpuTime();
  std::uint64_t DirectIo() const;
  std::string ImageName() const;
  std::uint32_t DefaultProtection();
  std::uint64_t FirstFreePage(memory::RegionId region) const;
  std::uint64_t FreePagelets();

  const ThreadSummary& summary_;
  std::optional<os::Stat> stat_;
  std::optional<std::string> status_;
};

}  // namespace starlet
