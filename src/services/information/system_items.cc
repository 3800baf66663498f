#include "services/information/system_items.h"

#include <syidef.h>

#include "base/ascii.h"
#include "model/architecture.h"
#include "model/mailbox.h"
#include "runtime/link/attachment.h"
#include "services/information/fixed_items.h"
#include "services/information/linux_machine.h"
#include "text/file_spec.h"

namespace starlet {
namespace {

constexpr std::uint32_t kPageletsPerPage = kPageSize / kPageletSize;

constexpr FixedItem kFixedSystemItems[] = {
#define FIXED(name, kind, bytes, value) {SYI$_##name, ItemKind::kind, bytes, value},
#include "model/items/syi_fixed_items.def"
#undef FIXED
};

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

// A host that VMS never ran on is at least no VAX.
Architecture ArchitectureOf(const Hardware& hardware) {
  const Architecture* known = ArchitectureNamed(hardware.architecture.view());
  return known != nullptr ? *known : Architecture{.type = SYI$K_ARCH_OTHER, .model = kX86.model};
}

// clang-format off
Result<ItemValue> FromMachine(int code, const Machine& machine) {
  const Hardware& hardware = machine.hardware;
  const CpuState& cpus = machine.cpus;
  switch (code) {
    case SYI$_HP_ACTIVE_CPU_CNT:
    case SYI$_ACTIVECPU_CNT:        return Longword(machine.active_count);
    case SYI$_AVAILCPU_CNT:         return Longword(cpus.configured.size());
    case SYI$_POWEREDCPU_CNT:       return Longword(cpus.powered.size());
    case SYI$_POTENTIALCPU_CNT:
    case SYI$_PRESENTCPU_CNT:       return Longword(hardware.present.size());
    case SYI$_ACTIVE_CPU_BITMAP:    return Bitmap(cpus.active, hardware.max_cpus);
    case SYI$_SMP_CPU_BITMAP:
    case SYI$_AVAIL_CPU_BITMAP:     return Bitmap(cpus.configured, hardware.max_cpus);
    case SYI$_POWERED_CPU_BITMAP:   return Bitmap(cpus.powered, hardware.max_cpus);
    case SYI$_POTENTIAL_CPU_BITMAP:
    case SYI$_PRESENT_CPU_BITMAP:   return Bitmap(hardware.present, hardware.max_cpus);
    case SYI$_ACTIVE_CPU_MASK:      return CpuMask(cpus.active, hardware);
    case SYI$_AVAIL_CPU_MASK:       return CpuMask(cpus.configured, hardware);
    case SYI$_POWERED_CPU_MASK:     return CpuMask(cpus.powered, hardware);
    case SYI$_POTENTIAL_CPU_MASK:
    case SYI$_PRESENT_CPU_MASK:     return CpuMask(hardware.present, hardware);
    case SYI$_IO_PRCPU_BITMAP:      return Bitmap({}, hardware.max_cpus);
    case SYI$_SMP_CPUSH:            return Bitmap(cpus.configured, 64).substr(4);
    case SYI$_SMP_CPUS:
    case SYI$_CPUCONF:              return Bitmap(cpus.configured, 32).substr(0, 4);
    case SYI$_MAX_CPUS:             return Longword(hardware.max_cpus);
    case SYI$_PRIMARY_CPUID:        return Longword(cpus.primary);
    case SYI$_CPUCAP_MASK:          return CapabilitiesOfEachCpu(machine);
    case SYI$_CPU_AUTOSTART:        return SameForEachCpu(hardware, "0");
    case SYI$_CPU_FAILOVER:         return SameForEachCpu(hardware, "");
    case SYI$_ACTIVE_CORE_CNT:      return Longword(CoresOf(cpus.active, hardware));
    case SYI$_HP_CORE_CNT:          return Longword(CoresOf(hardware.present, hardware));
    case SYI$_CPU_SOCKETS:          return Longword(SocketsOf(hardware.present, hardware));

    case SYI$_ARCH_NAME:            return ItemValue(hardware.architecture.view());
    case SYI$_ARCH_TYPE:            return Longword(ArchitectureOf(hardware).type);
    case SYI$_HW_MODEL:             return BytesOf(ArchitectureOf(hardware).model);
    case SYI$_HW_NAME:              return ItemValue(hardware.model.view());
    case SYI$_NODE_HWTYPE:          return BytesOf(FixedString<4>(Upcase(hardware.architecture.view())).BlankFilled());
    case SYI$_NODE_HWVERS:          return ItemValue(10, 0) + BytesOf(ArchitectureOf(hardware).model);
    case SYI$_SCSNODE:              return BytesOf(FixedString<8>(hardware.node.view()).BlankFilled());
    case SYI$_NODENAME:             return ItemValue(hardware.node.view());
    case SYI$_NODE_SWINCARN:
    case SYI$_BOOTTIME:             return BytesOf(LocalTime(hardware.boot_time));

    case SYI$_PHYSICALPAGES:
    case SYI$_MEMSIZE:              return Longword(hardware.memory_pages);
    case SYI$_PHYSICAL_MEMORY:      return Longword(std::uint64_t{hardware.memory_pages} * kPageSize >> 20);
    case SYI$_MAX_PFN:              return Longword(hardware.memory_pages - 1);
    case SYI$_MAX_PFN_64:           return BytesOf(std::uint64_t{hardware.memory_pages - 1});
    case SYI$_RAD_SUPPORT:          return Longword(hardware.rad_count > 1);
    case SYI$_RAD_MAX_RADS:         return Longword(hardware.rad_count);
    case SYI$_RAD_CPUS:             return CpusOfEachRad(machine);
    case SYI$_RAD_MEMSIZE:          return PagesOfEachRad(hardware);
    case SYI$_RAD_SHMEMSIZE:        return EndOfPairs();

    case SYI$_PAGE_SIZE:            return Longword(kPageSize);
    case SYI$_PTES_PER_PAGE:        return Longword(kPageSize / sizeof(std::uint64_t));
    case SYI$_VERSION:              return ItemValue(kVmsVersion);
    case SYI$_NODE_SWVERS:          return ItemValue(kVmsVersion.substr(0, 4));
    case SYI$_NODE_SWTYPE:          return ItemValue("VMS ");
    case SYI$_BOOT_DEVICE:          return ItemValue(kDisk) + ':';
    case SYI$_MAXBUF:               return Longword(kLongestMessage);
    case SYI$_DEF_PRIO_MIN:         return Longword(0);
    case SYI$_PSXFIFO_PRIO_MIN:
    case SYI$_PSXRR_PRIO_MIN:       return Longword(kLowestRealTimePriority);
    case SYI$_DEF_PRIO_MAX:
    case SYI$_PSXFIFO_PRIO_MAX:
    case SYI$_PSXRR_PRIO_MAX:       return Longword(kHighestPriority);
    case SYI$_FAN_VECTOR:
    case SYI$_POWER_VECTOR:
    case SYI$_TEMPERATURE_VECTOR:
    case SYI$_THERMAL_VECTOR:       return ItemValue(SYI$K_ENV_VECTOR_LENGTH, static_cast<char>(SYI$K_ENV_STATUS_NOT_PRESENT));
    default:                        return kBadParam;
  }
}

Result<ItemValue> FromParameters(int code, const Parameters& parameters) {
  switch (code) {
#define PARAMETER(name, initial, least, greatest) \
    case SYI$_##name:               return Longword(parameters.name);
#include "model/parameters.def"
#undef PARAMETER

    case SYI$_NODE_SYSTEMID:        return Longword(parameters.SCSSYSTEMID) + Longword(parameters.SCSSYSTEMIDH).substr(0, 2);
    case SYI$_MINWSCNT:             return Longword(parameters.PQL_MWSDEFAULT / kPageletsPerPage);

    // Every kind of job, and of section, has only the limit that they all share.
    case SYI$_BALSETCNT:
    case SYI$_BJOBLIM:
    case SYI$_IJOBLIM:
    case SYI$_NJOBLIM:
    case SYI$_RJOBLIM:              return Longword(parameters.MAXPROCESSCNT);
    case SYI$_GBLPAGFIL:            return Longword(parameters.GBLPAGES / kPageletsPerPage);
    default:                        return kBadParam;
  }
}

// A restart may have set a limit below what is in use.
Result<ItemValue> FromSections(int code, const Parameters& parameters) {
  const SectionTotals used = SharedView().sections.Read();
  const auto left = [](std::uint32_t limit, std::uint32_t taken) { return limit - std::min(limit, taken); };
  switch (code) {
    case SYI$_FREE_GBLSECTS:        return Longword(left(parameters.GBLSECTIONS, used.sections));
    case SYI$_FREE_GBLPAGES:
    case SYI$_CONTIG_GBLPAGES:      return Longword(left(parameters.GBLPAGES, used.pagelets));
    case SYI$_USED_GBLPAGCNT:       return Longword(used.pagelets);
    case SYI$_USED_GBLPAGMAX:       return Longword(used.most_pagelets);
    case SYI$_USED_GBLSECTCNT:      return Longword(used.sections);
    case SYI$_USED_GBLSECTMAX:      return Longword(used.most_sections);
    default:                        return kBadParam;
  }
}

Result<ItemValue> FromLinux(int code) {
  switch (code) {
    case SYI$_PAGEFILE_PAGE:        return Longword(ReadSwapSpace().total);
    case SYI$_PAGEFILE_FREE:        return Longword(ReadSwapSpace().free);
    case SYI$_PFCDEFAULT:           return Longword(FaultCluster());
    case SYI$_PROCESS_SPACE_LIMIT:  return BytesOf(AddressSpaceLimit());
    case SYI$_QUANTUM:              return Longword(TimeSlice().count());
    case SYI$_VIRTUAL_MACHINE:      return Longword(IsVirtualMachine());
    default:                        return kBadParam;
  }
}
// clang-format on

}  // namespace

// Each source leaves what it does not know to the next.
Result<ItemValue> SystemItem(int code) {
  Result<ItemValue> value = SharedView().machine.Read(
      [code](const Machine& machine) { return FromMachine(code, machine); });
  if (value.status() == kBadParam) value = FromParameters(code, SystemParameters());
  if (value.status() == kBadParam) value = FromSections(code, SystemParameters());
  if (value.status() == kBadParam) value = FromLinux(code);
  if (value.status() == kBadParam) value = FindFixedItem(kFixedSystemItems, code);
  return value;
}

}  // namespace starlet
