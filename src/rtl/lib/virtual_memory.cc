// LIB$GET_VM, LIB$FREE_VM and their zones. A zone is a set of the C library's blocks, so its
// algorithm makes no difference.
#include <libvmdef.h>

#include <bit>
#include <cstring>
#include <map>
#include <unordered_map>

#include "rtl/heap.h"
#include "rtl/lock.h"
#include "rtl/string_argument.h"
#include "services/entry.h"

namespace starlet {
namespace {

constexpr Status kBadBlockSize{LIB$_BADBLOSIZ};
constexpr Status kBadBlockAddress{LIB$_BADBLOADR};
constexpr Status kBadZone{LIB$_BADZONE};

constexpr std::size_t kVmGranule = 16;

struct ZoneRules {
  std::uint32_t flags = 0;
  std::size_t quantum = kVmGranule;
  std::size_t alignment = 0;
  std::uint64_t limit = UINT64_MAX;
};

struct VmZone {
  ZoneRules rules;
  std::unordered_map<Address, std::size_t> blocks;  // With their sizes.
  std::uint64_t used = 0;
};

struct VmZones {
  std::map<std::uint32_t, VmZone> by_id;
  std::uint32_t last_id = 0x20000;
};

// Calls `use` under the lock.
template <typename Use>
auto WithZone(std::uint32_t id, Use use) -> decltype(use(std::declval<VmZone&>())) {
  const RtlLock lock;
  auto& zones = Guarded<VmZones>(lock).by_id;
  const auto found = zones.find(id);
  if (found == zones.end()) return kBadZone;
  return use(found->second);
}

Result<ZoneRules> RulesOfZone(std::uint32_t id) {
  if (id == 0) return ZoneRules{};
  return WithZone(id, [](const VmZone& zone) -> Result<ZoneRules> { return zone.rules; });
}

// Sizes are rounded up, so a block may be freed by any size that rounds to the same.
Result<std::size_t> ReadSize(Caller<std::int32_t> number_of_bytes, const ZoneRules& rules) {
  const std::int32_t size = TRY(number_of_bytes.Read());
  if (size <= 0) return kBadBlockSize;
  return (static_cast<std::size_t>(size) + rules.quantum - 1) / rules.quantum * rules.quantum;
}

Result<Address> AllocateInZone(std::uint32_t id, const ZoneRules& rules, std::size_t size) {
  const Address block = TRY(AllocateBlock(BlockUse::kZone, size, rules.alignment));
  if ((rules.flags & LIB$M_VM_GET_FILL1) != 0) {
    std::memset(reinterpret_cast<void*>(block), 0xFF, size);
  }
  const Status entered = WithZone(id, [&](VmZone& zone) {
    if (zone.used + size > rules.limit) return Status{LIB$_INSVIRMEM};
    zone.blocks.emplace(block, size);
    zone.used += size;
    return kNormal;
  });
  if (entered.ok()) return block;
  FreeBlock(BlockUse::kZone, block);
  return entered;
}

Status GetVm(Caller<std::int32_t> number_of_bytes, Caller<Address> base_address,
             Caller<std::uint32_t> zone_id) {
  const std::uint32_t id = TRY(zone_id.ReadOr(0));
  const ZoneRules rules = TRY(RulesOfZone(id));
  const std::size_t size = TRY(ReadSize(number_of_bytes, rules));
  TRY(ProbeWrite(base_address.address(), sizeof(Address)));
  return base_address.Write(TRY(id == 0 ? AllocateBlock(BlockUse::kVirtualMemory, size)
                                        : AllocateInZone(id, rules, size)));
}

// With boundary tags, the size need not be given.
Status FreeInZone(std::uint32_t id, const ZoneRules& rules, Caller<std::int32_t> number_of_bytes,
                  Address block) {
  const bool is_tagged = (rules.flags & LIB$M_VM_BOUNDARY_TAGS) != 0;
  const std::size_t size = is_tagged ? 0 : TRY(ReadSize(number_of_bytes, rules));
  TRY(WithZone(id, [&](VmZone& zone) {
    const auto found = zone.blocks.find(block);
    if (found == zone.blocks.end()) return kBadBlockAddress;
    if (!is_tagged && found->second != size) return kBadBlockSize;
    zone.used -= found->second;
    zone.blocks.erase(found);
    return kNormal;
  }));
  return FreeBlock(BlockUse::kZone, block) ? kNormal : kBadBlockAddress;
}

Status FreeVm(Caller<std::int32_t> number_of_bytes, Caller<Address> base_address,
              Caller<std::uint32_t> zone_id) {
  const std::uint32_t id = TRY(zone_id.ReadOr(0));
  const ZoneRules rules = TRY(RulesOfZone(id));
  if (id != 0) return FreeInZone(id, rules, number_of_bytes, TRY(base_address.Read()));
  const std::size_t size = TRY(ReadSize(number_of_bytes, rules));
  const Address block = TRY(base_address.Read());
  if (SizeOfBlock(BlockUse::kVirtualMemory, block).value_or(size) != size) return kBadBlockSize;
  return FreeBlock(BlockUse::kVirtualMemory, block) ? kNormal : kBadBlockAddress;
}

Result<std::size_t> ReadPowerOfTwo(Caller<std::uint32_t> argument, std::uint32_t least) {
  const std::uint32_t value = TRY(argument.ReadOr(8));
  if (!std::has_single_bit(value) || value < least || value > 512) return kInvalidArgument;
  return std::size_t{value};
}

Status CreateZone(Caller<std::uint32_t> zone_id, Caller<std::int32_t> algorithm,
                  Caller<std::int32_t> algorithm_argument, Caller<std::uint32_t> flags,
                  Address /*extend_size*/, Caller<std::int32_t> initial_size,
                  Caller<std::uint32_t> block_size, Caller<std::uint32_t> alignment,
                  Caller<std::int32_t> page_limit, Address /*smallest_block_size*/,
                  Address /*name*/, void* get_page, void* free_page) {
  constexpr std::uint64_t kPagelet = 512;
  ZoneRules rules{TRY(flags.ReadOr(0)), TRY(ReadPowerOfTwo(block_size, 8)),
                  TRY(ReadPowerOfTwo(alignment, 4))};
  const std::int32_t kind = TRY(algorithm.ReadOr(LIB$K_VM_FIRST_FIT));
  const std::int32_t initial = TRY(initial_size.ReadOr(0));
  const bool is_bounded = (rules.flags & LIB$M_VM_NO_EXTEND) != 0;
  const std::int32_t pages = is_bounded ? initial : TRY(page_limit.ReadOr(0));
  if (kind < LIB$K_VM_FIRST_FIT || kind > LIB$K_VM_FIXED || rules.flags > UINT8_MAX ||
      (kind != LIB$K_VM_FIRST_FIT && TRY(algorithm_argument.ReadOr(0)) <= 0) || initial < 0 ||
      pages < (is_bounded ? 1 : 0)) {
    return kInvalidArgument;
  }
  if (get_page != nullptr || free_page != nullptr) return kUnsupported;
  if (pages > 0) rules.limit = pages * kPagelet;
  TRY(ProbeWrite(zone_id.address(), sizeof(std::uint32_t)));
  const RtlLock lock;
  VmZones& zones = Guarded<VmZones>(lock);
  zones.by_id[++zones.last_id].rules = rules;
  return zone_id.Write(zones.last_id);
}

Status ResetZone(Caller<std::uint32_t> zone_id) {
  std::unordered_map<Address, std::size_t> blocks;
  TRY(WithZone(TRY(zone_id.Read()), [&](VmZone& zone) {
    blocks.swap(zone.blocks);
    zone.used = 0;
    return kNormal;
  }));
  for (const auto& [block, size] : blocks) FreeBlock(BlockUse::kZone, block);
  return kNormal;
}

Status DeleteZone(Caller<std::uint32_t> zone_id) {
  const std::uint32_t id = TRY(zone_id.Read());
  TRY(ResetZone(zone_id));
  const RtlLock lock;
  Guarded<VmZones>(lock).by_id.erase(id);
  return kNormal;
}

}  // namespace

STARLET_ROUTINE(lib$get_vm, GetVm);
STARLET_ROUTINE(lib$free_vm, FreeVm);
STARLET_ROUTINE(lib$create_vm_zone, CreateZone);
STARLET_ROUTINE(lib$reset_vm_zone, ResetZone);
STARLET_ROUTINE(lib$delete_vm_zone, DeleteZone);

}  // namespace starlet
