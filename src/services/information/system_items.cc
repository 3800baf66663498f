#include "services/information/system_items.h"

#include <syidef.h>
#include <sys/sysinfo.h>

#include "runtime/link/attachment.h"

namespace starlet {
namespace {

constexpr std::uint32_t kArchitectureX86 = 4;
constexpr std::uint16_t kLowestModelNotVax = 1024;

// A quadword cannot describe a machine with more CPUs. Empty places for them do not count.
Result<ItemValue> CpuMask(const CpuSet& cpus, const Hardware& hardware) {
  if (!CpuSet::FirstN(64).Includes(hardware.present | cpus)) return kBadParam;
  return Bitmap(cpus, 64);
}

ItemValue CapabilitiesOfEachCpu(const Machine& machine) {
  ItemValue masks;
  for (std::uint32_t cpu = 0; cpu < machine.hardware.max_cpus; ++cpu) {
    masks += BytesOf(std::uint64_t{Number(machine.cpus.capabilities[cpu])});
  }
  return masks;
}

ItemValue SameForEachCpu(const Hardware& hardware, const std::string& value) {
  ItemValue list = value;
  for (std::uint32_t cpu = 1; cpu < hardware.max_cpus; ++cpu) list += ',' + value;
  return list;
}

ItemValue EndOfPairs() { return Longword(-1) + Longword(-1); }

ItemValue CpusOfEachRad(const Machine& machine) {
  ItemValue pairs;
  for (const CpuId cpu : machine.cpus.configured.Members()) {
    pairs += Longword(machine.hardware.RadOf(cpu)) + Longword(cpu);
  }
  return pairs + EndOfPairs();
}

ItemValue PagesOfEachRad(const Hardware& hardware) {
  ItemValue pairs;
  for (std::uint32_t rad = 0; rad < hardware.rad_count; ++rad) {
    pairs += Longword(rad) + Longword(hardware.rad_pages[rad]);
  }
  return pairs + EndOfPairs();
}

// Linux's swap space does the work of a page file.
ItemValue SwapPages(bool free) {
  struct sysinfo memory {};
  sysinfo(&memory);
  return Longword(std::uint64_t{free ? memory.freeswap : memory.totalswap} * memory.mem_unit /
                  kPageSize);
}

Result<ItemValue> ValueOf(int code, const Machine& machine) {
  const Hardware& hardware = machine.hardware;
  const CpuState& cpus = machine.cpus;
  // clang-format off
  switch (code) {
    case SYI$_ACTIVECPU_CNT:        return Longword(machine.active_count);
    case SYI$_AVAILCPU_CNT:         return Longword(cpus.configured.size());
    case SYI$_POWEREDCPU_CNT:       return Longword(cpus.powered.size());
    case SYI$_POTENTIALCPU_CNT:
    case SYI$_PRESENTCPU_CNT:       return Longword(hardware.present.size());
    case SYI$_ACTIVE_CPU_BITMAP:    return Bitmap(cpus.active, hardware.max_cpus);
    case SYI$_AVAIL_CPU_BITMAP:     return Bitmap(cpus.configured, hardware.max_cpus);
    case SYI$_POWERED_CPU_BITMAP:   return Bitmap(cpus.powered, hardware.max_cpus);
    case SYI$_POTENTIAL_CPU_BITMAP:
    case SYI$_PRESENT_CPU_BITMAP:   return Bitmap(hardware.present, hardware.max_cpus);
    case SYI$_ACTIVE_CPU_MASK:      return CpuMask(cpus.active, hardware);
    case SYI$_AVAIL_CPU_MASK:       return CpuMask(cpus.configured, hardware);
    case SYI$_POWERED_CPU_MASK:     return CpuMask(cpus.powered, hardware);
    case SYI$_POTENTIAL_CPU_MASK:
    case SYI$_PRESENT_CPU_MASK:     return CpuMask(hardware.present, hardware);
    case SYI$_CPUCONF:              return Bitmap(cpus.configured, 32).substr(0, 4);
    case SYI$_MAX_CPUS:             return Longword(hardware.max_cpus);
    case SYI$_PRIMARY_CPUID:        return Longword(cpus.primary);
    case SYI$_CPUCAP_MASK:          return CapabilitiesOfEachCpu(machine);
    case SYI$_CPU_AUTOSTART:        return SameForEachCpu(hardware, "0");
    case SYI$_CPU_FAILOVER:         return SameForEachCpu(hardware, "");

    case SYI$_ARCH_NAME:            return ItemValue(hardware.architecture.view());
    case SYI$_ARCH_TYPE:            return Longword(hardware.architecture.view() == "x86_64" ? kArchitectureX86 : 0);
    case SYI$_HW_MODEL:             return BytesOf(kLowestModelNotVax);
    case SYI$_HW_NAME:              return ItemValue(hardware.model.view());
    case SYI$_SCSNODE:
    case SYI$_NODENAME:             return ItemValue(hardware.node.view());
    case SYI$_VERSION:              return ItemValue(kVmsVersion);
    case SYI$_NODE_SWVERS:          return ItemValue(kVmsVersion.substr(0, 4));
    case SYI$_NODE_SWTYPE:          return ItemValue("VMS ");
    case SYI$_NODE_SWINCARN:
    case SYI$_BOOTTIME:             return BytesOf(LocalTime(hardware.boot_time));

    case SYI$_PAGE_SIZE:            return Longword(kPageSize);
    case SYI$_PHYSICALPAGES:
    case SYI$_MEMSIZE:              return Longword(hardware.memory_pages);
    case SYI$_MAX_PFN:              return Longword(hardware.memory_pages - 1);
    case SYI$_PAGEFILE_PAGE:        return SwapPages(/*free=*/false);
    case SYI$_PAGEFILE_FREE:        return SwapPages(/*free=*/true);
    case SYI$_RAD_MAX_RADS:         return Longword(hardware.rad_count);
    case SYI$_RAD_CPUS:             return CpusOfEachRad(machine);
    case SYI$_RAD_MEMSIZE:          return PagesOfEachRad(hardware);

    case SYI$_DEF_PRIO_MIN:         return Longword(0);
    case SYI$_PSXFIFO_PRIO_MIN:
    case SYI$_PSXRR_PRIO_MIN:       return Longword(kLowestRealTimePriority);
    case SYI$_DEF_PRIO_MAX:
    case SYI$_PSXFIFO_PRIO_MAX:
    case SYI$_PSXRR_PRIO_MAX:       return Longword(kHighestPriority);

    // There is no cluster, no DECnet and no swap file.
    case SYI$_CLUSTER_MEMBER:       return ItemValue(1, 0);
    case SYI$_CLUSTER_EVOTES:
    case SYI$_CLUSTER_NODES:
    case SYI$_CLUSTER_QUORUM:
    case SYI$_CLUSTER_VOTES:
    case SYI$_NODE_EVOTES:
    case SYI$_NODE_QUORUM:
    case SYI$_NODE_VOTES:           return ItemValue(2, 0);
    case SYI$_NODE_AREA:
    case SYI$_NODE_CSID:
    case SYI$_NODE_NUMBER:
    case SYI$_SWAPFILE_FREE:
    case SYI$_SWAPFILE_PAGE:
    case SYI$_VAXCLUSTER:           return ItemValue(4, 0);
    case SYI$_CLUSTER_FSYSID:
    case SYI$_NODE_SYSTEMID:        return ItemValue(6, 0);
    case SYI$_CLUSTER_FTIME:        return ItemValue(8, 0);

#define PARAMETER(name, initial, least, greatest) \
    case SYI$_##name:               return Longword(SystemParameters().name);
#include "model/parameters.def"
#undef PARAMETER

    default:                        return kBadParam;
  }
  // clang-format on
}

}  // namespace

Result<ItemValue> SystemItem(int code) {
  return SharedView().machine.Read(
      [code](const Machine& machine) { return ValueOf(code, machine); });
}

}  // namespace starlet
