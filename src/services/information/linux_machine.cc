#include "services/information/linux_machine.h"

#include <sys/auxv.h>
#include <sys/sysinfo.h>
#include <unistd.h>

#include <bit>
#include <set>
#include <string>

#include "os/descriptor.h"
#include "os/proc.h"

namespace starlet {
namespace {

std::uint64_t NumberInFile(const std::string& path, std::uint64_t otherwise) {
  const std::optional<std::string> text = os::ReadFile(path);
  return text ? os::NumberAfter(*text, "") : otherwise;
}

// Each of these files lists the CPUs that share something, so its first number stands for that
// thing. A CPU that is offline has none, and is not counted.
std::uint32_t CountGroups(const CpuSet& cpus, const char* file) {
  constexpr std::uint64_t kUnknown = UINT64_MAX;
  std::set<std::uint64_t> groups;
  for (const CpuId cpu : cpus.Members()) {
    groups.insert(NumberInFile(
        "/sys/devices/system/cpu/cpu" + std::to_string(Number(cpu)) + "/topology/" + file,
        kUnknown));
  }
  groups.erase(kUnknown);
  return static_cast<std::uint32_t>(groups.size());
}

}  // namespace

std::uint32_t CoresOf(const CpuSet& cpus, const Hardware& hardware) {
  const std::uint32_t cores = hardware.simulated ? 0 : CountGroups(cpus, "thread_siblings_list");
  return cores != 0 ? cores : cpus.size();
}

std::uint32_t SocketsOf(const CpuSet& cpus, const Hardware& hardware) {
  return hardware.simulated ? 1 : std::max(CountGroups(cpus, "core_siblings_list"), 1U);
}

bool IsVirtualMachine() {
  return os::ReadFile("/proc/cpuinfo").value_or("").find(" hypervisor") != std::string::npos;
}

SwapSpace ReadSwapSpace() {
  struct sysinfo memory {};
  sysinfo(&memory);
  const auto pages = [&](std::uint64_t units) { return units * memory.mem_unit / kPageSize; };
  return {pages(memory.totalswap), pages(memory.freeswap)};
}

CpuTicks TimeSlice() {
  constexpr int kLinuxDefault = 100;
  return std::chrono::ceil<CpuTicks>(std::chrono::milliseconds(
      NumberInFile("/proc/sys/kernel/sched_rr_timeslice_ms", kLinuxDefault)));
}

std::uint32_t FaultCluster() {
  const std::uint64_t power = NumberInFile("/proc/sys/vm/page-cluster", 0);
  return static_cast<std::uint32_t>(std::uint64_t(sysconf(_SC_PAGESIZE)) / kPageletSize << power);
}

// Linux puts a program's first stack, and these bytes in it, near the top.
std::uint64_t AddressSpaceLimit() { return std::bit_ceil(std::uint64_t{getauxval(AT_RANDOM)}); }

}  // namespace starlet
