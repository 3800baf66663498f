#include "executive/host/topology.h"

#include <absl/cleanup/cleanup.h>
#include <absl/strings/ascii.h>
#include <hwloc.h>
#include <sys/utsname.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>

#include "os/descriptor.h"
#include "os/proc.h"

namespace starlet::host {
namespace {

// A process's name may be prefixed with its node's only if that has at most six characters.
NodeName NodeNameOf(std::string_view host) {
  std::string name = absl::AsciiStrToUpper(std::string(host.substr(0, host.find('.'))));
  std::erase_if(name, [](char c) { return !absl::ascii_isalnum(c); });
  return NodeName(name.empty() ? "LINUX" : name.substr(0, 6));
}

std::uint32_t PagesIn(std::uint64_t bytes) {
  return static_cast<std::uint32_t>(std::min<std::uint64_t>(bytes / kPageSize, UINT32_MAX));
}

CpuSet CpusIn(hwloc_const_bitmap_t bitmap) {
  CpuSet cpus;
  for (std::uint32_t cpu = 0; cpu < kMaxCpus; ++cpu) {
    cpus.Set(CpuId{cpu}, hwloc_bitmap_isset(bitmap, cpu) != 0);
  }
  return cpus;
}

// Fills in the CPUs, their model and the RADs, which are NUMA nodes.
void ReadTopology(Hardware& hardware) {
  // hwloc's plug-ins find only devices, and take longer to load than all else that a boot does.
  setenv("HWLOC_PLUGINS_PATH", "", /*overwrite=*/0);
  hwloc_topology_t topology = nullptr;
  if (hwloc_topology_init(&topology) != 0) return;
  const absl::Cleanup destroy = [&] { hwloc_topology_destroy(topology); };
  hwloc_topology_set_flags(
      topology, HWLOC_TOPOLOGY_FLAG_INCLUDE_DISALLOWED | HWLOC_TOPOLOGY_FLAG_DONT_CHANGE_BINDING);
  hwloc_topology_set_cache_types_filter(topology, HWLOC_TYPE_FILTER_KEEP_NONE);
  if (hwloc_topology_load(topology) != 0) return;

  hardware.present = hardware.present | CpusIn(hwloc_topology_get_complete_cpuset(topology));
  if (hwloc_obj_t package = hwloc_get_obj_by_type(topology, HWLOC_OBJ_PACKAGE, 0)) {
    const char* model = hwloc_obj_get_info_by_name(package, "CPUModel");
    if (model != nullptr) hardware.model = FixedString<60>(model);
  }
  for (hwloc_obj_t node = nullptr;
       (node = hwloc_get_next_obj_by_type(topology, HWLOC_OBJ_NUMANODE, node)) != nullptr;) {
    if (node->os_index >= kMaxRads) continue;
    hardware.rad_count = std::max(hardware.rad_count, node->os_index + 1);
    hardware.rad_pages[node->os_index] = PagesIn(node->attr->numanode.local_memory);
    for (const CpuId cpu : CpusIn(node->cpuset).Members()) {
      hardware.rad_of_cpu[Number(cpu)] = static_cast<std::uint8_t>(node->os_index);
    }
  }
}

}  // namespace

Hardware DescribeHardware() {
  utsname system{};
  uname(&system);
  const std::string counters = os::ReadFile("/proc/stat").value_or("");
  Hardware hardware{
      .boot_time = std::chrono::seconds(os::NumberAfter(counters, "btime")),
      .present = UsableCpus(),
      .memory_pages = PagesIn(std::uint64_t(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE)),
      .model = FixedString<60>(system.machine),
      .architecture = FixedString<15>(system.machine),
      .node = NodeNameOf(system.nodename)};
  ReadTopology(hardware);
  if (hardware.rad_count == 1) hardware.rad_pages[0] = hardware.memory_pages;
  hardware.max_cpus = static_cast<std::uint32_t>(std::clamp<long>(
      sysconf(_SC_NPROCESSORS_CONF), Number(hardware.present.Members().back()) + 1, kMaxCpus));
  return hardware;
}

CpuSet UsableCpus() {
  os::SetAffinity(kNobody, ~CpuSet());
  return os::AffinityOf(kNobody);
}

}  // namespace starlet::host
